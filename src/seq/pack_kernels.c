#include "seq/pack_kernels.h"

#include <string.h>

#if SIMD_X86
#include <immintrin.h>
#endif

/* One bit for each of 64 bytes. */
typedef struct {
    uint64_t bases, line_feeds, returns;
} Classes;

typedef Classes (*Classify)(const char *text);
typedef void (*Copy64)(char *to, const char *from);

/* Takes whole lines while they have this many bases. Most files have one width, and guessing it
 * halves the stores, which are the limit. */
static ALWAYS_INLINE void copy_lines(const char *text, size_t count, char line_end, char *letters,
                                     size_t width, Copied *done, Classify classify,
                                     Copy64 copy_64) {
    size_t last = (width - 1) / 64 * 64;
    uint64_t in_last = ~0ULL >> (last + 64 - width);
    for (; done->bytes + width < count;
         done->bytes += width + 1, done->bases += width, done->lines++) {
        const char *line = text + done->bytes;
        uint64_t others = ~classify(line + last).bases & in_last;
        for (size_t at = 0; at < last; at += 64) {
            others |= ~classify(line + at).bases;
            copy_64(letters + done->bases + at, line + at);
        }
        copy_64(letters + done->bases + last, line + last);
        if (others || line[width] != line_end)
            return;
    }
}

/* The steps are a fixed 64 bytes, so that no load waits for the step before it. */
static ALWAYS_INLINE Copied copy_bases(const char *text, size_t count, char line_end, char *letters,
                                       Classify classify, Copy64 copy_64) {
    Copied done = {0, 0, 0};
    for (size_t line_start = 0;;) {
        const char *block = text + done.bytes;
        Classes classes = classify(block);
        uint64_t breaks = classes.line_feeds | classes.returns;
        uint64_t counted = line_end == '\n' ? classes.line_feeds : classes.returns;
        uint64_t stops = ~(classes.bases | breaks);
        if (count - done.bytes < 64)
            stops |= ~0ULL << (count - done.bytes);
        size_t taken = stops ? (size_t)__builtin_ctzll(stops) : 64;
        size_t first_break = breaks ? (size_t)__builtin_ctzll(breaks) : 64;
        copy_64(letters + done.bases, block);
        if (first_break < taken && (counted >> first_break & 1) && !stops) {
            size_t width = line_start > 0 ? done.bytes + first_break - line_start : 0;
            done = (Copied){done.bytes + first_break + 1, done.bases + first_break, done.lines + 1};
            if (width > 0)
                copy_lines(text, count, line_end, letters, width, &done, classify, copy_64);
            line_start = done.bytes;
            continue;
        }
        if (stops)
            breaks &= (1ULL << taken) - 1;
        done.lines += (size_t)__builtin_popcountll(breaks & counted);
        for (; breaks; breaks &= breaks - 1) {
            size_t at = (size_t)__builtin_ctzll(breaks);
            copy_64(letters + (done.bases + at), block + at + 1);
            done.bases--;
        }
        done.bases += taken;
        done.bytes += taken;
        if (stops)
            return done;
    }
}

typedef uint8_t Bytes16 __attribute__((vector_size(16)));
typedef uint64_t Words2 __attribute__((vector_size(16)));

static ALWAYS_INLINE uint64_t mask_of(Words2 flags) {
    const uint64_t gather = 0x0002040810204081ULL;
    flags &= 0x8080808080808080ULL;
    return (flags[0] * gather >> 56) | (flags[1] * gather >> 56) << 8;
}

static ALWAYS_INLINE Classes classify_portable(const char *text) {
    Classes classes = {0, 0, 0};
    for (int at = 0; at < 64; at += 16) {
        Bytes16 bytes;
        memcpy(&bytes, text + at, sizeof bytes);
        Bytes16 lower = bytes | 32;
        Words2 bases =
            (Words2)((lower == 'a') | (lower == 'c') | (lower == 'g') | ((lower | 1) == 'u'));
        classes.bases |= mask_of(bases) << at;
        classes.line_feeds |= mask_of((Words2)(bytes == '\n')) << at;
        classes.returns |= mask_of((Words2)(bytes == '\r')) << at;
    }
    return classes;
}

static ALWAYS_INLINE void copy_64_portable(char *to, const char *from) {
    memcpy(to, from, 64);
}

static Copied copy_bases_portable(const char *text, size_t count, char line_end, char *letters) {
    return copy_bases(text, count, line_end, letters, classify_portable, copy_64_portable);
}

static void pack_portable(const char *letters, size_t count, uint8_t *packed) {
    for (size_t at = 0; at < count; at += 8) {
        uint64_t codes;
        memcpy(&codes, letters + at, sizeof codes);
        codes = (codes >> 1 & 0x0303030303030303ULL) * 0x01041040;
        packed[at / 4] = (uint8_t)(codes >> 24);
        packed[at / 4 + 1] = (uint8_t)(codes >> 56);
    }
}

#if SIMD_X86

/* The five letters differ in their low four bits, so one shuffle finds the one to expect. */
#define LETTER_BY_NIBBLE _mm_setr_epi8(0, 'a', 0, 'c', 't', 'u', 0, 'g', 0, 0, 0, 0, 0, 0, 0, 0)

TARGET_AVX2 static ALWAYS_INLINE uint64_t equal_mask_avx2(__m256i a, __m256i b) {
    return (uint32_t)_mm256_movemask_epi8(_mm256_cmpeq_epi8(a, b));
}

TARGET_AVX2 static ALWAYS_INLINE Classes classify_avx2(const char *text) {
    Classes classes = {0, 0, 0};
#pragma GCC unroll 2
    for (int at = 0; at < 64; at += 32) {
        __m256i bytes = _mm256_loadu_si256((const void *)(text + at));
        __m256i wanted = _mm256_shuffle_epi8(_mm256_broadcastsi128_si256(LETTER_BY_NIBBLE), bytes);
        classes.bases |= equal_mask_avx2(wanted, bytes | _mm256_set1_epi8(32)) << at;
        classes.line_feeds |= equal_mask_avx2(bytes, _mm256_set1_epi8('\n')) << at;
        classes.returns |= equal_mask_avx2(bytes, _mm256_set1_epi8('\r')) << at;
    }
    return classes;
}

TARGET_AVX2 static ALWAYS_INLINE void copy_64_avx2(char *to, const char *from) {
    _mm256_storeu_si256((void *)to, _mm256_loadu_si256((const void *)from));
    _mm256_storeu_si256((void *)(to + 32), _mm256_loadu_si256((const void *)(from + 32)));
}

TARGET_AVX2 static Copied copy_bases_avx2(const char *text, size_t count, char line_end,
                                          char *letters) {
    return copy_bases(text, count, line_end, letters, classify_avx2, copy_64_avx2);
}

/* Four codes in the low byte of each 32-bit lane. */
TARGET_AVX2 static ALWAYS_INLINE __m256i quads_avx2(const char *letters) {
    __m256i codes =
        _mm256_srli_epi16(_mm256_loadu_si256((const void *)letters), 1) & _mm256_set1_epi8(3);
    __m256i pairs = _mm256_maddubs_epi16(codes, _mm256_set1_epi16(0x0401));
    return _mm256_madd_epi16(pairs, _mm256_set1_epi32(0x00100001));
}

TARGET_AVX2 static void pack_avx2(const char *letters, size_t count, uint8_t *packed) {
    const __m256i order = _mm256_setr_epi32(0, 4, 1, 5, 2, 6, 3, 7);
    for (size_t at = 0; at < count; at += 128) {
        const char *from = letters + at;
        __m256i low = _mm256_packus_epi32(quads_avx2(from), quads_avx2(from + 32));
        __m256i high = _mm256_packus_epi32(quads_avx2(from + 64), quads_avx2(from + 96));
        __m256i bytes = _mm256_permutevar8x32_epi32(_mm256_packus_epi16(low, high), order);
        _mm256_storeu_si256((void *)(packed + at / 4), bytes);
    }
}

TARGET_AVX512 static ALWAYS_INLINE Classes classify_avx512(const char *text) {
    __m512i bytes = _mm512_loadu_si512(text);
    __m512i wanted = _mm512_shuffle_epi8(_mm512_broadcast_i32x4(LETTER_BY_NIBBLE), bytes);
    return (Classes){_mm512_cmpeq_epi8_mask(wanted, bytes | _mm512_set1_epi8(32)),
                     _mm512_cmpeq_epi8_mask(bytes, _mm512_set1_epi8('\n')),
                     _mm512_cmpeq_epi8_mask(bytes, _mm512_set1_epi8('\r'))};
}

TARGET_AVX512 static ALWAYS_INLINE void copy_64_avx512(char *to, const char *from) {
    _mm512_storeu_si512(to, _mm512_loadu_si512(from));
}

TARGET_AVX512 static Copied copy_bases_avx512(const char *text, size_t count, char line_end,
                                              char *letters) {
    return copy_bases(text, count, line_end, letters, classify_avx512, copy_64_avx512);
}

TARGET_AVX512 static void pack_avx512(const char *letters, size_t count, uint8_t *packed) {
    for (size_t at = 0; at < count; at += 64) {
        __m512i codes =
            _mm512_srli_epi16(_mm512_loadu_si512(letters + at), 1) & _mm512_set1_epi8(3);
        __m512i pairs = _mm512_maddubs_epi16(codes, _mm512_set1_epi16(0x0401));
        __m512i quads = _mm512_madd_epi16(pairs, _mm512_set1_epi32(0x00100001));
        _mm_storeu_si128((void *)(packed + at / 4), _mm512_cvtepi32_epi8(quads));
    }
}

#endif

const PackKernels *pack_kernels(SimdLevel level) {
    static const PackKernels kernels[SIMD_LEVELS] = {
        {copy_bases_portable, pack_portable},
#if SIMD_X86
        {copy_bases_avx2, pack_avx2},
        {copy_bases_avx512, pack_avx512},
#endif
    };
    return &kernels[level];
}
