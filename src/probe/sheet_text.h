/* A probe file's bytes as text: UTF-8, with LF line ends and plain spaces. */
#ifndef OLIGREP_PROBE_SHEET_TEXT_H
#define OLIGREP_PROBE_SHEET_TEXT_H

#include "base/array.h"
#include "input/stream.h"

/* All zeros to begin with. */
typedef struct {
    Text text;
    size_t entries; /* about how many probes it has */
    bool is_code_page_guessed;
} SheetText;

/* Reads the stream to its end, but refuses as soon as a limit on probes is plainly passed. */
bool sheet_text_read(Stream *stream, SheetText *sheet, Error *error);

#endif
