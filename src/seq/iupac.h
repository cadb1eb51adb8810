/* Bases as 2-bit codes, and IUPAC letters as sets of them. */
#ifndef OLIGREP_SEQ_IUPAC_H
#define OLIGREP_SEQ_IUPAC_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

/* A code is bits 1 and 2 of the ASCII letter in either case: A 0, C 1, T and U 2, G 3. */
#define BASE_LETTERS "ACTG"

/* Bit `code` is set for each base in the set. */
typedef uint8_t BaseSet;
enum { SET_A = 1, SET_C = 2, SET_T = 4, SET_G = 8, SET_ANY = 15 };

/* By letter, in either case. Empty for what is no IUPAC code. */
extern const BaseSet iupac_sets[256];

static inline BaseSet set_of(char letter) {
    return iupac_sets[(uint8_t)letter];
}

static inline char set_letter(BaseSet set) {
    return "-ACMTWYHGRSVKDBN"[set];
}

static inline int set_size(BaseSet set) {
    return (int)(0x4332322132212110ULL >> (4 * set) & 15);
}

static inline BaseSet set_complement(BaseSet set) {
    return (set << 2 | set >> 2) & SET_ANY;
}

/* For upper-case letters. X and gap marks stay as they are. */
void reverse_complement(char *letters, size_t count);

#endif
