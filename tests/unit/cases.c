#include "cases.h"

#include "match/shape.h"

int random_in(Random *random, int low, int high) {
    uint64_t mixed = random->state += 0x9e3779b97f4a7c15ULL;
    mixed = (mixed ^ mixed >> 30) * 0xbf58476d1ce4e5b9ULL;
    mixed = (mixed ^ mixed >> 27) * 0x94d049bb133111ebULL;
    return low + (int)((mixed ^ mixed >> 31) % (uint64_t)(high - low + 1));
}

static char pick(Random *random, const char *letters) {
    return letters[random_in(random, 0, (int)strlen(letters) - 1)];
}

static void make_record(Random *random, char *record, int length) {
    for (int at = 0; at < length;) {
        int kind = random_in(random, 0, 19);
        int span = kind == 0  ? random_in(random, 1, 400)
                   : kind < 4 ? random_in(random, 1, 3)
                              : random_in(random, 1, 90);
        int period = random_in(random, 1, 7);
        char other = pick(random, kind == 0 ? "N" : "NNNRYKMSWBDHVX-.*");
        for (int end = MIN(at + span, length); at < end; at++) {
            if (kind < 4)
                record[at] = other;
            else if (kind < 7 && at >= period)
                record[at] = record[at - period];
            else
                record[at] = pick(random, "ACGT");
        }
    }
    record[length] = '\0';
}

static void mutate(Random *random, char *probe, int *length, bool indels) {
    int at = random_in(random, 0, *length - 1);
    int kind = indels ? random_in(random, 0, 2) : 0;
    if (kind == 1 && *length > 1)
        memmove(probe + at, probe + at + 1, (size_t)(--*length - at));
    else if (kind == 2 && *length < CASE_PROBE_LENGTH)
        memmove(probe + at + 1, probe + at, (size_t)((*length)++ - at));
    if (kind != 1)
        probe[at] = pick(random, "ACGT");
}

static int make_probe(Case *made, char *probe, int length) {
    Random *random = &made->random;
    const char *record = made->records[random_in(random, 0, made->record_count - 1)];
    int size = (int)strlen(record);
    int place = random_in(random, 0, 3);
    int overhang = random_in(random, 0, 1) * length / 2;
    int start = place == 0   ? 0
                : place == 1 ? MAX(size - length + overhang, 0)
                             : random_in(random, 0, size);
    bool is_minus = random_in(random, 0, 1);
    for (int i = 0; i < length; i++) {
        char letter = (char)(size > 0 ? record[(start + i) % size] : 'N');
        if (!strchr("ACGT", letter))
            letter = pick(random, "ACGT");
        probe[is_minus ? length - 1 - i : i] = (char)(is_minus ? naive_complement(letter) : letter);
    }
    for (int left = random_in(random, 0, made->options.errors + 1); left > 0; left--)
        mutate(random, probe, &length, made->options.indels);
    while (length <= made->options.errors)
        probe[length++] = 'A';
    int codes = random_in(random, 0, 2) > 0 ? 0 : random_in(random, 1, 1 + length / 3);
    while (codes-- > 0) {
        int at = random_in(random, 0, length - 1);
        probe[at] = pick(random, "NNNRYKMSWBDHV");
    }
    probe[length] = '\0';
    return length;
}

void case_make(Case *made, int seed, CaseShape shape) {
    Random *random = &made->random;
    random->state = (uint64_t)seed * 1000003;
    made->circular = false;
    made->options =
        (MatchOptions){.errors = random_in(random, shape.fewest_errors, shape.most_errors),
                       .indels = shape.indels,
                       .strands = STRAND_BOTH,
                       .simd = simd_best()};
    made->options.expected_bases = random_in(random, 0, 1) ? 1e4 : 1e8;
    if (random_in(random, 0, 3) == 0)
        made->options.clamp = random_in(random, 1, 8);
    if (random_in(random, 0, 3) == 0)
        made->options.max_ambiguous = random_in(random, 1, 3);
    if (random_in(random, 0, 5) == 0)
        made->options.strands = random_in(random, 0, 1) ? STRAND_PLUS : STRAND_MINUS;
    made->record_count = random_in(random, 1, CASE_RECORDS);
    for (int i = 0; i < made->record_count; i++)
        make_record(random, made->records[i],
                    random_in(random, 0, random_in(random, 0, 2) ? shape.most_bases : 40));
    made->probe_count = random_in(random, 1, shape.indels ? 4 : CASE_PROBES);
    for (int i = 0; i < made->probe_count; i++) {
        int longest = random_in(random, 0, 3) ? MIN(shape.longest_probe, 34) : shape.longest_probe;
        int length =
            make_probe(made, made->letters[i], random_in(random, shape.shortest_probe, longest));
        made->probes[i] = (Span){made->letters[i], (size_t)length};
    }
}

Scheme random_scheme(Random *random, int kind, int errors) {
    int key_bases = random_in(random, 2, 10 + 6 * random_in(random, 0, 1));
    int stride = random_in(random, 1, random_in(random, 0, 3) ? 4 : 16);
    int parts = errors + random_in(random, 1, 3);
    if (kind == SCHEME_SEEDS)
        return (Scheme){SCHEME_SEEDS, key_bases, stride, 0, 0};
    if (kind == SCHEME_GAPPED)
        return gapped_scheme(MIN(parts, MAX_PARTS), random_in(random, 1, 5), errors);
    return (Scheme){.kind = (SchemeKind)kind};
}

void collect_hits(const Case *search, const Matcher *matcher, MatchSpace *space, const Chunk *chunk,
                  int first_record, const HitList *hits, FoundList *found) {
    for (size_t i = 0; i < hits->count; i++) {
        const Hit *hit = &hits->items[i];
        int start = (int)(hit->start - chunk->segments.items[hit->segment].origin);
        Found one = {first_record + (int)hit->segment,
                     start,
                     start + (int)hit->length,
                     hit->is_minus,
                     (int)hit->probe,
                     (int)hit->errors};
        Spelling spelling;
        EXPECT(matcher_spell(matcher, space, chunk, hit, &spelling) && ARRAY_PUSH(found, one),
               "no memory");
        expect_spelling(search, &one, spelling);
    }
}

void expect_same(const FoundList *found, const FoundList *expected, const char *how) {
    for (size_t i = 0; i < MAX(found->count, expected->count); i++) {
        Found a = i < found->count ? found->items[i] : (Found){.record = -1};
        Found b = i < expected->count ? expected->items[i] : (Found){.record = -1};
        EXPECT(memcmp(&a, &b, sizeof a) == 0,
               "%s: hit %zu is %d:%d-%d strand %d probe %d errors %d, not %d:%d-%d strand %d probe "
               "%d errors %d",
               how, i, a.record, a.start, a.end, a.is_minus, a.probe, a.errors, b.record, b.start,
               b.end, b.is_minus, b.probe, b.errors);
    }
}

void add_seeded(Suite *suite, const TTest *test, int seeds) {
    int64_t rounds = 1;
    const char *asked = getenv("OLIGREP_TEST_ROUNDS");
    if (asked && !span_to_count(span_of(asked), &rounds))
        rounds = 1;
    TCase *tests = tcase_create(test->name);
    tcase_set_timeout(tests, 120);
    tcase_add_loop_test(tests, test, 0, seeds * (int)rounds);
    suite_add_tcase(suite, tests);
}

int run_suites(Suite *const *suites, size_t count) {
    SRunner *runner = srunner_create(suites[0]);
    for (size_t i = 1; i < count; i++)
        srunner_add_suite(runner, suites[i]);
    srunner_run_all(runner, CK_ENV);
    bool passed = srunner_ntests_failed(runner) == 0 && srunner_ntests_run(runner) > 0;
    srunner_free(runner);
    return passed ? EXIT_SUCCESS : EXIT_FAILURE;
}
