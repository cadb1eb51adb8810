/* --region, and reading one through a FASTA index. */
#ifndef OLIGREP_INPUT_REGION_H
#define OLIGREP_INPUT_REGION_H

#include "input/records.h"

typedef struct {
    Span text; /* as typed: a record may have this whole name, colon and all */
    Span name;
    int64_t from, to; /* 0-based, half-open */
} Region;

/* Reads "REC", "REC:FROM-TO" or "REC:FROM-", 1-based; commas in numbers are ignored. */
bool region_parse(const char *text, Region *region, Error *error);

/* Whether a record is the region's, and if so which of its bases. */
bool region_selects(const Region *region, Span record, int64_t *from, int64_t *to);

/* A reader of just the region's record, from `lead` bases before the range. NULL where the file
 * has no index that is current and lists the record. */
RecordReader *region_open_indexed(const char *path, const Region *region, int64_t lead);

#endif
