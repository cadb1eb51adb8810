/* The sliding window against trying every two hits. */
#include "pcr/pairer.h"
#include "suites.h"

enum { ASSAYS = 3, NO_PROBE = -2, PROBE_MISSING = -1 };

/* In output order. */
enum {
    RECORD,
    START,
    END,
    IS_MINUS,
    FORWARD_ASSAY,
    REVERSE_ASSAY,
    FORWARD,
    REVERSE,
    FORWARD_START,
    REVERSE_START,
    PROBE_ERRORS,
    COLUMNS
};

typedef struct {
    int at[COLUMNS];
} Amplicon;

typedef ARRAY(Amplicon) Amplicons;

static Case search;
static Probe probes[CASE_PROBES];
static Assay assay_items[ASSAYS];
static uint32_t assay_of[CASE_PROBES], pool_of[CASE_PROBES];
static const Assays assays = {{assay_items, ASSAYS, ASSAYS}, assay_of, pool_of};
static PairRules rules;

static void make_rules(Random *random, Pairing pairing) {
    rules = (PairRules){probes,         &assays,       pairing, search.options.strands,
                        SIZE_NOT_GIVEN, SIZE_NOT_GIVEN};
    search.options.strands = STRAND_BOTH;
    if (random_in(random, 0, 2) == 0)
        rules.min_size = random_in(random, 0, 40);
    if (pairing == PAIRING_POOL || random_in(random, 0, 1))
        rules.max_size = random_in(random, 5, 200);
    for (int i = 0; i < ASSAYS; i++) {
        assay_items[i] = (Assay){.sizes.min = random_in(random, 0, 30)};
        assay_items[i].sizes.max = random_in(random, 30, 150);
    }
    for (int i = 0; i < search.probe_count; i++) {
        assay_of[i] = (uint32_t)random_in(random, 0, ASSAYS - 1);
        pool_of[i] = assay_of[i] / 2;
        probes[i].role = (Role)random_in(random, ROLE_FORWARD, ROLE_PROBE);
        assay_items[assay_of[i]].oligos[probes[i].role]++;
    }
}

static bool may_pair(Found plus, Found minus) {
    Role roles[2] = {probes[plus.probe].role, probes[minus.probe].role};
    if (plus.record != minus.record || plus.is_minus || !minus.is_minus || roles[0] == ROLE_PROBE ||
        roles[1] == ROLE_PROBE || minus.start < plus.start || minus.end < plus.end)
        return false;
    int lap = (int)strlen(search.records[plus.record]);
    if (plus.start >= lap || (minus.start - lap >= plus.start && minus.end - lap >= plus.end))
        return false;
    bool is_cross = assay_of[plus.probe] != assay_of[minus.probe];
    SizeRange sizes = is_cross ? (SizeRange){0, 4000} : assay_items[assay_of[plus.probe]].sizes;
    int size = minus.end - plus.start;
    if (size < (rules.min_size < 0 ? sizes.min : rules.min_size) ||
        size > (rules.max_size < 0 ? sizes.max : rules.max_size))
        return false;
    if (rules.pairing == PAIRING_POOL)
        return pool_of[plus.probe] == pool_of[minus.probe];
    return !is_cross && (rules.pairing == PAIRING_ASSAY || roles[0] != roles[1]);
}

static int best_probe(const FoundList *hits, Found plus, Found minus) {
    uint32_t first = assay_of[plus.probe];
    uint32_t second = assay_of[minus.probe];
    int best = assay_items[first].oligos[ROLE_PROBE] + assay_items[second].oligos[ROLE_PROBE]
                   ? PROBE_MISSING
                   : NO_PROBE;
    for (size_t i = 0; i < hits->count; i++) {
        Found hit = hits->items[i];
        if (hit.record == plus.record && hit.start >= plus.start && hit.end <= minus.end &&
            probes[hit.probe].role == ROLE_PROBE &&
            (assay_of[hit.probe] == first || assay_of[hit.probe] == second))
            best = best < 0 ? hit.errors : MIN(best, hit.errors);
    }
    return best;
}

static int compare_amplicons(const void *left, const void *right) {
    const Amplicon *a = left;
    const Amplicon *b = right;
    for (int i = 0; i < COLUMNS; i++)
        if (a->at[i] != b->at[i])
            return a->at[i] - b->at[i];
    return 0;
}

static void pair_naively(Amplicons *amplicons) {
    FoundList hits = {0};
    naive_search(&search, 2, &hits);
    for (size_t i = 0; hits.count > 0 && i < hits.count * hits.count; i++) {
        Found plus = hits.items[i / hits.count];
        Found minus = hits.items[i % hits.count];
        if (!may_pair(plus, minus))
            continue;
        bool is_minus =
            probes[plus.probe].role == ROLE_REVERSE && probes[minus.probe].role == ROLE_FORWARD;
        Found forward = is_minus ? minus : plus;
        Found reverse = is_minus ? plus : minus;
        Amplicon amplicon = {{plus.record, plus.start, minus.end, is_minus,
                              (int)assay_of[forward.probe], (int)assay_of[reverse.probe],
                              forward.probe, reverse.probe, forward.start, reverse.start,
                              best_probe(&hits, plus, minus)}};
        if (rules.strands & (is_minus ? STRAND_MINUS : STRAND_PLUS))
            EXPECT(ARRAY_PUSH(amplicons, amplicon), "no memory");
    }
    ARRAY_SORT(amplicons, compare_amplicons);
    ARRAY_FREE(&hits);
}

typedef struct {
    Pairer *pairer;
    const Batch *batch;
    Amplicons amplicons;
} Collector;

static bool take_product(void *context, const Product *product) {
    Collector *collector = context;
    uint32_t segment = product->forward->segment;
    int64_t origin = collector->batch->chunk->segments.items[segment].origin;
    int missing = product->has_probe ? PROBE_MISSING : NO_PROBE;
    Amplicon amplicon = {
        {(int)(collector->batch->first_record + segment), (int)(product->start - origin),
         (int)(product->end - origin), product->is_minus, (int)product->forward_assay,
         (int)product->reverse_assay, (int)product->forward->probe, (int)product->reverse->probe,
         (int)(product->forward->start - origin), (int)(product->reverse->start - origin),
         product->probe ? (int)product->probe->errors : missing}};
    return ARRAY_PUSH(&collector->amplicons, amplicon);
}

/* Feeds each batch in pieces, as the matcher does where hits are dense. */
static SinkStatus take_hits(void *context, const Batch *batch, Error *error) {
    (void)error;
    Collector *collector = context;
    const HitList *hits = batch->hits;
    collector->batch = batch;
    size_t fed = 0;
    for (size_t end = 1; end < hits->count; end++) {
        if (end - fed < 7 || hits->items[end].start == hits->items[end - 1].start)
            continue;
        HitList piece = {hits->items + fed, end - fed, 0};
        EXPECT(pairer_feed(collector->pairer, batch->chunk, &piece, hits->items[end].start),
               "no memory");
        fed = end;
    }
    HitList rest = {fed > 0 ? hits->items + fed : hits->items, hits->count - fed, 0};
    return pairer_feed(collector->pairer, batch->chunk, &rest, batch->cursor) ? SINK_MORE
                                                                              : SINK_FAILED;
}

START_TEST(products_for_each_pairing_linear_and_circular) {
    case_make(&search, _i, (CaseShape){1200, 5, 8, 0, 1, false});
    search.circular = _i % 2;
    make_rules(&search.random, (Pairing)(_i / 2 % 3));
    Amplicons expected = {0};
    pair_naively(&expected);

    Collector collector = {0};
    search.options.lookahead = product_reach(&rules);
    Matcher *matcher = matcher_create(search.probes, (size_t)search.probe_count, &search.options);
    collector.pairer = pairer_create(&rules, take_product, &collector);
    ck_assert(matcher && collector.pairer);
    search_through_files(&search, matcher, take_hits, &collector);
    ck_assert_uint_eq(collector.amplicons.count, expected.count);
    for (size_t i = 0; i < expected.count; i++)
        EXPECT(compare_amplicons(&collector.amplicons.items[i], &expected.items[i]) == 0,
               "product %zu should start at %d", i, expected.items[i].at[START]);
    pairer_destroy(collector.pairer);
    matcher_destroy(matcher);
    ARRAY_FREE(&collector.amplicons);
    ARRAY_FREE(&expected);
}

Suite *pairing_suite(void) {
    Suite *suite = suite_create("pairing");
    add_seeded(suite, products_for_each_pairing_linear_and_circular, 180);
    return suite;
}
