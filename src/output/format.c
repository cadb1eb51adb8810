#include "output/format.h"

#include "base/array.h"

const Format *format_named(const char *name) {
    static const Format *const formats[] = {&format_tsv,  &format_csv,   &format_jsonl, &format_bed,
                                            &format_gff3, &format_fasta, &format_align};
    for (size_t i = 0; i < COUNT_OF(formats); i++)
        if (span_is_one_of(span_of(name), formats[i]->name))
            return formats[i];
    return NULL;
}

void format_put_header(const Format *format, Writer *writer, const Field *fields, size_t count) {
    if (format->preamble)
        put_text(writer, format->preamble);
    for (size_t i = 0; format->key_separator && i < count; i++) {
        put_text(writer, fields[i].key);
        put_char(writer, (char)(i + 1 < count ? format->key_separator : '\n'));
    }
}

void format_put_finding(const Format *format, Writer *writer, const Finding *finding,
                        bool in_colour) {
    Field fields[MAX_FIELDS];
    if (format->put_row)
        format->put_row(writer, fields, finding_fields(finding, fields));
    else
        format->put_finding(writer, finding, in_colour);
}

static void escape_separator(Writer *writer, uint8_t byte) {
    if (byte == '\t')
        put_text(writer, "\\t");
    else if (byte == '\n')
        put_text(writer, "\\n");
    else if (byte == '\r')
        put_text(writer, "\\r");
    else
        put_char(writer, (char)byte);
}

void put_one_line(Writer *writer, Span text) {
    bool has_control = false;
    for (size_t i = 0; i < text.length; i++)
        has_control |= (uint8_t)text.at[i] < ' ';
    if (has_control)
        put_escaped(writer, text, "", escape_separator);
    else
        put_span(writer, text);
}

void put_place(Writer *writer, int64_t start, int64_t end, char strand) {
    put_char(writer, ':');
    put_number(writer, start + 1);
    put_char(writer, '-');
    put_number(writer, end);
    put_span(writer, (Span){(char[]){'(', strand, ')'}, 3});
}
