/* A pattern is one strand of one probe, spelled as it would read on the target's plus strand. */
#ifndef OLIGREP_MATCH_PATTERN_H
#define OLIGREP_MATCH_PATTERN_H

#include "base/span.h"
#include "match/options.h"
#include "seq/iupac.h"
#include "seq/packed.h"

typedef struct {
    const BaseSet *sets; /* followed by the packed codes, then the packed mask */
    int length;
    uint32_t probe;
    int clamp_from, clamp_to;
    bool is_minus;
    bool is_plain; /* has no IUPAC code */
} Pattern;

/* Sorted by length, strand and probe: the output order of hits with one start. */
typedef struct {
    Pattern *items;
    size_t count;
    uint8_t *storage;
} Patterns;

/* Up to WINDOW_BASES of a pattern. The mask has the bits that all bases of each set share. */
typedef struct {
    uint64_t codes, mask;
} PatternWindow;

/* Probes are upper-case IUPAC letters. Returns false when out of memory. */
bool patterns_init(Patterns *patterns, const Span *probes, size_t count,
                   const MatchOptions *options);
void patterns_destroy(Patterns *patterns);

/* The pattern from `offset` on. What lies before or after the pattern matches anything. */
static inline PatternWindow pattern_window(const Pattern *pattern, int offset) {
    int from = MAX(offset, 0);
    int count = MIN(offset + WINDOW_BASES, pattern->length) - from;
    if (count <= 0)
        return (PatternWindow){0, 0};
    const uint8_t *codes = pattern->sets + pattern->length;
    const uint8_t *mask = codes + (pattern->length + 3) / 4;
    uint64_t kept = (1ULL << 2 * count) - 1;
    int shift = 2 * (from - offset);
    return (PatternWindow){(window_at(codes, from) & kept) << shift, (window_at(mask, from) & kept)
                                                                         << shift};
}

/* Exact for plain bases; for IUPAC codes, never more than the true count. */
static inline int window_mismatches(PatternWindow window, uint64_t text) {
    uint64_t differing = (window.codes ^ text) & window.mask;
    return __builtin_popcountll((differing | differing >> 1) & 0x5555555555555555ULL);
}

/* Target letters for exact comparison: the set, marked if the letter is not ACGT. */
enum { TARGET_AMBIGUOUS = 16 };

static inline uint8_t target_code(char letter) {
    BaseSet set = letter == 'X' ? SET_ANY : set_of(letter);
    return set_size(set) == 1 ? set : set | TARGET_AMBIGUOUS;
}

#endif
