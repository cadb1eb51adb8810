/* The vector type of the kernel templates. The file that includes this defines VECTOR_BYTES,
 * UNROLL (vectors in flight) and TARGET, and before the templates:
 *
 *   lanes_any(v)              whether any bit is set
 *   lanes_min(a, b)           by lane, for small positive numbers
 *   lanes_pick(table, codes)  table[codes & 3] by lane, where table repeats every four lanes
 *   lanes_tops(v)             a bit for each lane's top bit
 *   lanes_keep(to, v, bits)   stores the chosen lanes together, and may write a whole vector
 *   hash_windows(...)         see seeds.h */
#include "match/kernels.h"

#define KERNEL TARGET static
#define HELPER TARGET static ALWAYS_INLINE
#define UNROLLED _Pragma("GCC unroll 16")

enum { LANES = VECTOR_BYTES / 4, WIDE_LANES = LANES * UNROLL };

typedef uint32_t Lanes __attribute__((vector_size(VECTOR_BYTES)));
typedef int32_t SignedLanes __attribute__((vector_size(VECTOR_BYTES)));

HELPER Lanes lanes_load(const void *from) {
    Lanes lanes;
    memcpy(&lanes, from, sizeof lanes);
    return lanes;
}

HELPER void lanes_store(void *to, Lanes lanes) {
    memcpy(to, &lanes, sizeof lanes);
}

HELPER Lanes lanes_of(uint32_t value) {
    return (Lanes){0} + value;
}

/* All ones in the lanes where that bit is set. */
HELPER Lanes lanes_where(Lanes lanes, int bit) {
    return (Lanes)((SignedLanes)(lanes << (31 - bit)) >> 31);
}

HELPER Lanes lanes_blend(Lanes mask, Lanes if_set, Lanes if_clear) {
    return if_clear ^ ((if_set ^ if_clear) & mask);
}

/* choices[codes & 3] by lane. */
HELPER Lanes lanes_choose(const Lanes choices[4], Lanes codes) {
    Lanes odd = lanes_where(codes, 0);
    return lanes_blend(lanes_where(codes, 1), lanes_blend(odd, choices[3], choices[2]),
                       lanes_blend(odd, choices[1], choices[0]));
}
