/* The 2-bit buffer: four bases a byte, and a side list of the runs that are not ACGT. */
#ifndef OLIGREP_SEQ_PACKED_H
#define OLIGREP_SEQ_PACKED_H

#include <string.h>

#include "base/array.h"
#include "seq/pack_kernels.h"

#if __BYTE_ORDER__ != __ORDER_LITTLE_ENDIAN__
#error "oligrep needs a little-endian processor"
#endif

enum {
    PACKED_MARGIN = 16384, /* bases before and after the sequence that kernels may read */
    PACKED_STAGE = 4096,   /* letters gathered before they are packed */
};

/* A stretch of one upper-case letter or gap mark. The codes under it are arbitrary. */
typedef struct {
    int64_t begin, end;
    char letter;
} LetterRun;

typedef struct {
    int64_t length;
    ARRAY(LetterRun) runs;
    ARRAY(uint8_t) bytes;
    const PackKernels *kernels;
    size_t staged;
    char stage[2 * PACKED_STAGE + 2 * PACK_SLACK];
} PackedSeq;

void packed_init(PackedSeq *seq, SimdLevel simd);
void packed_clear(PackedSeq *seq);
void packed_destroy(PackedSeq *seq);

/* Every function that returns bool is false when out of memory. */

/* Appends bases from sequence lines up to the first byte that is neither ACGTU nor a line end.
 * PACK_SLACK bytes after the text must be readable. */
bool packed_append_lines(PackedSeq *seq, const char *text, size_t count, char line_end,
                         Copied *copied);

/* Appends copies of a letter that is not ACGT. */
bool packed_append_run(PackedSeq *seq, char letter, int64_t count);

/* Appends upper-case letters and gap marks. */
bool packed_append_letters(PackedSeq *seq, const char *letters, size_t count);

/* `source` must be sealed. */
bool packed_append_range(PackedSeq *seq, const PackedSeq *source, int64_t from, int64_t to);

/* Makes all that was appended readable by the functions below. More may be appended later. */
bool packed_seal(PackedSeq *seq);

/* The index of the first run that ends after `position`, or the number of runs. */
size_t packed_next_run(const PackedSeq *seq, int64_t position);

/* Writes to - from upper-case letters, with no terminator. */
void packed_letters(const PackedSeq *seq, int64_t from, int64_t to, char *letters);

static inline const uint8_t *packed_bits(const PackedSeq *seq) {
    return seq->bytes.items + PACKED_MARGIN / 4;
}

enum { WINDOW_BASES = 29 };

/* At least WINDOW_BASES bases from `position` on, the first in the lowest bits. Read as a number,
 * this is the Rabin-Karp hash in base 4, which cannot collide. */
static inline uint64_t window_at(const uint8_t *bits, int64_t position) {
    uint64_t word;
    memcpy(&word, bits + (position >> 2), sizeof word);
    return word >> (2 * (position & 3));
}

#endif
