#ifndef OLIGREP_CLI_HELP_H
#define OLIGREP_CLI_HELP_H

#include "cli/options.h"

/* COMMAND_COUNT gives the overview. */
const char *help_text(Command command);

#endif
