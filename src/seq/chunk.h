/* The unit of work: a stretch of one long record, or many short ones, in one 2-bit buffer. */
#ifndef OLIGREP_SEQ_CHUNK_H
#define OLIGREP_SEQ_CHUNK_H

#include "seq/packed.h"

/* One record's part of a chunk. Its ranges are half-open buffer positions, each within the last. */
typedef struct {
    int64_t begin, end;             /* the bases present */
    int64_t match_begin, match_end; /* where hits may lie: narrower under --region */
    int64_t own_begin, own_end;     /* where hits may start: the rest is another chunk's */
    int64_t origin;                 /* the position of the record's first base; may be negative */
    int64_t record_length;          /* -1 unless the record was read to its end in this chunk */
    size_t name;                    /* offset in the chunk's names */
    size_t text_end;                /* where the record ends in the chunk's text */
    bool starts_record;
} Segment;

typedef struct {
    PackedSeq seq;
    ARRAY(Segment) segments;
    Text names; /* each ends in a NUL */
    Text text;  /* the records byte for byte, where they are kept */
} Chunk;

void chunk_init(Chunk *chunk, SimdLevel simd);
void chunk_clear(Chunk *chunk);
void chunk_destroy(Chunk *chunk);

/* The index of the first segment that ends after `position`, or the number of segments. */
size_t chunk_segment_at(const Chunk *chunk, int64_t position);

static inline const char *segment_name(const Chunk *chunk, const Segment *segment) {
    return chunk->names.items + segment->name;
}

#endif
