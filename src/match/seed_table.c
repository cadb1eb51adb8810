#include "match/seed_table.h"

#include "base/pages.h"

/* A large table is far from the cache, so ask for each place this many keys early. */
enum { AHEAD = 24 };

EditWindow edit_window(const Pattern *pattern, int from) {
    int count = MIN(pattern->length - from, EDIT_ROWS);
    EditWindow window = {.rows = ~0U << (EDIT_ROWS - count)};
    for (int code = 0; code < 4; code++) {
        uint32_t matches = ~window.rows;
        for (int i = 0; i < count; i++)
            matches |= (pattern->sets[from + i] >> code & 1U) << (EDIT_ROWS - count + i);
        window.matches[code] = matches;
    }
    return window;
}

static bool add_edit_check(SeedTable *table, const Pattern *pattern, int offset, int errors) {
    int rows = MIN(pattern->length, EDIT_ROWS);
    int centred = offset + (shape_key_bases(&table->shape) - rows) / 2;
    int from = MAX(MIN(centred, pattern->length - rows), 0);
    EditWindow window = edit_window(pattern, from);
    window.lead = offset - from;
    table->edit_columns = MAX(table->edit_columns, rows + 2 * errors);
    return ARRAY_PUSH(&table->edit_checks, window);
}

bool seed_table_add(SeedTable *table, const Pattern *pattern, Seed seed, Tolerance tolerance) {
    table->min_offset = MIN(table->min_offset, seed.offset);
    table->max_offset = MAX(table->max_offset, seed.offset);
    if (table->keys.count >= ENTRY_FLAG / 2 || !ARRAY_PUSH(&table->seeds, seed) ||
        !ARRAY_PUSH(&table->key_ends, (uint32_t)table->keys.count))
        return false;
    return !tolerance.indels || tolerance.errors > MAX_CHECKED_EDITS ||
           add_edit_check(table, pattern, seed.offset, tolerance.errors);
}

/* Replaces each key by its slot's rank, and returns the number of slots in use. */
static uint32_t rank_keys(SeedTable *table, size_t words) {
    uint32_t *keys = table->keys.items;
    const size_t count = table->key_count;
    for (size_t i = 0; i < count; i++)
        keys[i] = keys[i] * table->multiplier >> table->shift;
    for (size_t i = 0; i < count; i++) {
        __builtin_prefetch(&table->bitmap[keys[MIN(i + AHEAD, count - 1)] / 64]);
        table->bitmap[keys[i] / 64] |= 1ULL << keys[i] % 64;
    }
    uint32_t used = 0;
    for (size_t word = 0; word < words; word++) {
        table->ranks[word] = used;
        used += (uint32_t)__builtin_popcountll(table->bitmap[word]);
    }
    for (size_t i = 0; i < count; i++) {
        uint32_t coming = keys[MIN(i + AHEAD, count - 1)] / 64;
        __builtin_prefetch(&table->bitmap[coming]);
        __builtin_prefetch(&table->ranks[coming]);
        keys[i] = slot_rank(table, keys[i]);
    }
    return used;
}

static void fill_entries(SeedTable *table, uint32_t slot_count) {
    uint32_t *entries = table->entries;
    const uint32_t *ranks = table->keys.items;
    const size_t count = table->key_count;
    for (size_t i = 0; i < count; i++) {
        __builtin_prefetch(&entries[ranks[MIN(i + AHEAD, count - 1)]]);
        entries[ranks[i]]++;
    }

    /* Lists fill from their ends, which leaves each slot pointing at the start of its own. */
    uint32_t end = slot_count;
    for (uint32_t rank = 0; rank < slot_count; rank++) {
        if (entries[rank] > 1) {
            end += entries[rank];
            entries[end - 1] = ENTRY_FLAG;
            entries[rank] = ENTRY_FLAG | end;
        }
    }
    size_t i = 0;
    for (uint32_t seed = 0; seed < table->seeds.count; seed++) {
        for (; i < table->key_ends.items[seed]; i++) {
            __builtin_prefetch(&entries[ranks[MIN(i + AHEAD, count - 1)]]);
            uint32_t *entry = &entries[ranks[i]];
            if (*entry & ENTRY_FLAG)
                entries[--*entry & ~ENTRY_FLAG] |= seed;
            else
                *entry = seed;
        }
    }
}

static bool allocate_block(SeedTable *table, size_t words, size_t checks) {
    /* At worst every slot has a list of two. */
    size_t entries = table->key_count + table->key_count / 2;
    table->bytes = words * (sizeof *table->bitmap + sizeof *table->ranks) +
                   checks * sizeof *table->mismatch_checks + entries * sizeof *table->entries;
    table->bitmap = pages_allocate(table->bytes);
    if (!table->bitmap)
        return false;
    table->mismatch_checks = (PatternWindow *)(table->bitmap + words);
    table->ranks = (uint32_t *)(table->mismatch_checks + checks);
    table->entries = table->ranks + words;
    return true;
}

static PatternWindow mismatch_check(const Patterns *patterns, Seed seed) {
    return pattern_window(&patterns->items[seed.pattern], seed.offset - CHECK_LEAD);
}

static uint32_t first_key(const SeedTable *table, size_t seed) {
    return seed > 0 ? table->key_ends.items[seed - 1] : 0;
}

static uint32_t seed_word(const SeedTable *table, size_t seed) {
    int shift = MAX(2 * shape_key_bases(&table->shape) - ORDER_BITS, 0);
    return table->keys.items[first_key(table, seed)] >> shift;
}

/* Sorts the seeds, with their keys and checks, as the gapped kernel will meet them. */
static bool sort_seeds(SeedTable *table, const Patterns *patterns) {
    uint32_t next_seed[ORDER_WORDS + 1] = {0};
    uint32_t next_key[ORDER_WORDS + 1] = {0};
    const size_t count = table->seeds.count;
    for (size_t i = 0; i < count; i++) {
        next_seed[seed_word(table, i) + 1]++;
        next_key[seed_word(table, i) + 1] += table->key_ends.items[i] - first_key(table, i);
    }
    for (size_t word = 1; word <= ORDER_WORDS; word++) {
        next_seed[word] += next_seed[word - 1];
        next_key[word] += next_key[word - 1];
    }
    memcpy(table->word_seeds, next_seed, sizeof next_seed);
    Seed *seeds = allocate_zeroed(count, sizeof *seeds);
    uint32_t *key_ends = allocate_zeroed(count, sizeof *key_ends);
    uint32_t *keys = allocate_zeroed(table->key_count, sizeof *keys);
    bool ok = seeds && key_ends && keys;
    for (size_t i = 0; ok && i < count; i++) {
        uint32_t word = seed_word(table, i);
        size_t place = next_seed[word]++;
        seeds[place] = table->seeds.items[i];
        table->mismatch_checks[place] = mismatch_check(patterns, seeds[place]);
        for (uint32_t key = first_key(table, i); key < table->key_ends.items[i]; key++)
            keys[next_key[word]++] = table->keys.items[key];
        key_ends[place] = next_key[word];
    }
    if (ok && count > 0) {
        memcpy(table->seeds.items, seeds, count * sizeof *seeds);
        memcpy(table->key_ends.items, key_ends, count * sizeof *key_ends);
        memcpy(table->keys.items, keys, table->key_count * sizeof *keys);
    }
    free(seeds);
    free(key_ends);
    free(keys);
    return ok;
}

bool seed_table_seal(SeedTable *table, const Patterns *patterns, bool indels, int slot_bits) {
    /* A gapped slot must keep the top bits of its key. */
    int key_bits = 2 * shape_key_bases(&table->shape);
    bool is_mixed = slot_bits < key_bits && !table->is_gapped;
    table->multiplier = is_mixed ? 0x9e3779b1U : 1;
    table->shift = (is_mixed ? 32 : key_bits) - slot_bits;
    table->key_count = table->keys.count;
    size_t words = (((size_t)1 << slot_bits) + 127) / 128 * 2;
    if (!allocate_block(table, words, indels ? 0 : table->seeds.count) ||
        (table->is_gapped && !sort_seeds(table, patterns)))
        return false;
    for (size_t i = 0; !indels && !table->is_gapped && i < table->seeds.count; i++)
        table->mismatch_checks[i] = mismatch_check(patterns, table->seeds.items[i]);
    fill_entries(table, rank_keys(table, words));
    ARRAY_FREE(&table->keys);
    ARRAY_FREE(&table->key_ends);
    return true;
}

void seed_table_destroy(SeedTable *table) {
    pages_free(table->bitmap, table->bytes);
    ARRAY_FREE(&table->seeds);
    ARRAY_FREE(&table->edit_checks);
    ARRAY_FREE(&table->keys);
    ARRAY_FREE(&table->key_ends);
}
