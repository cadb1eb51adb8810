/* Counts the results of each probe or assay, and applies --max-hits. */
#ifndef OLIGREP_SEARCH_TALLY_H
#define OLIGREP_SEARCH_TALLY_H

#include <stdint.h>

#include "base/array.h"

typedef struct {
    const char *name;
    uint64_t hits, records, files;
    uint64_t last_record, last_file;
} Count;

typedef struct {
    ARRAY(Count) counts;
    uint64_t limit; /* 0 for none */
    size_t full;    /* counts at the limit */
} Tally;

/* Results must come in output order. Returns false, uncounted, for one past the limit. */
static inline bool tally_admit(Tally *tally, size_t item, uint64_t file, uint64_t record) {
    Count *count = &tally->counts.items[item];
    if (tally->limit > 0 && count->hits == tally->limit)
        return false;
    count->records += count->hits == 0 || count->last_record != record;
    count->files += count->hits == 0 || count->last_file != file;
    count->last_record = record;
    count->last_file = file;
    tally->full += ++count->hits == tally->limit;
    return true;
}

static inline bool tally_is_full(const Tally *tally) {
    return tally->full == tally->counts.count;
}

#endif
