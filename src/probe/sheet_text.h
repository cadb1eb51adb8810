/* A probe file's bytes as text: UTF-8, with LF line ends and plain spaces. */
#ifndef OLIGREP_PROBE_SHEET_TEXT_H
#define OLIGREP_PROBE_SHEET_TEXT_H

#include "base/array.h"
#include "input/stream.h"

/* Reads the stream to its end, but refuses as soon as a limit on probes is plainly passed.
 * `entries` is about how many probes the text has. */
bool sheet_text_read(Stream *stream, Text *text, size_t *entries, Error *error);

#endif
