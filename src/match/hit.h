#ifndef OLIGREP_MATCH_HIT_H
#define OLIGREP_MATCH_HIT_H

#include <stdint.h>

#include "base/array.h"

typedef struct {
    int64_t start; /* in the chunk's buffer */
    uint32_t length;
    uint32_t probe;
    uint32_t segment;
    unsigned errors : 31;
    unsigned is_minus : 1;
} Hit;

typedef ARRAY(Hit) HitList;

static inline int64_t hit_end(const Hit *hit) {
    return hit->start + hit->length;
}

#endif
