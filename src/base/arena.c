#include "base/arena.h"

#include <string.h>

#include "base/array.h"

enum { BLOCK_BYTES = 1 << 16 };

struct ArenaBlock {
    ArenaBlock *older;
    char bytes[];
};

const char *arena_join(Arena *arena, Span first, Span second) {
    size_t size = first.length + second.length + 1;
    if (size > arena->room) {
        ArenaBlock *block = malloc(sizeof *block + MAX(size, BLOCK_BYTES));
        if (!block)
            return NULL;
        block->older = arena->newest;
        *arena = (Arena){block, MAX(size, BLOCK_BYTES)};
    }
    arena->room -= size;
    char *copy = arena->newest->bytes + arena->room;
    if (first.length > 0)
        memcpy(copy, first.at, first.length);
    if (second.length > 0)
        memcpy(copy + first.length, second.at, second.length);
    copy[size - 1] = '\0';
    return copy;
}

const char *arena_copy(Arena *arena, Span text) {
    return arena_join(arena, text, (Span){"", 0});
}

void arena_destroy(Arena *arena) {
    while (arena->newest) {
        ArenaBlock *older = arena->newest->older;
        free(arena->newest);
        arena->newest = older;
    }
    arena->room = 0;
}
