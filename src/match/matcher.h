/* Finds every hit of a set of probes in a chunk. Does no I/O. */
#ifndef OLIGREP_MATCH_MATCHER_H
#define OLIGREP_MATCH_MATCHER_H

#include "base/span.h"
#include "match/hit.h"
#include "match/options.h"
#include "seq/chunk.h"

/* Only read after it is made, so threads may share one. */
typedef struct Matcher Matcher;

/* One thread's buffers. */
typedef struct MatchSpace MatchSpace;

/* Probes are upper-case IUPAC letters, and must outlive the matcher. NULL when out of memory. */
Matcher *matcher_create(const Span *probes, size_t count, const MatchOptions *given);
void matcher_destroy(Matcher *matcher);

/* NULL when out of memory. */
MatchSpace *match_space_create(void);
void match_space_destroy(MatchSpace *space);

/* The bases that a chunk needs before its first start and after its last. */
int64_t matcher_left_context(const Matcher *matcher);
int64_t matcher_right_context(const Matcher *matcher);

/* The size of chunk that suits the plan. */
int64_t matcher_chunk_bases(const Matcher *matcher);

/* Appends, in output order, the chunk's hits that start at *cursor or later, and moves the cursor
 * past them. It pauses where hits are dense: call again until the cursor is at the buffer's end.
 * The cursor starts at 0. Returns false when out of memory. */
bool matcher_scan(const Matcher *matcher, MatchSpace *space, const Chunk *chunk, int64_t *cursor,
                  HitList *hits);

/* A hit spelled out, in the probe's direction. */
typedef struct {
    Span site, diff;
} Spelling;

/* The text lasts until `space` is next used. Returns false when out of memory. */
bool matcher_spell(const Matcher *matcher, MatchSpace *space, const Chunk *chunk, const Hit *hit,
                   Spelling *spelling);

/* Appends the plan, a line for each group of probes. Returns false when out of memory. */
bool matcher_describe(const Matcher *matcher, Text *text);

#endif
