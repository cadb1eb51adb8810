/* For people: each oligo over its site, in 80 columns. */
#include "base/array.h"
#include "output/format.h"

enum { LINE_COLUMNS = 60 };

#define BOLD "\033[1m"
#define RED "\033[1;31m"
#define PLAIN "\033[0m"

/* A name must not be able to send the terminal commands. */
static void escape(Writer *writer, uint8_t byte) {
    put_text(writer, "\\x");
    put_hex(writer, byte);
}

static void put_name(Writer *writer, const char *name) {
    put_escaped(writer, span_of(name), "", escape);
}

static void put_errors(Writer *writer, int errors) {
    put_text(writer, "  ");
    put_number(writer, errors);
    put_text(writer, errors == 1 ? " error" : " errors");
}

static void put_columns(Writer *writer, const char *label, const char *letters, Span diff,
                        bool in_colour) {
    put_text(writer, label);
    for (size_t i = 0; i < diff.length; i++) {
        bool is_marked = in_colour && diff.at[i] != '.';
        put_text(writer, is_marked ? RED : "");
        put_char(writer, letters[i]);
        put_text(writer, is_marked ? PLAIN : "");
    }
}

static void put_alignment(Writer *writer, const Binding *binding, bool in_colour) {
    const char *oligo = binding->oligo.at;
    const char *site = binding->site.at;
    for (size_t from = 0; from < binding->diff.length; from += LINE_COLUMNS) {
        Span diff = span_slice(binding->diff, from, MIN(from + LINE_COLUMNS, binding->diff.length));
        char above[LINE_COLUMNS];
        char between[LINE_COLUMNS];
        char below[LINE_COLUMNS];
        for (size_t i = 0; i < diff.length; i++) {
            above[i] = (char)(diff.at[i] >= 'a' ? '-' : *oligo++);
            between[i] = diff.at[i] == '.' ? '|' : '*';
            below[i] = (char)(diff.at[i] == '-' ? '-' : *site++);
        }
        put_columns(writer, from == 0 ? "  oligo   5' " : "  oligo      ", above, diff, false);
        put_text(writer, from + LINE_COLUMNS >= binding->diff.length ? " 3'\n" : "\n");
        put_columns(writer, "             ", between, diff, in_colour);
        put_columns(writer, "\n  target     ", below, diff, in_colour);
        put_char(writer, '\n');
    }
}

static void put_finding(Writer *writer, const Finding *finding, bool in_colour) {
    static const char *const roles[MAX_BINDINGS] = {"  forward ", "  reverse ", "  probe "};
    put_text(writer, in_colour ? BOLD : "");
    put_name(writer, finding->name);
    put_text(writer, in_colour ? PLAIN "  " : "  ");
    put_name(writer, finding->record);
    put_place(writer, finding->start, finding->end, strand_sign(finding));
    if (finding->is_product) {
        put_text(writer, "  ");
        put_number(writer, finding->end - finding->start);
        put_text(writer, " bp");
    } else {
        put_errors(writer, finding->errors);
    }
    put_text(writer, "  ");
    put_name(writer, finding->file);
    put_char(writer, '\n');
    for (int i = 0; i < finding->binding_count && i < MAX_BINDINGS; i++) {
        if (finding->is_product) {
            put_text(writer, roles[i]);
            put_name(writer, finding->bindings[i].name);
            put_errors(writer, finding->bindings[i].errors);
            put_char(writer, '\n');
        }
        put_alignment(writer, &finding->bindings[i], in_colour);
    }
    if (finding->has_probe && finding->binding_count <= PROBE_BINDING)
        put_text(writer, "  the probe has no hit in this product\n");
    put_char(writer, '\n');
}

const Format format_align = {"align", .needs_spelling = true, .put_finding = put_finding};
