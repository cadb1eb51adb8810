#include "seq/simd.h"

SimdLevel simd_best(void) {
#if SIMD_X86
    if (!__builtin_cpu_supports("avx2") || !__builtin_cpu_supports("bmi") ||
        !__builtin_cpu_supports("bmi2") || !__builtin_cpu_supports("popcnt"))
        return SIMD_SCALAR;
    if (!__builtin_cpu_supports("avx512f") || !__builtin_cpu_supports("avx512bw") ||
        !__builtin_cpu_supports("avx512vl") || !__builtin_cpu_supports("avx512dq"))
        return SIMD_AVX2;
    return SIMD_AVX512;
#else
    return SIMD_SCALAR;
#endif
}

const char *simd_name(SimdLevel level) {
    static const char *const names[SIMD_LEVELS] = {"scalar", "avx2", "avx512"};
    return names[level];
}
