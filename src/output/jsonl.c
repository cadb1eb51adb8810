#include "output/format.h"

static void escape(Writer *writer, uint8_t byte) {
    if (byte >= 0x80) {
        put_text(writer, "\\uFFFD");
    } else if (byte == '"' || byte == '\\') {
        put_char(writer, '\\');
        put_char(writer, (char)byte);
    } else {
        put_text(writer, "\\u00");
        put_hex(writer, byte);
    }
}

static void put_row(Writer *writer, const Field *fields, size_t count) {
    for (size_t i = 0; i < count; i++) {
        put_text(writer, i == 0 ? "{\"" : ",\"");
        put_text(writer, fields[i].key);
        put_text(writer, "\":");
        if (fields[i].kind == FIELD_NUMBER) {
            put_number(writer, fields[i].number);
        } else if (fields[i].kind == FIELD_ABSENT) {
            put_text(writer, "null");
        } else {
            put_char(writer, '"');
            put_escaped(writer, fields[i].text, "\"\\", escape);
            put_char(writer, '"');
        }
    }
    put_text(writer, "}\n");
}

const Format format_jsonl = {"jsonl", .needs_spelling = true, .put_row = put_row};
