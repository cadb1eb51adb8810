/* Seeded random searches, and the naive answers to them. */
#ifndef OLIGREP_TESTS_CASES_H
#define OLIGREP_TESTS_CASES_H

#include <check.h>

#include "match/matcher.h"

enum { CASE_RECORDS = 5, CASE_PROBES = 12, CASE_LENGTH = 6000, CASE_PROBE_LENGTH = 200 };

/* Unlike ck_assert, this costs nothing while it holds. */
#define EXPECT(condition, ...)                                                                     \
    do {                                                                                           \
        if (!(condition))                                                                          \
            ck_abort_msg(__VA_ARGS__);                                                             \
    } while (0)

typedef struct {
    uint64_t state;
} Random;

/* From `low` to `high`, both included. */
int random_in(Random *random, int low, int high);

typedef struct {
    Random random;
    int record_count, probe_count;
    char records[CASE_RECORDS][CASE_LENGTH + 1];
    char letters[CASE_PROBES][CASE_PROBE_LENGTH + 1];
    Span probes[CASE_PROBES];
    MatchOptions options;
    bool circular;
} Case;

typedef struct {
    int most_bases, shortest_probe, longest_probe, fewest_errors, most_errors;
    bool indels;
} CaseShape;

/* Records with N runs and tandem repeats, and probes planted in them with errors. */
void case_make(Case *made, int seed, CaseShape shape);

typedef struct {
    int record, start, end, is_minus, probe, errors;
} Found;

typedef ARRAY(Found) FoundList;

char naive_complement(char letter);

/* Every hit with substitutions, in output order, by comparing letters. With `laps` of 2 a circle's
 * hits come round again, as far as they fit. */
void naive_search(const Case *search, int laps, FoundList *found);

/* Holds hits to the guarantees of -e, by plain dynamic programming. */
void expect_edit_guarantees(const Case *search, const FoundList *found);

/* Checks that a spelled hit is the target's text, and that its diff turns the probe into it. */
void expect_spelling(const Case *search, const Found *found, Spelling spelling);

void expect_same(const FoundList *found, const FoundList *expected, const char *how);

/* Appends a chunk's hits, and checks their spelling. */
void collect_hits(const Case *search, const Matcher *matcher, MatchSpace *space, const Chunk *chunk,
                  int first_record, const HitList *hits, FoundList *found);

/* A plan for the seed: one of each kind in turn, with random sizes. */
Scheme random_scheme(Random *random, int kind, int errors);

/* Runs the suites, and returns an exit status. */
int run_suites(Suite *const *suites, size_t count);

/* Adds a test that runs for each seed below `seeds`, times OLIGREP_TEST_ROUNDS. */
void add_seeded(Suite *suite, const TTest *test, int seeds);

#endif
