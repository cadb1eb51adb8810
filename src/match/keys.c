#include "match/keys.h"

/* Changes the key at the places in the masks, in every way that the errors allow. */
static bool vary(Keys *keys, const BaseSet *sets, unsigned single, unsigned several, int errors,
                 uint32_t key) {
    for (unsigned places = several | (errors > 0 ? single : 0); places; places &= places - 1) {
        int at = __builtin_ctz(places);
        unsigned later = ~1U << at;
        for (uint32_t change = 1; change < 4; change++) {
            uint32_t changed = key ^ change << 2 * at;
            int left = errors - !(sets[at] >> (changed >> 2 * at & 3) & 1);
            if (left == 0 && !(several & later)) {
                if (!ARRAY_PUSH(keys, changed))
                    return false;
            } else if (left >= 0 &&
                       !vary(keys, sets, single & later, several & later, left, changed)) {
                return false;
            }
        }
    }
    return ARRAY_PUSH(keys, key);
}

/* Appends each key with at most `errors` bases outside their sets. */
static bool expand(Keys *keys, const BaseSet *sets, int count, int errors) {
    unsigned by_size[5] = {0};
    uint32_t key = 0;
    for (int at = 0; at < count; at++) {
        by_size[set_size(sets[at])] |= 1U << at;
        key |= (uint32_t)__builtin_ctz(sets[at]) << 2 * at;
    }
    size_t from = keys->count;
    if (!vary(keys, sets, by_size[1], by_size[2] | by_size[3], errors, key))
        return false;
    /* A place that takes any base just multiplies the list. */
    for (unsigned places = by_size[4]; places; places &= places - 1) {
        size_t made = keys->count - from;
        if (!ARRAY_RESERVE(keys, from + 4 * made))
            return false;
        uint32_t *list = keys->items + from;
        for (size_t i = 0; i < 3 * made; i++)
            list[made + i] = list[i] + (1U << 2 * __builtin_ctz(places));
        keys->count += 3 * made;
    }
    return true;
}

/* The piece as it may lie on the target after some insertions and deletions. */
typedef struct {
    Keys *keys;
    const BaseSet *piece;
    int piece_length;
    int shift, key_bases;
    BaseSet target[MAX_KEY_BASES + MAX_STRIDE + 2 * MAX_PIECE_ERRORS];
} Variant;

static bool expand_variant(Variant *variant, int length, int substitutions) {
    BaseSet sets[MAX_KEY_BASES];
    for (int i = 0; i < variant->key_bases; i++) {
        int at = variant->shift + i;
        sets[i] = at >= 0 && at < length ? variant->target[at] : SET_ANY;
    }
    return expand(variant->keys, sets, variant->key_bases, substitutions);
}

/* Spends up to `errors` on indels from piece base `next` on, and the rest on substitutions. */
static bool add_indels(Variant *variant, int next, int length, int errors, bool indels) {
    for (; next < variant->piece_length; next++) {
        if (indels && errors > 0) {
            if (!add_indels(variant, next + 1, length, errors - 1, true))
                return false;
            variant->target[length] = SET_ANY;
            if (next > 0 && !add_indels(variant, next, length + 1, errors - 1, true))
                return false;
        }
        variant->target[length++] = variant->piece[next];
    }
    return expand_variant(variant, length, errors);
}

static bool drop_repeats(Keys *keys, size_t from) {
    int bits = 4;
    while ((size_t)1 << bits < 2 * (keys->count - from))
        bits++;
    uint64_t *seen = allocate_zeroed((size_t)1 << bits, sizeof *seen);
    if (!seen)
        return false;
    size_t kept = from;
    for (size_t i = from; i < keys->count; i++) {
        uint64_t marked = keys->items[i] + 1ULL;
        size_t slot = marked * 0x9e3779b97f4a7c15ULL >> (64 - bits);
        while (seen[slot] && seen[slot] != marked)
            slot = (slot + 1) & (((size_t)1 << bits) - 1);
        if (!seen[slot])
            keys->items[kept++] = keys->items[i];
        seen[slot] = marked;
    }
    keys->count = kept;
    free(seen);
    return true;
}

static uint32_t plain_key(const Pattern *pattern, int offset, int bases) {
    return (uint32_t)(pattern_window(pattern, offset).codes & ((1ULL << 2 * bases) - 1));
}

bool keys_of_piece(Keys *keys, const Pattern *pattern, Piece piece, int shift, int key_bases,
                   bool indels) {
    if (pattern->is_plain && piece.errors == 0 && shift >= 0 && shift + key_bases <= piece.length)
        return ARRAY_PUSH(keys, plain_key(pattern, piece.offset + shift, key_bases));
    Variant variant = {keys, pattern->sets + piece.offset, piece.length, shift, key_bases, {0}};
    size_t from = keys->count;
    if (!add_indels(&variant, 0, 0, piece.errors, indels))
        return false;
    return !indels || piece.errors == 0 || drop_repeats(keys, from);
}

bool keys_of_shape(Keys *keys, const Pattern *pattern, const Shape *shape, int offset) {
    BaseSet sets[MAX_KEY_BASES];
    uint32_t key = 0;
    int count = 0;
    for (int i = 0; i < shape->count; i++) {
        int from = offset + shape->offsets[i];
        if (pattern->is_plain)
            key |= plain_key(pattern, from, shape->lengths[i]) << 2 * count;
        else
            memcpy(sets + count, pattern->sets + from, (size_t)shape->lengths[i]);
        count += shape->lengths[i];
    }
    return pattern->is_plain ? ARRAY_PUSH(keys, key) : expand(keys, sets, count, 0);
}
