/* The patterns that no table serves: each is compared with the target at every position. */
#ifndef OLIGREP_MATCH_SCAN_LIST_H
#define OLIGREP_MATCH_SCAN_LIST_H

#include "match/seed_table.h"

enum {
    MAX_SLICED_WINDOW = 256,
    MAX_SLICED_ERRORS = 127,
    /* The bit-sliced kernel keeps a plane of mismatch bits for each set at each of four shifts. */
    PLANE_BYTES = 1024 + MAX_SLICED_WINDOW / 4,
    PLANE_COUNT = 4 * SET_ANY,
};

typedef struct {
    uint32_t pattern;
    int offset, length; /* the window that is compared */
    size_t first_column, column_count;
    EditWindow edit;
} ScanItem;

typedef struct {
    ARRAY(ScanItem) items;
    ARRAY(uint32_t) columns;    /* offsets into the planes: an even number for each item */
    ARRAY(uint32_t) unfiltered; /* patterns with too many errors for any kernel to help */
    unsigned sets_used;
    int max_offset, max_length;
} ScanList;

/* Enough bases to reject nearly every position. */
static inline int sliced_window(int length, int errors) {
    return MIN(length, MIN(12 + 5 * errors / 2, MAX_SLICED_WINDOW));
}

static inline int counter_bits(int errors) {
    return errors == 0 ? 0 : 32 - __builtin_clz((unsigned)errors);
}

/* The plane of the empty set is never a pattern's, so it holds "no mismatch" for padding. */
static inline uint32_t plane_offset(BaseSet set, int shift) {
    return (uint32_t)(4 * set + shift) * PLANE_BYTES;
}

/* Returns false when out of memory. */
bool scan_list_add(ScanList *list, const Pattern *pattern, uint32_t index,
                   const Information *information, Tolerance tolerance);
void scan_list_destroy(ScanList *list);

#endif
