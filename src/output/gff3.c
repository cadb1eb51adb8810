#include "output/format.h"

static void escape(Writer *writer, uint8_t byte) {
    put_char(writer, '%');
    put_hex(writer, byte);
}

static void put_sequence_id(Writer *writer, const char *name) {
    for (; *name; name++) {
        if (is_letter(*name) || is_digit(*name) || strchr(".:^*$@!+_?-|", *name))
            put_char(writer, *name);
        else
            escape(writer, (uint8_t)*name);
    }
}

static void put_attribute(Writer *writer, const char *separator, Field field) {
    if (field.kind == FIELD_ABSENT)
        return;
    put_text(writer, separator);
    put_text(writer, field.key);
    put_char(writer, '=');
    if (field.kind == FIELD_NUMBER)
        put_number(writer, field.number);
    else
        put_escaped(writer, field.text, "%;=&,", escape);
}

static void put_finding(Writer *writer, const Finding *finding, bool in_colour) {
    (void)in_colour;
    put_sequence_id(writer, finding->record);
    put_text(writer,
             finding->is_product ? "\toligrep\tPCR_product\t" : "\toligrep\tprimer_binding_site\t");
    put_number(writer, finding->start + 1);
    put_char(writer, '\t');
    put_number(writer, finding->end);
    put_char(writer, '\t');
    put_number(writer, finding->errors);
    put_attribute(writer, finding->is_minus ? "\t-\t.\t" : "\t+\t.\t",
                  text_field("Name", finding->name));
    Field fields[MAX_FIELDS];
    for (size_t i = PLACE_FIELDS, count = finding_fields(finding, fields); i < count; i++)
        put_attribute(writer, ";", fields[i]);
    put_attribute(writer, ";", text_field("file", finding->file));
    put_char(writer, '\n');
}

const Format format_gff3 = {"gff3", .needs_spelling = true, .preamble = "##gff-version 3\n",
                            .put_finding = put_finding};
