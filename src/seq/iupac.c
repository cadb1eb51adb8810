#include "seq/iupac.h"

#define LETTER(upper, set) [upper] = (set), [(upper) + 32] = (set)

const BaseSet iupac_sets[256] = {
    LETTER('A', SET_A),           LETTER('C', SET_C),           LETTER('G', SET_G),
    LETTER('T', SET_T),           LETTER('U', SET_T),           LETTER('R', SET_A | SET_G),
    LETTER('Y', SET_C | SET_T),   LETTER('S', SET_C | SET_G),   LETTER('W', SET_A | SET_T),
    LETTER('K', SET_G | SET_T),   LETTER('M', SET_A | SET_C),   LETTER('B', SET_ANY - SET_A),
    LETTER('D', SET_ANY - SET_C), LETTER('H', SET_ANY - SET_G), LETTER('V', SET_ANY - SET_T),
    LETTER('N', SET_ANY),
};

static char complement(char letter) {
    /* For A to Z; what is no IUPAC code stays as it is. */
    static const char by_letter[] = "TVGHEFCDIJMLKNOPQYSAABWXRZ";
    return (char)(letter >= 'A' && letter <= 'Z' ? by_letter[letter - 'A'] : letter);
}

void reverse_complement(char *letters, size_t count) {
    for (size_t left = 0; left < (count + 1) / 2; left++) {
        size_t right = count - 1 - left;
        char held = complement(letters[left]);
        letters[left] = complement(letters[right]);
        letters[right] = held;
    }
}
