/* The instruction sets that kernels are built for. */
#ifndef OLIGREP_SEQ_SIMD_H
#define OLIGREP_SEQ_SIMD_H

typedef enum { SIMD_SCALAR, SIMD_AVX2, SIMD_AVX512, SIMD_LEVELS } SimdLevel;

#if defined(__x86_64__)
#define SIMD_X86 1
#define TARGET_AVX2 __attribute__((target("avx2,bmi,bmi2,popcnt")))
#define TARGET_AVX512                                                                              \
    __attribute__((target("avx512f,avx512bw,avx512vl,avx512dq,avx2,bmi,bmi2,popcnt")))
#else
#define SIMD_X86 0
#endif

#define ALWAYS_INLINE inline __attribute__((always_inline))

/* The widest set that this processor runs. */
SimdLevel simd_best(void);

const char *simd_name(SimdLevel level);

#endif
