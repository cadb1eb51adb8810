/* What the report shows, gathered as results pass. Its size does not depend on the targets. */
#ifndef OLIGREP_REPORT_SUMMARY_H
#define OLIGREP_REPORT_SUMMARY_H

#include "output/finding.h"
#include "probe/assays.h"
#include "search/search.h"

enum {
    ERROR_LEVELS = 4, /* 0, 1, 2, and 3 or more */
    NAMED_MISSES = 3,
    NAMED_RECORDS = 20000,
    NAME_BYTES = 80,
    PROFILED_BASES = 60, /* at an oligo's 3' end */
    MAPPED_RECORDS = 6,
    MAPPED_MARKS = 1000,
};

/* The records, or the files, in which one probe or assay was found. */
typedef struct {
    uint64_t by_errors[ERROR_LEVELS]; /* each counts once, for its best result */
    uint64_t next;                    /* the one after the last with a result */
    uint64_t misses[NAMED_MISSES];    /* the first with none */
    int miss_count, last_level;
} Share;

typedef enum { UNIT_RECORD, UNIT_FILE, UNIT_COUNT } Unit;

typedef struct {
    Share shares[UNIT_COUNT];
    uint64_t results, without_probe;
} ItemSummary;

typedef struct {
    char *site;     /* followed, after its NUL, by the diff */
    uint64_t count; /* may include `surplus` that belonged to variants it displaced */
    uint64_t surplus;
} Variant;

typedef struct {
    uint64_t sites, with_errors;
    uint64_t *errors_at; /* by profiled base; NULL until there is an error */
    ARRAY(Variant) variants;
} OligoSummary;

typedef struct {
    int64_t start, end;
    uint32_t item; /* NO_ASSAY for a cross product */
    uint32_t probe;
    int errors;
} Mark;

typedef struct {
    size_t file;
    int64_t begin, end; /* what was searched */
    uint64_t results;
    ARRAY(Mark) marks;
} MappedRecord;

typedef struct {
    size_t item_count, oligo_count;
    ItemSummary *items;
    OligoSummary *oligos;
    uint64_t totals[UNIT_COUNT];
    uint64_t results, cross_products;
    ARRAY(const char *) record_names;
    Arena names;
    MappedRecord mapped[MAPPED_RECORDS];
} Summary;

/* Every function that returns bool is false when out of memory. */

/* Takes a zeroed summary. */
bool summary_init(Summary *summary, size_t item_count, size_t oligo_count);
void summary_destroy(Summary *summary);

/* Call for each batch, before its findings. */
bool summary_see(Summary *summary, const Batch *batch);

/* An item past `item_count` is a cross product. */
bool summary_add(Summary *summary, const Finding *finding, size_t item, size_t file,
                 uint64_t record);

/* Completes the lists of misses, and puts the commonest variants first. */
void summary_finish(Summary *summary);

static inline uint64_t share_found(const Share *share) {
    return share->by_errors[0] + share->by_errors[1] + share->by_errors[2] + share->by_errors[3];
}

static inline Span profiled_part(Span text) {
    return span_from(text, text.length - MIN(text.length, PROFILED_BASES));
}

#endif
