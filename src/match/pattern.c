#include "match/pattern.h"

static size_t storage_size(size_t length) {
    return length + 2 * ((length + 3) / 4);
}

static Pattern make_pattern(Span probe, bool is_minus, int clamp, uint8_t *storage) {
    static const uint8_t shared_bits[16] = {0, 3, 3, 2, 3, 1, 0, 0, 3, 0, 1, 0, 2, 0, 0, 0};
    int length = (int)probe.length;
    clamp = MIN(clamp, length);
    Pattern pattern = {.sets = storage, .length = length, .is_minus = is_minus, .is_plain = true};
    pattern.clamp_from = is_minus ? 0 : length - clamp;
    pattern.clamp_to = pattern.clamp_from + clamp;
    uint8_t *codes = storage + length;
    uint8_t *mask = codes + (length + 3) / 4;
    for (int i = 0; i < length; i++) {
        BaseSet set =
            is_minus ? set_complement(set_of(probe.at[length - 1 - i])) : set_of(probe.at[i]);
        storage[i] = set;
        codes[i / 4] |= (uint8_t)(__builtin_ctz(set) << 2 * (i % 4));
        mask[i / 4] |= (uint8_t)(shared_bits[set] << 2 * (i % 4));
        pattern.is_plain &= shared_bits[set] == 3;
    }
    return pattern;
}

bool patterns_init(Patterns *patterns, const Span *probes, size_t count,
                   const MatchOptions *options) {
    size_t strands = options->strands == STRAND_BOTH ? 2 : 1;
    size_t longest = 0;
    size_t bytes = sizeof(uint64_t); /* window_at reads whole words */
    for (size_t i = 0; i < count; i++) {
        longest = MAX(longest, probes[i].length);
        bytes += strands * storage_size(probes[i].length);
    }
    patterns->count = strands * count;
    patterns->items = allocate_zeroed(patterns->count, sizeof(Pattern));
    patterns->storage = allocate_zeroed(bytes, 1);
    size_t *next_slot = allocate_zeroed(2 * longest + 3, sizeof(size_t));
    if (!patterns->items || !patterns->storage || !next_slot) {
        free(next_slot);
        return false;
    }

    /* A counting sort on length and strand. */
    size_t first = options->strands == STRAND_MINUS;
    for (size_t i = 0; i < count; i++)
        for (size_t minus = first; minus < first + strands; minus++)
            next_slot[2 * probes[i].length + minus + 1]++;
    for (size_t key = 1; key < 2 * longest + 3; key++)
        next_slot[key] += next_slot[key - 1];
    uint8_t *storage = patterns->storage;
    for (size_t i = 0; i < count; i++) {
        for (size_t minus = first; minus < first + strands; minus++) {
            Pattern *pattern = &patterns->items[next_slot[2 * probes[i].length + minus]++];
            *pattern = make_pattern(probes[i], minus, options->clamp, storage);
            pattern->probe = (uint32_t)i;
            storage += storage_size(probes[i].length);
        }
    }
    free(next_slot);
    return true;
}

void patterns_destroy(Patterns *patterns) {
    free(patterns->items);
    free(patterns->storage);
}
