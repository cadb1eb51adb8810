/* Cuts the records of one target into chunks that can each be searched alone. */
#ifndef OLIGREP_INPUT_CHUNKER_H
#define OLIGREP_INPUT_CHUNKER_H

#include "input/region.h"
#include "seq/chunk.h"

typedef struct {
    int64_t chunk_bases;
    int64_t left_context, right_context; /* around a chunk's own bases */
    bool circular;
    bool keep_text; /* keep each record whole, with its text */
    const Region *region;
    SimdLevel simd;
    hts_tpool *pool; /* for BGZF; may be NULL */
} ChunkOptions;

typedef struct Chunker Chunker;

/* Errors name the file. The arguments must outlive the chunker; `ahead` may be NULL. NULL on
 * failure. */
Chunker *chunker_open(const char *path, const ChunkOptions *options, ReadAhead *ahead,
                      Error *error);

/* Replaces the chunk's content. On READ_END it holds the last records, perhaps none; on
 * READ_FAILED, those that were read whole before the failure. */
ReadStatus chunker_fill(Chunker *chunker, Chunk *chunk, Error *error);

/* As chunker_fill, with each record followed by its mate. Needs keep_text. */
ReadStatus chunker_fill_pairs(Chunker *chunker, Chunker *mates, Chunk *chunk, Error *error);

InputNotes chunker_notes(const Chunker *chunker);

/* Accepts NULL. */
bool chunker_close(Chunker *chunker, Error *error);

/* How messages call a path. */
const char *display_path(const char *path);

#endif
