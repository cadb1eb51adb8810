/* The rules of matching, said again in the plainest way. Shares no code with the matcher. */
#include "cases.h"

enum { FAR = 1000, MOST_FREE = 3, MOST_EDITS = 16 };

static const char codes[] = "ACGTRYKMBVDHSWNX";

char naive_complement(char letter) {
    const char *at = strchr(codes, letter);
    return (char)(at ? "TGCAYRMKVBHDSWNX"[at - codes] : letter);
}

static unsigned bases_of(char letter) {
    enum { A = 1, C = 2, G = 4, T = 8 };
    static const uint8_t bases[128] = {['A'] = A,
                                       ['C'] = C,
                                       ['G'] = G,
                                       ['T'] = T,
                                       ['R'] = A | G,
                                       ['Y'] = C | T,
                                       ['K'] = G | T,
                                       ['M'] = A | C,
                                       ['S'] = C | G,
                                       ['W'] = A | T,
                                       ['B'] = C | G | T,
                                       ['V'] = A | C | G,
                                       ['D'] = A | G | T,
                                       ['H'] = A | C | T,
                                       ['N'] = A | C | G | T,
                                       ['X'] = A | C | G | T};
    return bases[(int)letter];
}

typedef enum { MATCH, MAY_BE_FREE, MISMATCH } Verdict;

static Verdict compare(char probe, char target) {
    unsigned bases = bases_of(target);
    if (!(bases_of(probe) & bases))
        return MISMATCH;
    return bases & (bases - 1) ? MAY_BE_FREE : MATCH;
}

/* A record as one strand reads it, twice over if it is a circle. */
typedef struct {
    char letters[2 * CASE_LENGTH + 1];
    int size, length;
    bool is_minus;
} Strand;

static void read_strand(Strand *strand, const Case *search, int record, bool is_minus) {
    const char *letters = search->records[record];
    strand->size = (int)strlen(letters);
    strand->length = strand->size * (search->circular ? 2 : 1);
    strand->is_minus = is_minus;
    for (int i = 0; i < strand->length; i++) {
        char letter = letters[i % strand->size];
        strand->letters[is_minus ? strand->length - 1 - i : i] =
            (char)(is_minus ? naive_complement(letter) : letter);
    }
}

static bool is_searched(const Case *search, int is_minus) {
    return search->options.strands & (is_minus ? STRAND_MINUS : STRAND_PLUS);
}

static int substitutions(const Case *search, Span probe, const char *site) {
    int errors = 0;
    int free_left = search->options.max_ambiguous;
    for (int from_end = 0; from_end < (int)probe.length && errors <= search->options.errors;
         from_end++) {
        size_t i = probe.length - 1 - (size_t)from_end;
        Verdict verdict = compare(probe.at[i], site[i]);
        if (verdict == MISMATCH || (verdict == MAY_BE_FREE && free_left-- <= 0))
            errors += from_end < search->options.clamp ? FAR : 1;
    }
    return errors;
}

static int compare_found(const void *left, const void *right) {
    int a[6];
    int b[6];
    memcpy(a, left, sizeof a);
    memcpy(b, right, sizeof b);
    for (int i = 0; i < 6; i++)
        if (a[i] != b[i])
            return a[i] - b[i];
    return 0;
}

void naive_search(const Case *search, int laps, FoundList *found) {
    static Strand strand;
    for (int turn = 0; turn < 2 * search->record_count; turn++) {
        read_strand(&strand, search, turn / 2, turn % 2);
        for (int probe = 0; is_searched(search, turn % 2) && probe < search->probe_count; probe++) {
            int length = (int)search->probes[probe].length;
            for (int at = 0; at + length <= strand.length; at++) {
                int start = strand.is_minus ? strand.length - at - length : at;
                Found hit = {turn / 2,
                             start,
                             start + length,
                             turn % 2,
                             probe,
                             substitutions(search, search->probes[probe], strand.letters + at)};
                if (hit.errors <= search->options.errors && start < laps * strand.size)
                    EXPECT(ARRAY_PUSH(found, hit), "no memory");
            }
        }
    }
    ARRAY_SORT(found, compare_found);
}

/* The least edits for the probe against each length of text, with no base inserted at an end. */
static void edit_distances(const Case *search, Span probe, const char *text, int width,
                           int *by_length) {
    static int table[CASE_PROBE_LENGTH + 1][CASE_PROBE_LENGTH + MOST_EDITS + 1][MOST_FREE + 1];
    int rows = (int)probe.length;
    int clamped_from = rows - search->options.clamp;
    int frees = search->options.max_ambiguous;
    for (int column = 0; column <= width; column++)
        by_length[column] = FAR;
    for (int row = 0, least = 0; row <= rows && least <= search->options.errors; row++) {
        int error = row > clamped_from ? FAR : 1;
        least = FAR;
        for (int cell = 0; cell < (width + 1) * (frees + 1); cell++) {
            int column = cell / (frees + 1);
            int spare = cell % (frees + 1);
            int cost = row > 0 ? table[row - 1][column][spare] + error : column * FAR;
            if (row > 0 && column > 0) {
                Verdict verdict = compare(probe.at[row - 1], text[column - 1]);
                cost =
                    MIN(cost, table[row - 1][column - 1][spare] + (verdict == MATCH ? 0 : error));
                if (verdict == MAY_BE_FREE && spare > 0)
                    cost = MIN(cost, table[row - 1][column - 1][spare - 1]);
                if (row < rows)
                    cost = MIN(cost, table[row][column - 1][spare] + error);
            }
            table[row][column][spare] = MIN(cost, FAR);
            least = MIN(least, cost);
            if (row == rows)
                by_length[column] = cost;
        }
    }
}

static bool is_covered(const FoundList *own, Found alignment, int lap) {
    for (size_t i = 0; i < own->count; i++) {
        Found hit = own->items[i];
        if (alignment.errors == 0 && compare_found(&hit, &alignment) == 0)
            return true;
        for (int shift = -lap; alignment.errors > 0 && shift <= lap; shift += MAX(lap, 1))
            if (hit.start + shift < alignment.end && alignment.start < hit.end + shift &&
                hit.errors <= alignment.errors)
                return true;
    }
    return false;
}

static void expect_for_strand(const Case *search, const Strand *strand, Found kind,
                              const FoundList *own) {
    Span probe = search->probes[kind.probe];
    size_t confirmed = 0;
    for (int at = 0; at < strand->length; at++) {
        int distances[CASE_PROBE_LENGTH + MOST_EDITS + 1] = {0};
        int width = MIN((int)probe.length + search->options.errors, strand->length - at);
        edit_distances(search, probe, strand->letters + at, width, distances);
        for (int length = 1; length <= width; length++) {
            int start = strand->is_minus ? strand->length - at - length : at;
            Found alignment = {kind.record,   start,      start + length,
                               kind.is_minus, kind.probe, distances[length]};
            if (alignment.errors > search->options.errors || start >= strand->size)
                continue;
            EXPECT(is_covered(own, alignment, search->circular ? strand->size : 0),
                   "missed %d:%d-%d of probe %d with %d errors", kind.record, start, start + length,
                   kind.probe, alignment.errors);
            confirmed += own->count > 0 &&
                         bsearch(&alignment, own->items, own->count, sizeof(Found), compare_found);
        }
    }
    EXPECT(confirmed == own->count, "a hit of probe %d is no best alignment of its site",
           kind.probe);
    for (size_t i = 1; i < own->count; i++)
        EXPECT(own->items[i].start > own->items[i - 1].start &&
                   own->items[i].end > own->items[i - 1].end,
               "the hit at %d of probe %d is a padded or clipped copy", own->items[i].start,
               kind.probe);
}

void expect_edit_guarantees(const Case *search, const FoundList *found) {
    static Strand strand;
    for (size_t i = 1; i < found->count; i++)
        EXPECT(compare_found(&found->items[i - 1], &found->items[i]) < 0, "hit %zu is out of order",
               i);
    FoundList own = {0};
    for (int turn = 0; turn < 2 * search->record_count * search->probe_count; turn++) {
        Found kind = {.record = turn / 2 / search->probe_count,
                      .is_minus = turn % 2,
                      .probe = turn / 2 % search->probe_count};
        own.count = 0;
        for (size_t i = 0; i < found->count; i++) {
            Found hit = found->items[i];
            if (hit.record == kind.record && hit.is_minus == kind.is_minus &&
                hit.probe == kind.probe)
                EXPECT(is_searched(search, hit.is_minus) && ARRAY_PUSH(&own, hit), "wrong strand");
        }
        read_strand(&strand, search, kind.record, kind.is_minus);
        if (is_searched(search, kind.is_minus))
            expect_for_strand(search, &strand, kind, &own);
    }
    ARRAY_FREE(&own);
}

void expect_spelling(const Case *search, const Found *found, Spelling spelling) {
    const char *record = search->records[found->record];
    int size = (int)strlen(record);
    EXPECT((int)spelling.site.length == found->end - found->start, "the site's length is wrong");
    for (int i = 0; i < found->end - found->start; i++)
        EXPECT(spelling.site.at[i] == (found->is_minus
                                           ? naive_complement(record[(found->end - 1 - i) % size])
                                           : record[(found->start + i) % size]),
               "the site at %d is not the target's text", found->start);
    Span probe = search->probes[found->probe];
    size_t in_probe = 0;
    size_t in_site = 0;
    int errors = 0;
    int freed = 0;
    for (size_t i = 0; i < spelling.diff.length; i++) {
        char mark = spelling.diff.at[i];
        char letter = (char)(mark == '-' ? 0 : spelling.site.at[in_site++]);
        if (mark == '.') {
            EXPECT(compare(probe.at[in_probe], letter) != MISMATCH, "a dot hides a mismatch");
            freed += compare(probe.at[in_probe], letter) == MAY_BE_FREE;
        } else if (mark != '-') {
            EXPECT(is_letter(letter) ? (mark & ~32) == letter : mark == '*' || mark == 'x',
                   "wrong letter in the diff");
        }
        errors += mark != '.';
        in_probe += mark < 'a';
        EXPECT(mark == '.' || (int)(probe.length - in_probe) >= search->options.clamp,
               "an error in the clamp");
    }
    EXPECT(errors == found->errors && in_probe == probe.length && in_site == spelling.site.length &&
               freed <= search->options.max_ambiguous,
           "the diff %s does not fit the hit at %d", spelling.diff.at, found->start);
}
