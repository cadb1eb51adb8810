/* Strings that stay where they are until all are freed together. All zeros is an empty arena. */
#ifndef OLIGREP_BASE_ARENA_H
#define OLIGREP_BASE_ARENA_H

#include "base/span.h"

typedef struct ArenaBlock ArenaBlock;

typedef struct {
    ArenaBlock *newest;
    size_t room;
} Arena;

/* Each returns a NUL-terminated copy, or NULL when out of memory. */
const char *arena_copy(Arena *arena, Span text);
const char *arena_join(Arena *arena, Span first, Span second);

void arena_destroy(Arena *arena);

#endif
