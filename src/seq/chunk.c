#include "seq/chunk.h"

void chunk_init(Chunk *chunk, SimdLevel simd) {
    memset(chunk, 0, sizeof *chunk);
    packed_init(&chunk->seq, simd);
}

void chunk_clear(Chunk *chunk) {
    packed_clear(&chunk->seq);
    chunk->segments.count = 0;
    chunk->names.count = 0;
    chunk->text.count = 0;
}

void chunk_destroy(Chunk *chunk) {
    packed_destroy(&chunk->seq);
    ARRAY_FREE(&chunk->segments);
    ARRAY_FREE(&chunk->names);
    ARRAY_FREE(&chunk->text);
}

size_t chunk_segment_at(const Chunk *chunk, int64_t position) {
    size_t low = 0;
    for (size_t high = chunk->segments.count; low < high;) {
        size_t middle = (low + high) / 2;
        if (chunk->segments.items[middle].end <= position)
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}
