#include "output/format.h"

static void put_row(Writer *writer, const Field *fields, size_t count) {
    for (size_t i = 0; i < count; i++) {
        if (fields[i].kind == FIELD_NUMBER)
            put_number(writer, fields[i].number);
        else if (fields[i].kind == FIELD_TEXT)
            put_one_line(writer, fields[i].text);
        else
            put_span(writer, fields[i].text);
        put_char(writer, i + 1 < count ? '\t' : '\n');
    }
}

const Format format_tsv = {"tsv", .needs_spelling = true, .key_separator = '\t',
                           .put_row = put_row};
