/* Template: hashes a vector of windows at a time. Beyond vector.h it needs
 * lanes_permute(v, index), which is v[index] by lane. */

/* How to cut one stretch of the key out of two loads. */
typedef struct {
    Lanes words, shifts;
    uint32_t mask;
    int byte, key_shift;
} Cutter;

HELPER void hash_windows(const SeedTable *table, const uint8_t *bits, size_t lookups,
                         uint32_t *slots, int stretches) {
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
    for (size_t done = 0; done < lookups; done += LANES, bits += step / 4) {
        Lanes key = {0};
        UNROLLED for (int i = 0; i < stretches; i++) {
            const Cutter *cutter = &cutters[i];
            Lanes low = lanes_permute(lanes_load(bits + cutter->byte), cutter->words);
            Lanes high = lanes_permute(lanes_load(bits + cutter->byte + 4), cutter->words);
            Lanes window = low >> cutter->shifts | high << 1 << (31 - cutter->shifts);
            key |= (window & cutter->mask) << cutter->key_shift;
        }
        lanes_store(slots + done, key * multiplier >> shift);
    }
}
