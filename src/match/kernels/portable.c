/* The kernels in plain C, with the compiler's 16-byte vectors. */
#define VECTOR_BYTES 16
#define UNROLL 2
#define TARGET
#include "match/kernels/vector.h"

HELPER bool lanes_any(Lanes lanes) {
    uint64_t halves[2];
    lanes_store(halves, lanes);
    return (halves[0] | halves[1]) != 0;
}

HELPER Lanes lanes_min(Lanes a, Lanes b) {
    return lanes_blend((Lanes)((SignedLanes)a < (SignedLanes)b), a, b);
}

HELPER Lanes lanes_pick(Lanes table, Lanes codes) {
    Lanes choices[4] = {lanes_of(table[0]), lanes_of(table[1]), lanes_of(table[2]),
                        lanes_of(table[3])};
    return lanes_choose(choices, codes);
}

HELPER unsigned lanes_tops(Lanes lanes) {
    return lanes[0] >> 31 | lanes[1] >> 31 << 1 | lanes[2] >> 31 << 2 | lanes[3] >> 31 << 3;
}

HELPER void lanes_keep(uint32_t *to, Lanes lanes, unsigned bits) {
    UNROLLED for (int lane = 0; lane < LANES; to += bits >> lane++ & 1) *to = lanes[lane];
}

HELPER void hash_windows(const SeedTable *table, const uint8_t *bits, size_t lookups,
                         uint32_t *slots) {
    const uint32_t mask = ~0U >> (32 - 2 * table->shape.lengths[0]);
    const uint32_t stride = (uint32_t)table->stride;
    const uint32_t multiplier = table->multiplier;
    const int shift = table->shift;
    for (uint32_t offset = 0; offset < lookups * stride; offset += stride)
        *slots++ = ((uint32_t)window_at(bits, offset) & mask) * multiplier >> shift;
}

#include "match/kernels/myers.h"
#include "match/kernels/seeds.h"
#include "match/kernels/sliced.h"

/* Builds on seeds.h. */
#include "match/kernels/gapped.h"

const Kernels kernels_portable = {sweep_seeds, sweep_gapped, sweep_sliced, sweep_myers};
