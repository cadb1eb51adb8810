/* A plan made real: the tables and the scan list that between them find every hit. */
#ifndef OLIGREP_MATCH_FILTER_H
#define OLIGREP_MATCH_FILTER_H

#include "match/kernels.h"
#include "match/plan.h"

typedef struct {
    Plan plan;
    ARRAY(SeedTable) tables;
    ScanList scans;
    const Kernels *kernels;
    size_t served[LENGTH_CLASSES], keys[LENGTH_CLASSES]; /* by group */
} Filter;

/* Takes a zeroed filter with the inputs of its plan set. Returns false when out of memory. */
bool filter_build(Filter *filter, const Patterns *patterns, Scheme forced);
void filter_destroy(Filter *filter);

/* Adds a suspect for every hit that starts in [from, to), reading any run as its stored codes. */
void filter_run(const Filter *filter, const PackedSeq *seq, int64_t from, int64_t to,
                Suspects *suspects);

/* Appends a line for each group. Returns false when out of memory. */
bool filter_describe(const Filter *filter, Text *text);

#endif
