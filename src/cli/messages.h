/* Everything that goes to standard error. One thread at a time. */
#ifndef OLIGREP_CLI_MESSAGES_H
#define OLIGREP_CLI_MESSAGES_H

#include <stdint.h>

#include "base/error.h"

/* Prints "oligrep: " and a line. */
void say(const char *format, ...) PRINTF_LIKE(1);

typedef struct {
    double seconds;
    double share; /* done, or negative if not known */
    uint64_t bases, results;
    const char *result_word, *path;
} Progress;

/* Draws over the last progress line, within the terminal's width. */
void progress_show(const Progress *progress);

/* Safe in a signal handler. */
void progress_clear(void);

#endif
