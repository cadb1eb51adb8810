#ifndef OLIGREP_INPUT_UTF16_H
#define OLIGREP_INPUT_UTF16_H

#include "input/stream.h"

/* The name of the wide encoding (UTF-16 or UTF-32) that text starts in, or NULL. */
const char *utf16_detect(Span head);

/* A layer that gives UTF-8. On failure, returns NULL and leaves `source` to the caller. */
Stream *utf16_open(Stream *source, const char *encoding, Error *error);

#endif
