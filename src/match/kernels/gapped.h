/* Template: the search of gapped tables, which together are far larger than the cache. It visits
 * the positions where a key could end in the order of their last four bases. Those are the top bits
 * of every key, so for a long while only one 256th of each table is in use. */

/* The MAX_SPAN bases before each position, in two halves. */
typedef struct {
    uint32_t halves[2][BLOCK_LOOKUPS], offsets[BLOCK_LOOKUPS];
    size_t count;
} Windows;

HELPER void load_windows(Windows *windows, const uint8_t *bits, const uint32_t *offsets,
                         size_t count) {
    windows->count = count;
    for (size_t i = 0; i < count; i++) {
        windows->halves[0][i] = (uint32_t)window_at(bits - MAX_SPAN / 4, offsets[i]);
        windows->halves[1][i] = (uint32_t)window_at(bits - MAX_SPAN / 8, offsets[i]);
        windows->offsets[i] = offsets[i];
    }
    for (size_t i = count; i % LANES; i++)
        windows->halves[0][i] = windows->halves[1][i] = windows->offsets[i] = 0;
}

HELPER void cut_slots(const SeedTable *table, const Windows *windows, uint32_t *slots,
                      int stretches) {
    const Shape *shape = &table->shape;
    struct {
        const uint32_t *half;
        Lanes bit, mask, place;
    } cuts[MAX_STRETCHES];
    for (int i = 0, taken = 0; i < stretches; taken += shape->lengths[i++]) {
        uint32_t bit = 2 * (uint32_t)(MAX_SPAN - shape_span(shape) + shape->offsets[i]);
        cuts[i].half = windows->halves[bit / 32];
        cuts[i].bit = lanes_of(bit % 32);
        cuts[i].mask = lanes_of(~0U >> (32 - 2 * shape->lengths[i]));
        cuts[i].place = lanes_of(2 * (uint32_t)taken);
    }
    const Lanes shift = lanes_of((uint32_t)table->shift);
    for (size_t done = 0, count = windows->count; done < count; done += LANES) {
        Lanes high = lanes_load(windows->halves[1] + done) << 1;
        Lanes key = {0};
        UNROLLED for (int i = 0; i < stretches; i++) {
            Lanes cut = lanes_load(cuts[i].half + done) >> cuts[i].bit | high << (31 - cuts[i].bit);
            key |= (cut & cuts[i].mask) << cuts[i].place;
        }
        lanes_store(slots + done, key >> shift);
    }
}

/* Lists the slots that are in use, with their offsets, and returns their number. */
KERNEL size_t find_gapped_slots(const SeedTable *table, const Windows *windows, uint32_t *slots,
                                uint32_t *offsets) {
    if (table->shape.count == 1)
        cut_slots(table, windows, slots, 1);
    else if (table->shape.count == 2)
        cut_slots(table, windows, slots, 2);
    else
        cut_slots(table, windows, slots, MAX_STRETCHES);
    _Alignas(VECTOR_BYTES) uint32_t words[BLOCK_LOOKUPS];
    const size_t count = windows->count;
    gather(words, table->bitmap, slots, count, 5);
    for (size_t i = count; i % LANES; i++)
        words[i] = 0;
    size_t found = 0;
    for (size_t done = 0; done < count; done += LANES)
        found = keep_present(slots, offsets, found, lanes_load(slots + done),
                             lanes_load(windows->offsets + done), lanes_load(words + done));
    return found;
}

/* Real reads, since processors drop prefetches that come this fast. */
HELPER void touch(const void *from, const void *to) {
    enum { CACHE_LINE = 64 };
    for (size_t at = 0; at < (size_t)((const char *)to - (const char *)from); at += CACHE_LINE)
        (void)((const volatile char *)from)[at];
}

/* Reading a word's share of the table in order is faster than missing each line in turn. */
KERNEL void warm_share(const SeedTable *table, uint32_t word) {
    size_t slots = (size_t)1 << (2 * shape_key_bases(&table->shape) - table->shift);
    size_t first = word * slots / ORDER_WORDS / 64;
    size_t last = ((word + 1) * slots - 1) / ORDER_WORDS / 64;
    const PatternWindow *checks = table->mismatch_checks;
    touch(table->bitmap + first, table->bitmap + last);
    touch(table->ranks + first, table->ranks + last);
    touch(table->entries + table->ranks[first], table->entries + table->ranks[last]);
    touch(checks + table->word_seeds[word], checks + table->word_seeds[word + 1]);
}

KERNEL void sweep_gapped(const Sweep *sweep, const SeedTable *tables, size_t table_count) {
    int reach = 0;
    for (size_t i = 0; i < table_count; i++)
        reach = MAX(reach, tables[i].max_offset + MAX_SPAN);
    const int64_t from = sweep->from & ~3LL;
    const uint8_t *bits = packed_bits(sweep->seq) + from / 4;
    WordOrder *order = &sweep->suspects->order;
    if (!word_order_sort(order, bits,
                         (size_t)(MIN(sweep->to + reach, sweep->seq->length) - from) / 4 + 1)) {
        sweep->suspects->is_out_of_memory = true;
        return;
    }
    _Alignas(VECTOR_BYTES) Windows windows;
    _Alignas(VECTOR_BYTES) uint32_t slots[BLOCK_LOOKUPS + LANES];
    uint32_t offsets[BLOCK_LOOKUPS + LANES];
    Candidates candidates;
    candidates.count = 0;
    uint32_t last_word = ORDER_WORDS;
    for (size_t done = 0, total = order->count; done < total && !suspects_stopped(sweep->suspects);
         done += BLOCK_LOOKUPS) {
        load_windows(&windows, bits, order->items + done, MIN(total - done, BLOCK_LOOKUPS));
        uint32_t word = windows.halves[1][windows.count - 1] >> (32 - ORDER_BITS);
        for (const SeedTable *table = tables; table < tables + table_count; table++) {
            if (!table->is_gapped || table->key_count == 0)
                continue;
            if (word != last_word && total > 2 * table->key_count)
                warm_share(table, word);
            size_t found = find_gapped_slots(table, &windows, slots, offsets);
            candidates.from = from - shape_span(&table->shape);
            resolve_slots(sweep, table, slots, offsets, found, &candidates);
        }
        last_word = word;
    }
}
