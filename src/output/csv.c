#include "output/format.h"

static void escape_quote(Writer *writer, uint8_t byte) {
    if (byte == '"')
        put_char(writer, '"');
    put_char(writer, (char)byte);
}

static bool could_run_as_formula(Span text) {
    Span content = span_trim(text);
    return content.length > 0 && (strchr("=+-@", content.at[0]) || strchr("\t\r", text.at[0]));
}

static void put_row(Writer *writer, const Field *fields, size_t count) {
    for (size_t i = 0; i < count; i++) {
        if (fields[i].kind == FIELD_NUMBER) {
            put_number(writer, fields[i].number);
        } else {
            put_text(writer, fields[i].kind == FIELD_TEXT && could_run_as_formula(fields[i].text)
                                 ? "\"'"
                                 : "\"");
            put_escaped(writer, fields[i].text, "\"", escape_quote);
            put_char(writer, '"');
        }
        put_char(writer, i + 1 < count ? ',' : '\n');
    }
}

const Format format_csv = {"csv", .needs_spelling = true, .key_separator = ',', .put_row = put_row};
