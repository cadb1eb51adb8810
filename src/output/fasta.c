#include "output/format.h"

static void put_finding(Writer *writer, const Finding *finding, bool in_colour) {
    (void)in_colour;
    put_char(writer, '>');
    put_text(writer, finding->record);
    put_place(writer, finding->sequence_start,
              finding->sequence_start + (int64_t)finding->sequence.length, strand_sign(finding));
    put_text(writer, finding->is_product ? " assay=" : " probe=");
    put_one_line(writer, span_of(finding->name));
    put_text(writer, " errors=");
    put_number(writer, finding->errors);
    put_text(writer, " file=");
    put_one_line(writer, span_of(finding->file));
    put_char(writer, '\n');
    put_span(writer, finding->sequence);
    put_char(writer, '\n');
}

const Format format_fasta = {"fasta", .needs_sequence = true, .put_finding = put_finding};
