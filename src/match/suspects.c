#include "match/suspects.h"

void suspects_reset(Suspects *suspects, int64_t from, int64_t to, size_t pattern_count, bool indels,
                    size_t limit) {
    uint64_t largest = indels ? (uint64_t)(to - from) / CELL_STARTS + 1 : pattern_count;
    suspects->keys.count = 0;
    suspects->from = from;
    suspects->to = to;
    suspects->low_bits = 64 - __builtin_clzll(largest | 1);
    suspects->limit = limit;
    suspects->is_over_limit = suspects->is_out_of_memory = false;
}

static void add(Suspects *suspects, uint64_t major, uint64_t minor) {
    if (suspects->keys.count >= suspects->limit)
        suspects->is_over_limit = true;
    else if (!ARRAY_PUSH(&suspects->keys, major << suspects->low_bits | minor))
        suspects->is_out_of_memory = true;
}

void suspects_add_start(Suspects *suspects, uint32_t pattern, int64_t start) {
    if (start >= suspects->from && start < suspects->to)
        add(suspects, (uint64_t)(start - suspects->from), pattern);
}

void suspects_add_cells(Suspects *suspects, uint32_t pattern, int64_t first, int64_t last) {
    first = MAX(first, suspects->from) - suspects->from;
    last = MIN(last, suspects->to - 1) - suspects->from;
    if (first > last)
        return;
    for (int64_t cell = first / CELL_STARTS; cell <= last / CELL_STARTS; cell++)
        add(suspects, pattern, (uint64_t)cell);
}

/* Returns whichever of the two buffers ends up sorted. */
static uint64_t *radix_sort(uint64_t *keys, uint64_t *spare, size_t count) {
    uint64_t varying = 0;
    for (size_t i = 0; i < count; i++)
        varying |= keys[i] ^ keys[0];
    for (int shift = 0; shift < 64 && varying >> shift; shift += 8) {
        size_t next[257] = {0};
        for (size_t i = 0; i < count; i++)
            next[(keys[i] >> shift & 255) + 1]++;
        for (int digit = 1; digit < 256; digit++)
            next[digit] += next[digit - 1];
        for (size_t i = 0; i < count; i++)
            spare[next[keys[i] >> shift & 255]++] = keys[i];
        uint64_t *sorted = spare;
        spare = keys;
        keys = sorted;
    }
    return keys;
}

bool suspects_sort(Suspects *suspects) {
    size_t count = suspects->keys.count;
    if (count < 2)
        return true;
    if (!ARRAY_RESERVE(&suspects->spare, count))
        return false;
    uint64_t *keys = suspects->keys.items;
    const uint64_t *sorted = radix_sort(keys, suspects->spare.items, count);
    size_t kept = 0;
    uint64_t previous = ~sorted[0];
    for (size_t i = 0; i < count; i++) {
        uint64_t key = sorted[i];
        keys[kept] = key;
        kept += key != previous;
        previous = key;
    }
    suspects->keys.count = kept;
    return true;
}

void suspects_destroy(Suspects *suspects) {
    ARRAY_FREE(&suspects->keys);
    ARRAY_FREE(&suspects->spare);
    ARRAY_FREE(&suspects->order);
}
