#include "base/array.h"
#include "output/format.h"

static void put_finding(Writer *writer, const Finding *finding, bool in_colour) {
    (void)in_colour;
    const Field fields[] = {
        text_field("chrom", finding->record),   number_field("start", finding->start),
        number_field("end", finding->end),      text_field("name", finding->name),
        number_field("score", finding->errors), text_field("strand", finding->is_minus ? "-" : "+"),
    };
    format_tsv.put_row(writer, fields, COUNT_OF(fields));
}

const Format format_bed = {"bed", .put_finding = put_finding};
