/* Turns sorted suspects into hits. */
#ifndef OLIGREP_MATCH_VERIFY_H
#define OLIGREP_MATCH_VERIFY_H

#include "match/align.h"
#include "match/hit.h"
#include "match/suspects.h"
#include "seq/chunk.h"

/* Buffers that one thread reuses. All zeros to begin with. */
typedef struct {
    ARRAY(uint8_t) target;
    ARRAY(bool) is_start;
    ARRAY(int) inner_costs;
    HitList unbeaten;
    Band band;
} VerifySpace;

typedef struct {
    const Patterns *patterns;
    const MatchOptions *options;
    const Chunk *chunk;
    VerifySpace *space;
    HitList *hits;
} Verifier;

/* Each appends hits in output order, and returns false when out of memory. */
bool verify_mismatches(const Verifier *verifier, const Suspects *suspects);
bool verify_edits(const Verifier *verifier, const Suspects *suspects);

/* Fills space->target with the codes of [from, to). Returns false when out of memory. */
bool load_target(VerifySpace *space, const PackedSeq *seq, int64_t from, int64_t to);

void verify_space_destroy(VerifySpace *space);

/* Where the hits that this segment reports stop starting. */
static inline int64_t starts_end(const Segment *segment, const MatchOptions *options) {
    return MIN(segment->own_end + options->lookahead, segment->match_end);
}

#endif
