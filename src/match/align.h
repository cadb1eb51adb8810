/* Exact comparison of a pattern with target codes, under every rule: clamp, free ambiguous bases
 * and, in the band, indels. */
#ifndef OLIGREP_MATCH_ALIGN_H
#define OLIGREP_MATCH_ALIGN_H

#include "match/pattern.h"

/* An alignment's cost orders it by errors, then by indels. */
enum { COST_SHIFT = 12, COST_ERROR = 1 << COST_SHIFT, COST_NONE = 1 << 30 };

typedef struct {
    const Pattern *pattern;
    const uint8_t *target; /* from target_code */
    int target_length;
    int errors; /* the most allowed */
    int drift;  /* the most indels allowed */
    int max_ambiguous;
} AlignTask;

/* The alignments that start at the target's first base. */
typedef struct {
    ARRAY(int) cells;
    int width, layers;
    bool all_free; /* the target has no more ambiguous bases than are free */
    bool reached_end;
} Band;

/* The mismatches between a pattern and as many target codes, or -1 if the clamp has one. */
int count_mismatches(const Pattern *pattern, const uint8_t *target, int max_ambiguous);

/* Returns false when out of memory. */
bool band_fill(Band *band, const AlignTask *task);

/* The cost of aligning the pattern with the first `length` target bases, or COST_NONE. */
int band_cost(const Band *band, const AlignTask *task, int length);

/* Write the diff, with a terminator. `letters` spells the target. */
void write_mismatch_diff(const AlignTask *task, const char *letters, char *diff);
void write_band_diff(const Band *band, const AlignTask *task, const char *letters, char *diff);

#endif
