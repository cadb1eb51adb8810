#include "seq/simd.h"

#if SIMD_X86
#include <immintrin.h>

#define VECTOR_BYTES 64
#define UNROLL 4
#define TARGET TARGET_AVX512
#include "match/kernels/vector.h"

HELPER bool lanes_any(Lanes lanes) {
    return _mm512_test_epi32_mask((__m512i)lanes, (__m512i)lanes) != 0;
}

HELPER Lanes lanes_min(Lanes a, Lanes b) {
    return (Lanes)_mm512_min_epu32((__m512i)a, (__m512i)b);
}

HELPER Lanes lanes_pick(Lanes table, Lanes codes) {
    return (Lanes)_mm512_permutevar_ps((__m512)table, (__m512i)codes);
}

HELPER Lanes lanes_permute(Lanes lanes, Lanes index) {
    return (Lanes)_mm512_permutexvar_epi32((__m512i)index, (__m512i)lanes);
}

HELPER unsigned lanes_tops(Lanes lanes) {
    return _mm512_movepi32_mask((__m512i)lanes);
}

HELPER void lanes_keep(uint32_t *to, Lanes lanes, unsigned bits) {
    /* Merging into its own input avoids a false dependency on AMD processors. */
    lanes_store(to,
                (Lanes)_mm512_mask_compress_epi32((__m512i)lanes, (__mmask16)bits, (__m512i)lanes));
}

#include "match/kernels/hash.h"
#include "match/kernels/myers.h"
#include "match/kernels/seeds.h"
#include "match/kernels/sliced.h"

/* Builds on seeds.h. */
#include "match/kernels/gapped.h"

const Kernels kernels_avx512 = {sweep_seeds, sweep_gapped, sweep_sliced, sweep_myers};
#endif
