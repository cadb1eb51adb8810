/* The output formats. To add one, declare it here and list it in format.c. */
#ifndef OLIGREP_OUTPUT_FORMAT_H
#define OLIGREP_OUTPUT_FORMAT_H

#include "output/finding.h"
#include "output/writer.h"

/* A table has put_row, and can hold counts too; any other format has put_finding. */
typedef struct {
    const char *name;
    bool needs_spelling, needs_sequence;
    const char *preamble; /* or NULL */
    char key_separator;   /* for a header line; 0 for none */
    void (*put_row)(Writer *writer, const Field *fields, size_t count);
    void (*put_finding)(Writer *writer, const Finding *finding, bool in_colour);
} Format;

extern const Format format_tsv, format_csv, format_jsonl, format_bed, format_gff3, format_fasta,
    format_align;

#define FORMAT_NAMES "tsv, csv, jsonl, bed, gff3, fasta or align"

/* NULL if there is none. */
const Format *format_named(const char *name);

void format_put_header(const Format *format, Writer *writer, const Field *fields, size_t count);
void format_put_finding(const Format *format, Writer *writer, const Finding *finding,
                        bool in_colour);

/* Keeps text within its column and line: tabs and line ends become \t, \n and \r. */
void put_one_line(Writer *writer, Span text);

/* Writes "record:start-end(strand)", 1-based, without the record. */
void put_place(Writer *writer, int64_t start, int64_t end, char strand);

#endif
