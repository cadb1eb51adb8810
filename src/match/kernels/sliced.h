/* Template: bit-sliced comparison, a position to a bit.
 *
 * A packed base takes two bits, so a plane keeps the first half of a block in its even bits and
 * the second half in its odd bits. Moving along by a base is then a move by two bits: a choice of
 * one of four shifted planes, and a byte offset. */

enum {
    STRIP_BYTES = UNROLL * VECTOR_BYTES,
    MAX_HALF_BYTES = PLANE_BYTES - MAX_SLICED_WINDOW / 4,
    MAX_COUNTER_BITS = 7,
};

typedef struct {
    _Alignas(64) uint8_t bytes[PLANE_COUNT * PLANE_BYTES];
    int64_t from;
    size_t half_bytes;
} Planes;

HELPER Lanes shifted_codes(const uint8_t *bits, int shift) {
    Lanes low = lanes_load(bits);
    return shift == 0 ? low : low >> 2 * shift | lanes_load(bits + 4) << (32 - 2 * shift);
}

HELPER void fill_planes(Planes *planes, const ScanList *list, const uint8_t *bits) {
    const uint32_t even = 0x55555555U;
    size_t bytes = planes->half_bytes + (size_t)(list->max_length + 3) / 4;
    for (size_t at = 0; at < bytes; at += VECTOR_BYTES) {
        UNROLLED for (int shift = 0; shift < 4; shift++) {
            Lanes first = shifted_codes(bits + at, shift);
            Lanes second = shifted_codes(bits + planes->half_bytes + at, shift);
            Lanes low = lanes_blend(lanes_of(even), first, second << 1);
            Lanes high = lanes_blend(lanes_of(even), first >> 1, second);
            lanes_store(planes->bytes + plane_offset(SET_A, shift) + at, high | low);
            lanes_store(planes->bytes + plane_offset(SET_C, shift) + at, high | ~low);
            lanes_store(planes->bytes + plane_offset(SET_T, shift) + at, ~high | low);
            lanes_store(planes->bytes + plane_offset(SET_G, shift) + at, ~high | ~low);
        }
    }
    /* A set of two or three bases mismatches where each of them does. */
    for (BaseSet set = 1; set != SET_ANY; set++) {
        if (!(list->sets_used >> set & 1) || set_size(set) == 1)
            continue;
        BaseSet rest = set & (set - 1);
        BaseSet last = set_size(rest) == 1 ? rest : rest & (rest - 1);
        BaseSet middle = rest == last ? last : rest ^ last;
        for (int shift = 0; shift < 4; shift++) {
            const uint8_t *a = planes->bytes + plane_offset(set ^ rest, shift);
            const uint8_t *b = planes->bytes + plane_offset(middle, shift);
            const uint8_t *c = planes->bytes + plane_offset(last, shift);
            uint8_t *plane = planes->bytes + plane_offset(set, shift);
            for (size_t at = 0; at < bytes; at += VECTOR_BYTES)
                lanes_store(plane + at,
                            lanes_load(a + at) & lanes_load(b + at) & lanes_load(c + at));
        }
    }
}

KERNEL void add_sliced_suspects(const Sweep *sweep, const ScanItem *item, const Planes *planes,
                                size_t at, const uint64_t *words) {
    int64_t second_half = 4 * (int64_t)planes->half_bytes;
    for (size_t word = 0; word < STRIP_BYTES / 8; word++) {
        int64_t from = planes->from + 4 * (int64_t)(at + 8 * word) - item->offset;
        for (uint64_t alive = ~words[word]; alive; alive &= alive - 1) {
            int bit = __builtin_ctzll(alive);
            suspects_add_start(sweep->suspects, item->pattern,
                               from + bit / 2 + bit % 2 * second_half);
        }
    }
}

/* Adds two planes to a counter of `bits` bits, and returns what overflows. */
HELPER Lanes count_two(Lanes *counter, int bits, Lanes a, Lanes b) {
    if (bits == 0)
        return a | b;
    Lanes carry = lanes_blend(a ^ b, counter[0], a);
    counter[0] ^= a ^ b;
    UNROLLED for (int bit = 1; bit < bits; bit++) {
        Lanes next = counter[bit] & carry;
        counter[bit] ^= carry;
        carry = next;
    }
    return carry;
}

HELPER void slice_item(const Sweep *sweep, const ScanList *list, const ScanItem *item,
                       const Planes *planes, int bits) {
    /* Counters start part full, so that they overflow at one error too many. */
    uint32_t head_start = (1U << bits) - 1 - (uint32_t)sweep->tolerance.errors;
    const size_t end = item->first_column + item->column_count;
    for (size_t at = 0; at < planes->half_bytes; at += STRIP_BYTES) {
        Lanes counters[UNROLL][MAX_COUNTER_BITS];
        Lanes failed[UNROLL];
        UNROLLED for (int u = 0; u < UNROLL; u++) {
            failed[u] = lanes_of(0);
            UNROLLED for (int bit = 0; bit < bits; bit++) counters[u][bit] =
                lanes_of(0U - (head_start >> bit & 1));
        }
        for (size_t column = item->first_column; column < end; column += 2) {
            const uint8_t *a = planes->bytes + list->columns.items[column] + at;
            const uint8_t *b = planes->bytes + list->columns.items[column + 1] + at;
            UNROLLED for (size_t u = 0; u < UNROLL; u++) failed[u] |=
                count_two(counters[u], bits, lanes_load(a + u * VECTOR_BYTES),
                          lanes_load(b + u * VECTOR_BYTES));
        }
        Lanes all_failed = failed[0];
        UNROLLED for (int u = 1; u < UNROLL; u++) all_failed &= failed[u];
        if (lanes_any(~all_failed)) {
            uint64_t words[STRIP_BYTES / 8];
            UNROLLED for (size_t u = 0; u < UNROLL; u++)
                lanes_store(&words[u * VECTOR_BYTES / 8], failed[u]);
            add_sliced_suspects(sweep, item, planes, at, words);
        }
    }
}

/* A constant width keeps the counters in registers. */
HELPER void slice_block(const Sweep *sweep, const ScanList *list, const Planes *planes) {
    int bits = counter_bits(sweep->tolerance.errors);
    for (size_t i = 0; i < list->items.count && !suspects_stopped(sweep->suspects); i++) {
        const ScanItem *item = &list->items.items[i];
        if (bits == 0)
            slice_item(sweep, list, item, planes, 0);
        else if (bits == 1)
            slice_item(sweep, list, item, planes, 1);
        else if (bits == 2)
            slice_item(sweep, list, item, planes, 2);
        else if (bits == 3)
            slice_item(sweep, list, item, planes, 3);
        else
            slice_item(sweep, list, item, planes, MAX_COUNTER_BITS);
    }
}

KERNEL void sweep_sliced(const Sweep *sweep, const ScanList *list) {
    int64_t to = MIN(sweep->to + list->max_offset, sweep->seq->length);
    Planes planes;
    memset(planes.bytes + plane_offset(0, 0), 0, PLANE_BYTES);
    for (planes.from = sweep->from & ~3LL; planes.from < to;
         planes.from += 8 * (int64_t)planes.half_bytes) {
        size_t strips = (size_t)(to - planes.from - 1) / 8 / STRIP_BYTES + 1;
        planes.half_bytes = MIN(strips * STRIP_BYTES, MAX_HALF_BYTES);
        fill_planes(&planes, list, packed_bits(sweep->seq) + planes.from / 4);
        slice_block(sweep, list, &planes);
    }
}
