/* A layer that inflates BGZF blocks on a thread pool.
 *
 * From the first thing that is not a whole block it hands over to the serial decoder, so that cuts,
 * padding and plain gzip members are judged in one place. htslib's own threaded reader can take a
 * cut for a clean end. */
#ifndef OLIGREP_INPUT_BGZF_BLOCKS_H
#define OLIGREP_INPUT_BGZF_BLOCKS_H

#include <htslib/thread_pool.h>

#include "input/stream.h"

enum { BGZF_HEADER_SIZE = 18 };

/* The size that a block states for itself, or 0 if the bytes do not start one. */
size_t bgzf_block_size(Span head);

/* On failure, returns NULL and leaves `source` to the caller. */
Stream *bgzf_blocks_open(Stream *source, hts_tpool *pool, Error *error);

#endif
