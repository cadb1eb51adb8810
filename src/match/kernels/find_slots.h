/* Template: hashes and tests a vector of windows at a time. Beyond vector.h it needs:
 *
 *   lanes_permute(v, index)   v[index] by lane
 *   lanes_gather(words, index)
 *   lanes_tops(v)             a bit for each lane's top bit
 *   lanes_keep(to, v, bits)   stores the chosen lanes together, and may write a whole vector */

/* How to cut one stretch of the key out of two loads. */
typedef struct {
    Lanes words, shifts;
    uint32_t mask;
    int byte, key_shift;
} Cutter;

HELPER size_t find_slots_of(const SeedTable *table, const uint8_t *bits, size_t lookups,
                            uint32_t *slots, uint32_t *offsets, int stretches) {
    Lanes offset;
    for (uint32_t lane = 0; lane < LANES; lane++)
        offset[lane] = lane * (uint32_t)table->stride;
    Cutter cutters[MAX_STRETCHES];
    for (int i = 0, taken = 0; i < stretches; taken += table->shape.lengths[i++]) {
        Lanes bit = 2 * (offset + (uint32_t)table->shape.offsets[i] % 4);
        cutters[i] = (Cutter){bit / 32, bit % 32, ~0U >> (32 - 2 * table->shape.lengths[i]),
                              table->shape.offsets[i] / 4, 2 * taken};
    }
    const uint32_t step = LANES * (uint32_t)table->stride;
    const uint32_t multiplier = table->multiplier;
    const int shift = table->shift;
    const void *bitmap = table->bitmap;
    size_t found = 0;
    for (size_t done = 0; done < lookups; done += LANES, bits += step / 4, offset += step) {
        Lanes key = {0};
        UNROLLED for (int i = 0; i < stretches; i++) {
            const Cutter *cutter = &cutters[i];
            Lanes low = lanes_permute(lanes_load(bits + cutter->byte), cutter->words);
            Lanes high = lanes_permute(lanes_load(bits + cutter->byte + 4), cutter->words);
            Lanes window = low >> cutter->shifts | high << 1 << (31 - cutter->shifts);
            key |= (window & cutter->mask) << cutter->key_shift;
        }
        Lanes slot = key * multiplier >> shift;
        unsigned present = lanes_tops(lanes_gather(bitmap, slot >> 5) << (~slot & 31));
        lanes_keep(slots + found, slot, present);
        lanes_keep(offsets + found, offset, present);
        found += (size_t)__builtin_popcount(present);
    }
    return found;
}
