#include "seq/simd.h"

#if SIMD_X86
#include <immintrin.h>

#define VECTOR_BYTES 32
#define UNROLL 2
#define TARGET TARGET_AVX2
#include "match/kernels/vector.h"

HELPER bool lanes_any(Lanes lanes) {
    return !_mm256_testz_si256((__m256i)lanes, (__m256i)lanes);
}

HELPER Lanes lanes_min(Lanes a, Lanes b) {
    return (Lanes)_mm256_min_epu32((__m256i)a, (__m256i)b);
}

HELPER Lanes lanes_pick(Lanes table, Lanes codes) {
    return (Lanes)_mm256_permutevar_ps((__m256)table, (__m256i)codes);
}

HELPER Lanes lanes_permute(Lanes lanes, Lanes index) {
    return (Lanes)_mm256_permutevar8x32_epi32((__m256i)lanes, (__m256i)index);
}

HELPER unsigned lanes_tops(Lanes lanes) {
    return (unsigned)_mm256_movemask_ps((__m256)lanes);
}

/* For each choice of lanes, their numbers in consecutive groups of four bits. */
#define CHOSEN_BELOW(bits, lane) __builtin_popcount((bits) & ((1U << (lane)) - 1))
#define PLACE(bits, lane) (((bits) >> (lane)&1U) * (lane) << 4 * CHOSEN_BELOW(bits, lane))
#define ORDER(b)                                                                                   \
    (PLACE(b, 1) | PLACE(b, 2) | PLACE(b, 3) | PLACE(b, 4) | PLACE(b, 5) | PLACE(b, 6) |           \
     PLACE(b, 7))
#define ORDERS_4(b) ORDER(b), ORDER((b) + 1), ORDER((b) + 2), ORDER((b) + 3)
#define ORDERS_16(b) ORDERS_4(b), ORDERS_4((b) + 4), ORDERS_4((b) + 8), ORDERS_4((b) + 12)
#define ORDERS_64(b) ORDERS_16(b), ORDERS_16((b) + 16), ORDERS_16((b) + 32), ORDERS_16((b) + 48)
static const uint32_t lane_orders[256] = {ORDERS_64(0U), ORDERS_64(64U), ORDERS_64(128U),
                                          ORDERS_64(192U)};

HELPER void lanes_keep(uint32_t *to, Lanes lanes, unsigned bits) {
    Lanes order = lanes_of(lane_orders[bits]) >> (Lanes){0, 4, 8, 12, 16, 20, 24, 28};
    lanes_store(to, lanes_permute(lanes, order));
}

#include "match/kernels/hash.h"
#include "match/kernels/myers.h"
#include "match/kernels/seeds.h"
#include "match/kernels/sliced.h"

/* Builds on seeds.h. */
#include "match/kernels/gapped.h"

const Kernels kernels_avx2 = {sweep_seeds, sweep_gapped, sweep_sliced, sweep_myers};
#endif
