#ifndef OLIGREP_CLI_ENVIRONMENT_H
#define OLIGREP_CLI_ENVIRONMENT_H

#include "cli/options.h"

/* Completes the options from the machine and the OLIGREP_ variables. */
bool environment_read(Options *options, Error *error);

#endif
