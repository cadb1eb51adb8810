/* The places that a filter could not rule out, on their way to verification. */
#ifndef OLIGREP_MATCH_SUSPECTS_H
#define OLIGREP_MATCH_SUSPECTS_H

#include <stdint.h>

#include "match/word_order.h"

/* With indels a start is only roughly known, so a suspect stands for a cell of this many. */
enum { CELL_STARTS = 16 };

/* Sorted, mismatch suspects go by start and edit suspects by pattern. */
typedef struct {
    ARRAY(uint64_t) keys;
    ARRAY(uint64_t) spare;
    WordOrder order;  /* the gapped kernel's scratch space */
    int64_t from, to; /* starts outside are dropped */
    int low_bits;     /* the width of a key's lesser field */
    size_t limit;
    bool is_over_limit, is_out_of_memory;
} Suspects;

void suspects_reset(Suspects *suspects, int64_t from, int64_t to, size_t pattern_count, bool indels,
                    size_t limit);

void suspects_add_start(Suspects *suspects, uint32_t pattern, int64_t start);

/* Adds the cells that hold starts `first` to `last`. */
void suspects_add_cells(Suspects *suspects, uint32_t pattern, int64_t first, int64_t last);

/* Sorts and drops repeats. Returns false when out of memory. */
bool suspects_sort(Suspects *suspects);

void suspects_destroy(Suspects *suspects);

static inline bool suspects_stopped(const Suspects *suspects) {
    return suspects->is_over_limit || suspects->is_out_of_memory;
}

static inline uint64_t suspect_major(const Suspects *suspects, size_t i) {
    return suspects->keys.items[i] >> suspects->low_bits;
}

static inline uint64_t suspect_minor(const Suspects *suspects, size_t i) {
    return suspects->keys.items[i] & ((1ULL << suspects->low_bits) - 1);
}

#endif
