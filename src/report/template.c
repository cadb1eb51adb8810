#include "report/template.h"

#include <stdio.h>

enum { LONGEST_NAME = 200 };

#define PART_MARK "\n<!-- part "

static void escape(Writer *writer, uint8_t byte) {
    put_text(writer, "&#");
    put_number(writer, byte < ' ' || byte >= 127 ? 0xfffd : byte);
    put_char(writer, ';');
}

static void put_value(Writer *writer, Span key, const Field *fields, size_t count) {
    for (size_t i = 0; i < count; i++) {
        if (!span_equals(key, span_of(fields[i].key)))
            continue;
        if (fields[i].kind == FIELD_NUMBER)
            put_number(writer, fields[i].number);
        else if (fields[i].kind != FIELD_ABSENT)
            put_escaped(writer, fields[i].text, "&<>\"'", escape);
    }
}

void template_put(Writer *writer, const char *part, const Field *fields, size_t count) {
    char heading[64];
    (void)snprintf(heading, sizeof heading, PART_MARK "%s -->\n", part);
    const char *text = strstr((const char *)embedded_page_html, heading);
    if (!text)
        return;
    text += strlen(heading);
    const char *end = strstr(text, PART_MARK);
    Span rest = end ? (Span){text, (size_t)(end - text)} : span_of(text);
    while (rest.length > 0) {
        put_span(writer, span_split(&rest, '{'));
        if (rest.length > 0) {
            put_value(writer, span_from(span_split(&rest, '}'), 1), fields, count);
            rest = span_from(rest, 1);
        }
    }
}

Field name_field(const char *key, const char *name) {
    Field field = text_field(key, name);
    field.text.length = MIN(field.text.length, LONGEST_NAME);
    return field;
}
