/* Which bases of a window make up a key. */
#ifndef OLIGREP_MATCH_SHAPE_H
#define OLIGREP_MATCH_SHAPE_H

#include "match/options.h"

enum { MAX_STRETCHES = 3, MAX_PARTS = 8, MAX_SHAPES = 21, MAX_SPAN = 32 };

/* Stretches of consecutive bases; the first is at offset 0. */
typedef struct {
    int count;
    int offsets[MAX_STRETCHES], lengths[MAX_STRETCHES];
    int placements; /* it is indexed at this many consecutive parts of the window */
} Shape;

static inline int shape_span(const Shape *shape) {
    return shape->offsets[shape->count - 1] + shape->lengths[shape->count - 1];
}

/* Fills the shapes of a seed or gapped scheme and returns their number: 0 if the scheme cannot
 * serve so many errors. */
int scheme_shapes(Scheme scheme, int errors, Shape shapes[MAX_SHAPES]);

Scheme gapped_scheme(int parts, int part_bases, int errors);

#endif
