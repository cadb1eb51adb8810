/* Maps the keys of one shape to seeds. A seed is a place in a pattern. */
#ifndef OLIGREP_MATCH_SEED_TABLE_H
#define OLIGREP_MATCH_SEED_TABLE_H

#include "match/keys.h"
#include "match/word_order.h"

enum {
    CHECK_LEAD = 9,         /* a mismatch check starts this far before the key */
    EDIT_ROWS = 32,         /* an edit check covers this much of a pattern: one lane */
    MAX_CHECKED_EDITS = 12, /* with more, a lane's worth of pattern matches everywhere */
};

/* In the first `slot_count` entries: the rest is the index of a list. In a list: its last seed. */
#define ENTRY_FLAG 0x80000000U

typedef struct {
    uint32_t pattern;
    int32_t offset; /* of the key in the pattern */
} Seed;

/* Part of a pattern for Myers' algorithm, in the top bits. The bits below match anything. */
typedef struct {
    uint32_t matches[4]; /* by base code */
    uint32_t rows;
    int32_t lead; /* the part starts this far before the key */
} EditWindow;

typedef struct {
    Shape shape;
    bool is_gapped;
    int stride;
    int min_offset, max_offset;
    int edit_columns; /* target bases that an edit check reads; 0 for no check */

    /* slot = key * multiplier >> shift: the key itself where the bitmap has room. */
    uint32_t multiplier;
    int shift;
    size_t bytes; /* of one block, which holds these four */
    uint64_t *bitmap;
    uint32_t *ranks; /* slots in use before each word of the bitmap */
    uint32_t *entries;
    PatternWindow *mismatch_checks; /* by seed; none with indels */

    ARRAY(Seed) seeds;
    uint32_t word_seeds[ORDER_WORDS + 1]; /* if gapped: where the seeds of each word start */
    ARRAY(EditWindow) edit_checks;        /* by seed */

    Keys keys;     /* until the table is sealed */
    Keys key_ends; /* by seed, until the table is sealed */
    size_t key_count;
} SeedTable;

EditWindow edit_window(const Pattern *pattern, int from);

/* Both return false when out of memory. */

/* Gives the keys appended to table->keys since the last call to a new seed. */
bool seed_table_add(SeedTable *table, const Pattern *pattern, Seed seed, Tolerance tolerance);

/* Builds the bitmap, with 2^slot_bits bits, and the entries. */
bool seed_table_seal(SeedTable *table, const Patterns *patterns, bool indels, int slot_bits);

void seed_table_destroy(SeedTable *table);

static inline int shape_key_bases(const Shape *shape) {
    return shape->lengths[0] + shape->lengths[1] + shape->lengths[2];
}

static inline uint32_t slot_rank(const SeedTable *table, uint32_t slot) {
    uint64_t below = table->bitmap[slot / 64] & ((1ULL << slot % 64) - 1);
    return table->ranks[slot / 64] + (uint32_t)__builtin_popcountll(below);
}

#endif
