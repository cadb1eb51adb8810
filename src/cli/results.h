/* Takes the hits of find and the products of pcr to the counts, the output and the report. */
#ifndef OLIGREP_CLI_RESULTS_H
#define OLIGREP_CLI_RESULTS_H

#include "cli/run.h"
#include "report/summary.h"

typedef struct {
    Run *run;
    const Assays *assays; /* NULL for find */
    const Batch *batch;
    Summary summary;
    Text spelled[MAX_BINDINGS], sequence;
} Results;

/* A hit or a product, in the batch's chunk. */
typedef struct {
    size_t item; /* in the tally */
    int64_t start, end;
    bool is_minus, has_probe;
    const Hit *hits[MAX_BINDINGS]; /* NULL after the last */
} Result;

/* Takes results with only the run and the assays set, once the tally is started and the plan made.
 * Call results_destroy whatever happens. */
bool results_open(Results *results, Error *error);

/* These two are false when out of memory. */
bool results_start_batch(Results *results, const Batch *batch);
bool results_add(Results *results, const Result *result);

/* Writes the counts and the report. */
bool results_finish(Results *results, Error *error);

void results_destroy(Results *results);

#endif
