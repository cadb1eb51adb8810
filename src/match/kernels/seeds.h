/* Template: the table search. Each stage is a loop of its own with no unpredictable branch, so
 * that many cache misses are in flight at once.
 *
 * hash_windows(table, bits, lookups, slots) gives the slots of `lookups` windows, a
 * stride apart. `lookups` is a multiple of LANES. */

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
    uint32_t passed[MAX_CANDIDATES];
    size_t passed_count = 0;
    for (size_t i = 0, count = candidates->count; i < count; i++) {
        uint64_t text = window_at(bits, from + candidates->offsets[i]);
        if (__builtin_expect(window_mismatches(checks[candidates->seeds[i]], text) <= errors, 0)) {
            __builtin_prefetch(&table->seeds.items[candidates->seeds[i]]);
            passed[passed_count++] = (uint32_t)i;
        }
    }
    for (size_t i = 0; i < passed_count; i++)
        add_candidate(sweep, table, candidates, passed[i]);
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

/* Empties the candidates. */
KERNEL void check_candidates(const Sweep *sweep, const SeedTable *table, Candidates *candidates) {
    if (!sweep->tolerance.indels)
        check_mismatches(sweep, table, candidates);
    else if (table->edit_columns > 0)
        check_edits(sweep, table, candidates);
    else
        for (size_t i = 0; i < candidates->count; i++)
            add_candidate(sweep, table, candidates, i);
    candidates->count = 0;
}

/* words[i] = table[places[i] >> shift], to the end of the last vector. Plain loads beat the gather
 * instructions, which some processors and microcode updates make very slow. */
HELPER void gather(uint32_t *words, const void *table, const uint32_t *places, size_t count,
                   int shift) {
    for (size_t first = 0; first < count; first += LANES) {
        UNROLLED for (size_t i = 0; i < LANES; i++) {
            uint32_t word;
            memcpy(&word, (const uint32_t *)table + (places[first + i] >> shift), sizeof word);
            __asm__("" : "+r"(word)); /* keeps the compiler from making a gather of it */
            words[first + i] = word;
        }
    }
}

/* Reads the entries at `places`, a vector at a time, and makes candidates of the seeds. Leaves in
 * `places` where lists start or go on, and returns their number. */
HELPER size_t follow_entries(const uint32_t *entries, uint32_t *places, uint32_t *offsets,
                             size_t count, bool in_lists, Candidates *candidates) {
    size_t staying = 0;
    size_t made = candidates->count;
    uint32_t words[BLOCK_LOOKUPS];
    lanes_store(places + count, lanes_of(0));
    gather(words, entries, places, count, 0);
    for (size_t i = 0; i < count; i += LANES) {
        unsigned used = (1U << MIN(count - i, LANES)) - 1;
        Lanes place = lanes_load(places + i);
        Lanes offset = lanes_load(offsets + i);
        Lanes entry = lanes_load(words + i);
        unsigned flagged = lanes_tops(entry) & used;
        unsigned seeds = in_lists ? used : used ^ flagged;
        unsigned stay = in_lists ? used ^ flagged : flagged;
        lanes_keep(candidates->seeds + made, entry & ~ENTRY_FLAG, seeds);
        lanes_keep(candidates->offsets + made, offset, seeds);
        lanes_keep(places + staying, in_lists ? place + 1 : entry & ~ENTRY_FLAG, stay);
        lanes_keep(offsets + staying, offset, stay);
        made += (size_t)__builtin_popcount(seeds);
        staying += (size_t)__builtin_popcount(stay);
    }
    candidates->count = made;
    return staying;
}

/* Turns slots into candidates, and checks them. Overwrites slots and offsets. */
HELPER void resolve_slots(const Sweep *sweep, const SeedTable *table, uint32_t *slots,
                          uint32_t *offsets, size_t found, Candidates *candidates) {
    const uint32_t *entries = table->entries;
    for (size_t i = 0; i < found; i++) {
        slots[i] = slot_rank(table, slots[i]);
        __builtin_prefetch(&entries[slots[i]]);
    }
    size_t lists = follow_entries(entries, slots, offsets, found, false, candidates);
    /* All lists advance together, since where each ends cannot be predicted. */
    while (lists > 0) {
        if (candidates->count + lists > MAX_CANDIDATES)
            check_candidates(sweep, table, candidates);
        lists = follow_entries(entries, slots, offsets, lists, true, candidates);
    }
    check_candidates(sweep, table, candidates);
}

/* Appends the lanes whose slot is set in its word of the bitmap, and returns the new count. */
HELPER size_t keep_present(uint32_t *slots, uint32_t *offsets, size_t count, Lanes slot,
                           Lanes offset, Lanes word) {
    unsigned present = lanes_tops(word << (~slot & 31));
    lanes_keep(slots + count, slot, present);
    lanes_keep(offsets + count, offset, present);
    return count + (size_t)__builtin_popcount(present);
}

/* Lists the slots that are in use, with their offsets in bases, and returns their number. */
KERNEL size_t find_slots(const SeedTable *table, const uint8_t *bits, size_t lookups,
                         uint32_t *slots, uint32_t *offsets) {
    hash_windows(table, bits, lookups, slots);
    _Alignas(VECTOR_BYTES) uint32_t words[BLOCK_LOOKUPS];
    gather(words, table->bitmap, slots, lookups, 5);
    const uint32_t stride = (uint32_t)table->stride;
    Lanes offset;
    for (uint32_t lane = 0; lane < LANES; lane++)
        offset[lane] = lane * stride;
    size_t found = 0;
    for (size_t done = 0; done < lookups; done += LANES, offset += LANES * stride)
        found = keep_present(slots, offsets, found, lanes_load(slots + done), offset,
                             lanes_load(words + done));
    return found;
}

KERNEL void sweep_seeds(const Sweep *sweep, const SeedTable *table) {
    int drift = sweep->tolerance.indels ? sweep->tolerance.errors : 0;
    int64_t from = (sweep->from + table->min_offset - drift) & ~3LL;
    int64_t to = MIN(sweep->to + table->max_offset + drift, sweep->seq->length + MAX_STRIDE);
    _Alignas(VECTOR_BYTES) uint32_t slots[BLOCK_LOOKUPS + LANES];
    uint32_t offsets[BLOCK_LOOKUPS + LANES];
    Candidates candidates;
    candidates.count = 0;
    while (from < to && !suspects_stopped(sweep->suspects)) {
        size_t lookups =
            (size_t)MIN(((to - from) / table->stride / LANES + 1) * LANES, BLOCK_LOOKUPS);
        size_t found =
            find_slots(table, packed_bits(sweep->seq) + from / 4, lookups, slots, offsets);
        candidates.from = from;
        resolve_slots(sweep, table, slots, offsets, found, &candidates);
        from += (int64_t)BLOCK_LOOKUPS * table->stride;
    }
}
