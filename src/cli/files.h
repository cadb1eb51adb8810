/* The files of a run, checked before any is read or written. */
#ifndef OLIGREP_CLI_FILES_H
#define OLIGREP_CLI_FILES_H

#include "cli/options.h"

/* All zeros to begin with. */
typedef struct {
    ARRAY(const char *) paths;
    Arena listed;
    uint64_t bytes; /* of all that have a size */
    double expected_bases;
    bool has_unsized;
} Targets;

/* Lists the targets. Refuses a missing one, standard input used twice, and an output that is also
 * an input or another output. */
bool files_gather(const Options *options, Targets *targets, Error *error);

void targets_destroy(Targets *targets);

#endif
