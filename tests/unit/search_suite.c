/* Reader, chunks, threads and matcher together, against the naive search. */
#include <stdio.h>
#include <unistd.h>

#include "suites.h"

static void put_wrapped(FILE *file, Random *random, const char *record, bool as_quality,
                        const char *line_end) {
    int width = random_in(random, 0, 1) ? random_in(random, 1, 130) : CASE_LENGTH;
    for (int at = 0; record[at]; at++) {
        char letter = record[at];
        if (as_quality)
            letter = "@>+I"[random_in(random, 0, 3)];
        else if (is_letter(letter) && random_in(random, 0, 3) == 0)
            letter = (char)(letter == 'T' && random_in(random, 0, 1) ? 'u' : letter | 32);
        (void)fprintf(file, "%c%s", letter,
                      (at + 1) % width == 0 || !record[at + 1] ? line_end : "");
    }
}

static void put_record(FILE *file, Random *random, const char *record, bool is_fastq,
                       const char *line_end) {
    (void)fprintf(file, "%cr description%s", is_fastq ? '@' : '>', line_end);
    put_wrapped(file, random, record, false, line_end);
    if (is_fastq) {
        (void)fprintf(file, "+%s", line_end);
        put_wrapped(file, random, record, true, line_end);
    }
}

void search_through_files(Case *search, const Matcher *matcher, Sink sink, void *context) {
    Random *random = &search->random;
    char names[CASE_RECORDS][32];
    const char *paths[CASE_RECORDS];
    size_t files = 0;
    for (int record = 0; record < search->record_count; files++) {
        (void)snprintf(names[files], sizeof names[files], "/tmp/oligrep-test-XXXXXX");
        paths[files] = names[files];
        int descriptor = mkstemp(names[files]);
        ck_assert_int_ge(descriptor, 0);
        FILE *file = fdopen(descriptor, "w");
        ck_assert_ptr_nonnull(file);
        bool is_fastq = random_in(random, 0, 2) == 0;
        const char *line_end = (const char *[]){"\n", "\n", "\r\n", "\r"}[random_in(random, 0, 3)];
        for (int end = random_in(random, record + 1, search->record_count); record < end; record++)
            put_record(file, random, search->records[record], is_fastq, line_end);
        ck_assert_int_eq(fclose(file), 0);
    }
    SearchJob job = {
        .paths = paths, .path_count = files, .matcher = matcher, .sink = sink, .context = context};
    job.threads = random_in(random, 1, 4);
    job.chunking = (ChunkOptions){.chunk_bases = random_in(random, 1, 700),
                                  .left_context = matcher_left_context(matcher),
                                  .right_context = matcher_right_context(matcher),
                                  .circular = search->circular};
    job.chunking.simd = (SimdLevel)random_in(random, 0, (int)simd_best());
    SearchTotals totals;
    Error error;
    bool ok = search_run(&job, &totals, &error);
    while (files > 0)
        (void)unlink(paths[--files]);
    ck_assert_msg(ok, "%s", error.message);
    ck_assert_uint_eq(totals.records, (uint64_t)search->record_count);
}

static Case search;

typedef struct {
    Matcher *matcher;
    FoundList *found;
} Collector;

static SinkStatus collect(void *context, const Batch *batch, Error *error) {
    (void)error;
    const Collector *collector = context;
    collect_hits(&search, collector->matcher, batch->space, batch->chunk, (int)batch->first_record,
                 batch->hits, collector->found);
    return SINK_MORE;
}

static void search_once(FoundList *found) {
    search.options.forced =
        random_scheme(&search.random, random_in(&search.random, 0, 3), search.options.errors);
    Collector collector = {
        matcher_create(search.probes, (size_t)search.probe_count, &search.options), found};
    ck_assert_ptr_nonnull(collector.matcher);
    found->count = 0;
    search_through_files(&search, collector.matcher, collect, &collector);
    matcher_destroy(collector.matcher);
}

static void expect_from_any_cut(FoundList *expected) {
    FoundList found = {0};
    for (int i = 0; i < 3; i++) {
        search_once(&found);
        expect_same(&found, expected, "in chunks");
    }
    ARRAY_FREE(&found);
    ARRAY_FREE(expected);
}

START_TEST(mismatches_across_chunks_lines_and_the_origin) {
    FoundList expected = {0};
    case_make(&search, _i, (CaseShape){3000, 1, _i % 3 ? 30 : 200, 0, 5, false});
    search.circular = _i % 2;
    naive_search(&search, 1, &expected);
    expect_from_any_cut(&expected);
}

START_TEST(edits_across_chunks_lines_and_the_origin) {
    FoundList first = {0};
    case_make(&search, _i, (CaseShape){700, 2, 30, 1, 5, true});
    search.circular = _i % 2;
    search_once(&first);
    expect_edit_guarantees(&search, &first);
    expect_from_any_cut(&first);
}

START_TEST(edits_on_circles_shorter_than_their_probes) {
    FoundList found = {0};
    case_make(&search, _i, (CaseShape){12, 2, 30, 1, 5, true});
    search.circular = true;
    search_once(&found);
    expect_edit_guarantees(&search, &found);
    ARRAY_FREE(&found);
}

Suite *search_suite(void) {
    Suite *suite = suite_create("search");
    add_seeded(suite, mismatches_across_chunks_lines_and_the_origin, 120);
    add_seeded(suite, edits_across_chunks_lines_and_the_origin, 80);
    add_seeded(suite, edits_on_circles_shorter_than_their_probes, 100);
    return suite;
}
