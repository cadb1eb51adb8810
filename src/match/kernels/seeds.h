/* Template: the table search. Each stage is a loop of its own with no unpredictable branch, so
 * that many cache misses are in flight at once.
 *
 * find_slots_of(table, bits, lookups, slots, offsets, stretches) tests `lookups` windows, a stride
 * apart, in the bitmap. It lists the slots that are in use, with their offsets in bases, and
 * returns their number. */

enum { BLOCK_LOOKUPS = 2048, MAX_CANDIDATES = 2 * BLOCK_LOOKUPS };

typedef struct {
    size_t count;
    int64_t from;
    uint32_t seeds[MAX_CANDIDATES + WIDE_LANES], offsets[MAX_CANDIDATES + WIDE_LANES];
} Candidates;

KERNEL void add_candidate(const Sweep *sweep, const SeedTable *table, const Candidates *candidates,
                          size_t i) {
    Seed seed = table->seeds.items[candidates->seeds[i]];
    int64_t start = candidates->from + candidates->offsets[i] - seed.offset;
    int errors = sweep->tolerance.errors;
    if (sweep->tolerance.indels)
        suspects_add_cells(sweep->suspects, seed.pattern, start - errors, start + errors);
    else
        suspects_add_start(sweep->suspects, seed.pattern, start);
}

HELPER void check_mismatches(const Sweep *sweep, const SeedTable *table,
                             const Candidates *candidates) {
    const uint8_t *bits = packed_bits(sweep->seq);
    const PatternWindow *checks = table->mismatch_checks;
    const int64_t from = candidates->from - CHECK_LEAD;
    const int errors = sweep->tolerance.errors;
    for (size_t i = 0, count = candidates->count; i < count; i++) {
        uint64_t text = window_at(bits, from + candidates->offsets[i]);
        if (__builtin_expect(window_mismatches(checks[candidates->seeds[i]], text) <= errors, 0))
            add_candidate(sweep, table, candidates, i);
    }
}

enum { CHECK_WORDS = (EDIT_ROWS + 2 * MAX_CHECKED_EDITS + WORD_BASES - 1) / WORD_BASES };

/* Candidates laid out one to a lane. */
typedef struct {
    uint32_t matches[4][WIDE_LANES], rows[WIDE_LANES], row_counts[WIDE_LANES];
    uint32_t words[CHECK_WORDS][WIDE_LANES];
} LaneChecks;

HELPER void deal_checks(const Sweep *sweep, const SeedTable *table, const Candidates *candidates,
                        size_t first, LaneChecks *checks) {
    const uint8_t *bits = packed_bits(sweep->seq);
    const int words = (table->edit_columns + WORD_BASES - 1) / WORD_BASES;
    const int64_t from = candidates->from - sweep->tolerance.errors;
    for (size_t lane = 0; lane < WIDE_LANES; lane++) {
        size_t i = MIN(first + lane, candidates->count - 1);
        const EditWindow *window = &table->edit_checks.items[candidates->seeds[i]];
        UNROLLED for (int code = 0; code < 4; code++) checks->matches[code][lane] =
            window->matches[code];
        checks->rows[lane] = window->rows;
        checks->row_counts[lane] = (uint32_t)(EDIT_ROWS - __builtin_ctz(window->rows));
        int64_t at = from + candidates->offsets[i] - window->lead;
        UNROLLED for (int word = 0; word < CHECK_WORDS; word++, at += WORD_BASES) if (word < words)
            checks->words[word][lane] = (uint32_t)window_at(bits, at);
    }
}

HELPER void run_checks(const LaneChecks *checks, int columns, MyersLanes states[UNROLL]) {
    UNROLLED for (size_t u = 0; u < UNROLL; u++) states[u] = myers_start(
        lanes_load(&checks->rows[u * LANES]), lanes_load(&checks->row_counts[u * LANES]));
    for (int column = 0; column < columns; column++) {
        UNROLLED for (size_t u = 0; u < UNROLL; u++) {
            Lanes choices[4];
            UNROLLED for (int code = 0; code < 4; code++) choices[code] =
                lanes_load(&checks->matches[code][u * LANES]);
            Lanes word = lanes_load(&checks->words[column / WORD_BASES][u * LANES]);
            myers_step(&states[u], lanes_choose(choices, word >> 2 * (column % WORD_BASES)));
        }
    }
}

HELPER void check_edits(const Sweep *sweep, const SeedTable *table, const Candidates *candidates) {
    for (size_t first = 0; first < candidates->count; first += WIDE_LANES) {
        LaneChecks checks;
        MyersLanes states[UNROLL];
        deal_checks(sweep, table, candidates, first, &checks);
        run_checks(&checks, table->edit_columns, states);
        UNROLLED for (size_t u = 0; u < UNROLL; u++) {
            Lanes passed = myers_passed(&states[u], sweep->tolerance.errors);
            if (!lanes_any(passed))
                continue;
            for (size_t lane = 0, i = first + u * LANES; lane < LANES; lane++, i++)
                if (passed[lane] && i < candidates->count)
                    add_candidate(sweep, table, candidates, i);
        }
    }
}

KERNEL void check_candidates(const Sweep *sweep, const SeedTable *table, Candidates *candidates,
                             size_t count) {
    candidates->count = count;
    if (!sweep->tolerance.indels)
        check_mismatches(sweep, table, candidates);
    else if (table->edit_columns > 0)
        check_edits(sweep, table, candidates);
    else
        for (size_t i = 0; i < count; i++)
            add_candidate(sweep, table, candidates, i);
}

/* Turns slots into candidates, and checks them. Overwrites slots and offsets. */
HELPER void resolve_slots(const Sweep *sweep, const SeedTable *table, uint32_t *slots,
                          uint32_t *offsets, size_t found, Candidates *candidates) {
    const uint32_t *entries = table->entries;
    for (size_t i = 0; i < found; i++) {
        slots[i] = slot_rank(table, slots[i]);
        __builtin_prefetch(&entries[slots[i]]);
    }
    size_t count = 0;
    size_t lists = 0;
    for (size_t i = 0; i < found; i++) {
        uint32_t entry = entries[slots[i]];
        uint32_t offset = offsets[i];
        candidates->seeds[count] = entry;
        candidates->offsets[count] = offset;
        slots[lists] = entry & ~ENTRY_FLAG;
        offsets[lists] = offset;
        count += !(entry & ENTRY_FLAG);
        lists += entry >> 31;
    }
    for (size_t i = 0; i < lists; i++)
        __builtin_prefetch(&entries[slots[i]]);
    for (size_t i = 0; i < lists; i++) {
        const uint32_t *entry = &entries[slots[i]];
        do {
            if (count == MAX_CANDIDATES) {
                check_candidates(sweep, table, candidates, count);
                count = 0;
            }
            candidates->seeds[count] = *entry & ~ENTRY_FLAG;
            candidates->offsets[count++] = offsets[i];
        } while (!(*entry++ & ENTRY_FLAG));
    }
    check_candidates(sweep, table, candidates, count);
}

KERNEL size_t find_slots(const SeedTable *table, const uint8_t *bits, size_t lookups,
                         uint32_t *slots, uint32_t *offsets) {
    if (table->shape.count == 1)
        return find_slots_of(table, bits, lookups, slots, offsets, 1);
    if (table->shape.count == 2)
        return find_slots_of(table, bits, lookups, slots, offsets, 2);
    return find_slots_of(table, bits, lookups, slots, offsets, 3);
}

KERNEL void sweep_seeds(const Sweep *sweep, const SeedTable *table) {
    int drift = sweep->tolerance.indels ? sweep->tolerance.errors : 0;
    int64_t from = (sweep->from + table->min_offset - drift) & ~3LL;
    int64_t to = MIN(sweep->to + table->max_offset + drift, sweep->seq->length + MAX_STRIDE);
    uint32_t slots[BLOCK_LOOKUPS + LANES];
    uint32_t offsets[BLOCK_LOOKUPS + LANES];
    Candidates candidates;
    while (from < to && !suspects_stopped(sweep->suspects)) {
        size_t lookups = (size_t)MIN((to - from) / table->stride + 1, BLOCK_LOOKUPS);
        size_t found =
            find_slots(table, packed_bits(sweep->seq) + from / 4, lookups, slots, offsets);
        candidates.from = from;
        resolve_slots(sweep, table, slots, offsets, found, &candidates);
        from += (int64_t)BLOCK_LOOKUPS * table->stride;
    }
}
