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

bool seed_table_seal(SeedTable *table, const Patterns *patterns, bool indels, int slot_bits) {
    bool is_folded = slot_bits < 2 * shape_key_bases(&table->shape);
    table->multiplier = is_folded ? 0x9e3779b1U : 1;
    table->shift = is_folded ? 32 - slot_bits : 0;
    table->key_count = table->keys.count;
    size_t words = (((size_t)1 << slot_bits) + 127) / 128 * 2;
    if (!allocate_block(table, words, indels ? 0 : table->seeds.count))
        return false;
    for (size_t i = 0; !indels && i < table->seeds.count; i++) {
        Seed seed = table->seeds.items[i];
        table->mismatch_checks[i] =
            pattern_window(&patterns->items[seed.pattern], seed.offset - CHECK_LEAD);
    }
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
