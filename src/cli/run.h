/* What the commands share: probes, targets, outputs, and the search with its messages. */
#ifndef OLIGREP_CLI_RUN_H
#define OLIGREP_CLI_RUN_H

#include "cli/files.h"
#include "search/search.h"
#include "search/tally.h"

enum { MAIN_OUTPUT, MATE_OUTPUT, REPORT_OUTPUT };

typedef struct {
    const Options *options;
    Targets targets;
    ProbeSet set;
    Span *oligos; /* by probe: the part that is searched for */
    Matcher *matcher;
    hts_tpool *pool;
    Writer *writers[MAX_WRITERS]; /* NULL where not asked for */
    Tally tally;                  /* starts with a count for each probe or assay */
    size_t required;              /* how many of them those are */
    uint64_t results;             /* for the progress line */
} Run;

/* The commands. Each returns false after setting the error. */
bool command_find(Run *run, Error *error);
bool command_pcr(Run *run, Error *error);
bool command_filter(Run *run, Error *error);
bool command_probes(Run *run, Error *error);

/* Checks the files, reads the probes and opens the outputs. Takes a run with only its options
 * set; call run_destroy whatever happens. */
bool run_open(Run *run, Error *error);

/* Gives the tally a count for each assay, or for each probe where `assays` is NULL. */
bool run_start_tally(Run *run, const Assays *assays, Error *error);

/* Builds the matcher. Hits come from up to `lookahead` past each chunk's own bases. */
bool run_plan(Run *run, int64_t lookahead, Error *error);

bool run_search(Run *run, Sink sink, void *context, Error *error);

/* Makes every output appear. */
bool run_commit(Run *run, Error *error);

void run_destroy(Run *run);

#endif
