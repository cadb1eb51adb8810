/* Every plan and kernel against the naive search. Needs no htslib, so it cross-compiles easily. */
#include <stdio.h>

#include "cases.h"
#include "seq/iupac.h"

enum { EVERY_START = -1 };

static Case search;

static void pack_records(Chunk *chunk) {
    for (int i = 0; i < search.record_count; i++) {
        int64_t begin = chunk->seq.length;
        int64_t end = begin + (int64_t)strlen(search.records[i]);
        Segment segment = {begin, end, begin, end, begin, end, begin, end - begin, 0, 0, true};
        ck_assert(packed_append_letters(&chunk->seq, search.records[i], (size_t)(end - begin)));
        ck_assert(ARRAY_PUSH(&chunk->segments, segment));
    }
    ck_assert(packed_seal(&chunk->seq));
}

/* With a start, searches the first record as a chunk that owns only that base would. */
static void match_directly(FoundList *found, int only_start) {
    Chunk chunk;
    HitList hits = {0};
    chunk_init(&chunk, search.options.simd);
    pack_records(&chunk);
    if (only_start != EVERY_START) {
        chunk.segments.items[0].own_begin = only_start;
        chunk.segments.items[0].own_end = only_start + 1;
    }
    Matcher *matcher = matcher_create(search.probes, (size_t)search.probe_count, &search.options);
    MatchSpace *space = match_space_create();
    ck_assert(matcher && space);
    for (int64_t cursor = MAX(only_start, 0); cursor < chunk.seq.length;)
        ck_assert(matcher_scan(matcher, space, &chunk, &cursor, &hits));
    found->count = 0;
    collect_hits(&search, matcher, space, &chunk, 0, &hits, found);
    ARRAY_FREE(&hits);
    match_space_destroy(space);
    matcher_destroy(matcher);
    chunk_destroy(&chunk);
}

static void expect_from_every_path(FoundList *expected, int only_start) {
    FoundList found = {0};
    for (int kind = SCHEME_AUTO; kind <= SCHEME_GAPPED; kind++) {
        Scheme scheme = search.options.forced =
            random_scheme(&search.random, kind, search.options.errors);
        for (search.options.simd = 0; search.options.simd <= simd_best(); search.options.simd++) {
            char how[80];
            (void)snprintf(how, sizeof how, "%s, scheme %d with %d/%d",
                           simd_name(search.options.simd), kind, scheme.key_bases, scheme.stride);
            match_directly(&found, only_start);
            expect_same(&found, expected, how);
        }
    }
    ARRAY_FREE(&found);
    ARRAY_FREE(expected);
}

static void check_mismatches(int seed, CaseShape shape) {
    FoundList expected = {0};
    case_make(&search, seed, shape);
    naive_search(&search, 1, &expected);
    expect_from_every_path(&expected, EVERY_START);
}

static void check_edits(int seed, CaseShape shape) {
    FoundList first = {0};
    case_make(&search, seed, shape);
    match_directly(&first, EVERY_START);
    expect_edit_guarantees(&search, &first);
    expect_from_every_path(&first, EVERY_START);
}

START_TEST(mismatches_for_lengths_1_to_200) {
    check_mismatches(_i, (CaseShape){1500, 1, 200, 0, 5, false});
}

START_TEST(mismatches_for_primers_in_long_records) {
    check_mismatches(_i, (CaseShape){CASE_LENGTH, 16, 30, 0, 4, false});
}

START_TEST(more_mismatches_than_a_kernel_counts) {
    check_mismatches(_i, (CaseShape){600, 30, 200, 6, 140, false});
}

START_TEST(edits_for_lengths_1_to_200) {
    check_edits(_i, (CaseShape){300, 1, 200, 1, 5, true});
}

START_TEST(edits_for_primers) {
    check_edits(_i, (CaseShape){2500, 16, 30, 1, 3, true});
}

START_TEST(more_edits_than_a_lane_checks) {
    check_edits(_i, (CaseShape){200, 30, 80, 6, 16, true});
}

/* With one probe and one start, a filter has no slack at either end of its range. */
START_TEST(a_hit_at_both_edges_of_a_range) {
    FoundList all = {0};
    for (int seed = 100 * _i; all.count == 0; seed++) {
        case_make(&search, seed, (CaseShape){200, 16, 34, 1, 3, _i % 3 == 0});
        search.record_count = search.probe_count = 1;
        match_directly(&all, EVERY_START);
    }
    FoundList expected = {0};
    int start = all.items[all.count / 2].start;
    for (size_t i = 0; i < all.count; i++)
        ck_assert(all.items[i].start != start || ARRAY_PUSH(&expected, all.items[i]));
    ARRAY_FREE(&all);
    expect_from_every_path(&expected, start);
}

START_TEST(packing_keeps_every_base_and_counts_lines) {
    enum { BYTES = 10000 };
    static char text[BYTES + 1 + PACK_SLACK];
    static char expected[BYTES];
    static char letters[BYTES];
    Random random = {(uint64_t)_i};
    size_t count = (size_t)random_in(&random, 0, BYTES);
    int line = random_in(&random, 1, 200);
    size_t bases = 0;
    size_t lines = 0;
    for (size_t i = 0; i < count; i++) {
        int choice = random_in(&random, 0, line) == 0 ? random_in(&random, 10, 11)
                                                      : random_in(&random, 0, 9);
        text[i] = "ACGTUacgtu\n\r"[choice];
        lines += choice == 10;
        if (choice < 10)
            expected[bases++] = "ACGTT"[choice % 5];
    }
    do
        text[count] = (char)random_in(&random, 0, 255);
    while (set_size(set_of(text[count])) == 1 || text[count] == '\n' || text[count] == '\r');
    for (SimdLevel simd = 0; simd <= simd_best(); simd++) {
        static PackedSeq seq;
        Copied copied;
        packed_init(&seq, simd);
        ck_assert(packed_append_lines(&seq, text, BYTES + 1, '\n', &copied) && packed_seal(&seq));
        ck_assert(copied.bytes == count && copied.bases == bases && copied.lines == lines);
        packed_letters(&seq, 0, seq.length, letters);
        ck_assert(memcmp(letters, expected, bases) == 0);
        packed_destroy(&seq);
    }
}

int main(void) {
    Suite *suite = suite_create("matcher");
    add_seeded(suite, packing_keeps_every_base_and_counts_lines, 60);
    add_seeded(suite, mismatches_for_lengths_1_to_200, 120);
    add_seeded(suite, mismatches_for_primers_in_long_records, 100);
    add_seeded(suite, more_mismatches_than_a_kernel_counts, 15);
    add_seeded(suite, edits_for_lengths_1_to_200, 80);
    add_seeded(suite, edits_for_primers, 50);
    add_seeded(suite, more_edits_than_a_lane_checks, 10);
    add_seeded(suite, a_hit_at_both_edges_of_a_range, 150);
    return run_suites(&suite, 1);
}
