/* Which parts of a pattern to index.
 *
 * No hit is lost as long as the pieces do not overlap and their allowances, each plus one, add up
 * to more than the errors allowed: some piece then stays within its allowance. All else here is
 * about speed. */
#ifndef OLIGREP_MATCH_PIECES_H
#define OLIGREP_MATCH_PIECES_H

#include "match/pattern.h"

enum { MAX_KEY_BASES = 16, MAX_STRIDE = 16, MAX_PIECE_ERRORS = 3 };

typedef struct {
    int errors;
    bool indels;
} Tolerance;

typedef struct {
    int offset, length;
    int errors;
} Piece;

/* How to cut patterns of one length: `heavy_count` pieces may have one error more than the rest. */
typedef struct {
    int count, heavy_count;
    int light_errors;
    int heavy_length, light_length;
    double keys; /* for a plain pattern; infinite where no cut is possible */
} Layout;

/* Running totals of how well each base of a pattern tells sites apart. */
typedef struct {
    ARRAY(int) specific; /* by degeneracy alone */
    ARRAY(int) varied;   /* less where the pattern repeats itself */
} Information;

/* The length of a plain pattern that is as specific. */
int effective_length(const Pattern *pattern);

/* Returns false when out of memory. */
bool information_measure(Information *information, const Pattern *pattern);
void information_destroy(Information *information);

/* Whether the pattern's words come, on the whole, eight times or more. */
bool information_is_repetitive(const Information *information, int length);

/* The offset of the least degenerate, least repetitive `length` bases within [from, to). */
int best_window(const Information *information, int from, int to, int length);

Layout layout_choose(Scheme scheme, Tolerance tolerance, int length);

/* Fills layout->count pieces, and returns about how many keys they need. */
double layout_place(const Layout *layout, Scheme scheme, bool indels, const Pattern *pattern,
                    const Information *information, Piece *pieces);

/* A piece is indexed at `stride` consecutive shifts. This is the first; it is negative where the
 * keys overhang the piece. */
static inline int piece_first_shift(Scheme scheme, Piece piece) {
    return MIN(piece.length - (scheme.key_bases + scheme.stride - 1), 0) / 2;
}

#endif
