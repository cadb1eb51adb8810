#ifndef OLIGREP_CLI_OLIGOS_H
#define OLIGREP_CLI_OLIGOS_H

#include "cli/options.h"

/* Reads -F, -R, -p and -f into an empty set. */
bool oligos_load(const Options *options, ProbeSet *set, Error *error);

#endif
