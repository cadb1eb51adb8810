/* Template: hashes a vector of windows at a time. Beyond vector.h it needs
 * lanes_permute(v, index), which is v[index] by lane. */

HELPER void hash_windows(const SeedTable *table, const uint8_t *bits, size_t lookups,
                         uint32_t *slots) {
    Lanes bit;
    for (uint32_t lane = 0; lane < LANES; lane++)
        bit[lane] = 2 * lane * (uint32_t)table->stride;
    const uint32_t mask = ~0U >> (32 - 2 * table->shape.lengths[0]);
    const uint32_t step = LANES * (uint32_t)table->stride;
    const uint32_t multiplier = table->multiplier;
    const int shift = table->shift;
    for (size_t done = 0; done < lookups; done += LANES, bits += step / 4) {
        Lanes low = lanes_permute(lanes_load(bits), bit / 32);
        Lanes high = lanes_permute(lanes_load(bits + 4), bit / 32);
        Lanes window = low >> bit % 32 | high << 1 << (31 - bit % 32);
        lanes_store(slots + done, (window & mask) * multiplier >> shift);
    }
}
