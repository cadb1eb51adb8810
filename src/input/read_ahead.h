/* Lets a spare thread read and decompress a stream while another parses it. It has no thread of its
 * own, so that a run uses no more threads than it was given. */
#ifndef OLIGREP_INPUT_READ_AHEAD_H
#define OLIGREP_INPUT_READ_AHEAD_H

#include "input/stream.h"

typedef struct ReadAhead ReadAhead;

/* NULL when out of memory. */
ReadAhead *read_ahead_create(void);

/* Its stream must be closed, and no thread be working for it. Accepts NULL. */
void read_ahead_destroy(ReadAhead *ahead);

/* A layer over `source`. Only once for each ReadAhead. NULL on failure. */
Stream *read_ahead_open(ReadAhead *ahead, Stream *source, Error *error);

/* Whether there is work, which is then the caller's: it must call read_ahead_work. A plain file
 * is cheaper to read as it is parsed, so it is work only for a thread that `is_idle`. */
bool read_ahead_claim(ReadAhead *ahead, bool is_idle);

/* Reads until the buffers are full. */
void read_ahead_work(ReadAhead *ahead);

#endif
