/* The vector code that turns sequence lines into 2-bit codes. */
#ifndef OLIGREP_SEQ_PACK_KERNELS_H
#define OLIGREP_SEQ_PACK_KERNELS_H

#include <stddef.h>
#include <stdint.h>

#include "seq/simd.h"

/* Kernels read and write up to this many bytes past the counts they are given. */
enum { PACK_SLACK = 128 };

typedef struct {
    size_t bytes, bases, lines;
} Copied;

typedef struct {
    /* Copies A, C, G, T and U to `letters`, dropping CR and LF, and stops at any other byte.
     * Each `line_end` passed counts as a line. */
    Copied (*copy_bases)(const char *text, size_t count, char line_end, char *letters);
    /* Packs four letters a byte, the first in the lowest bits. */
    void (*pack)(const char *letters, size_t count, uint8_t *packed);
} PackKernels;

const PackKernels *pack_kernels(SimdLevel level);

#endif
