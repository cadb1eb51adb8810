/* Opens paths, standard input and URLs, and stacks whatever decodes their content. */
#ifndef OLIGREP_INPUT_SOURCE_H
#define OLIGREP_INPUT_SOURCE_H

#include <htslib/hfile.h>
#include <htslib/thread_pool.h>

#include "input/read_ahead.h"

/* Other threads' help with decompressing. Either may be NULL. */
typedef struct {
    hts_tpool *pool;  /* for BGZF */
    ReadAhead *ahead; /* for the rest */
} Helpers;

bool is_url(const char *path);

/* "-" is standard input. Errors do not name the path. NULL on failure. */
hFILE *source_open(const char *path, Error *error);

/* The file's bytes, decompressed, and in UTF-8 if they were in UTF-16. Owns `file` even when it
 * fails and returns NULL. */
Stream *source_decode(hFILE *file, Helpers helpers, InputNotes *notes, Error *error);

#endif
