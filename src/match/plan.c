#include "match/plan.h"

#include <math.h>

#include "match/scan_list.h"
#include "match/seed_table.h"

/* Costs are nanoseconds on an AMD Zen 4. Only their ratios matter; `bench/run sweeps plans` checks
 * the choices they lead to. */
typedef struct {
    double lookup;      /* one key tested in a bitmap that is in the first-level cache */
    double column;      /* one pattern base compared with one target base, bit-sliced */
    double planes;      /* preparing one target base for that */
    double edit_column; /* one step of Myers' algorithm in one lane */
} KernelCosts;

static const KernelCosts kernel_costs[SIMD_LEVELS] = {
    {3.00, 0.0020, 0.14, 0.85},
    {0.75, 0.0013, 0.04, 0.31},
    {0.65, 0.0009, 0.035, 0.22},
};

#define CANDIDATE_COST 4.0
#define LISTED_SEED_COST 3.0
#define SUSPECT_COST 25.0
#define EDIT_SUSPECT_COST 300.0
#define KEY_BUILD_COST 30.0 /* above its true cost, since other threads wait for it */
#define EDIT_KEY_BUILD_COST 90.0
#define SEED_BUILD_COST 120.0
#define WORD_ORDER_COST 5.0
#define STREAMED_BYTE_COST 0.25
#define GENOME_SKEW 1.2 /* real words meet more often than random ones */

enum { EXACT_CLASSES = 40, MAX_SCHEMES = 192 };

int length_class(int length) {
    if (length <= EXACT_CLASSES)
        return length;
    int found = EXACT_CLASSES;
    while (found + 1 < LENGTH_CLASSES && class_length(found + 1) <= length)
        found++;
    return found;
}

int class_length(int length_class) {
    int length = MIN(length_class, EXACT_CLASSES);
    for (int step = EXACT_CLASSES; step < length_class; step++)
        length += length / (length < 100 ? 8 : 3);
    return length;
}

/* What a random read from so many bytes adds, with many reads in flight. */
static double cache_cost(double bytes) {
    static const double by_doubling[] = {0, 0.1, 0.15, 0.2, 0.35, 0.65, 1.1, 1.8, 3, 5, 7, 8, 9};
    size_t step = 0;
    while (step + 1 < COUNT_OF(by_doubling) && bytes > 1.4 * (double)(32768U << step))
        step++;
    return by_doubling[step];
}

static double candidate_cost(const Plan *plan) {
    if (!plan->tolerance.indels)
        return LISTED_SEED_COST;
    if (plan->tolerance.errors > MAX_CHECKED_EDITS)
        return EDIT_SUSPECT_COST;
    return 3 + kernel_costs[plan->simd].edit_column * (24 + 2 * plan->tolerance.errors);
}

static double key_space(Scheme scheme) {
    return (double)(1ULL << 2 * scheme.key_bases);
}

static double build_cost(const Plan *plan) {
    return (plan->tolerance.indels ? EDIT_KEY_BUILD_COST : KEY_BUILD_COST) / plan->expected_bases;
}

/* One table, for each base of the target. */
static double table_cost(const Plan *plan, Scheme scheme, double keys, double seeds, int bits) {
    double slots = (double)(1ULL << bits);
    double met =
        GENOME_SKEW * keys / key_space(scheme) + (slots < key_space(scheme) ? keys / slots : 0);
    double occupied = met / (1 + met / 2 > met ? 1 + met / 2 : met);
    double bytes = slots / 8 + slots / 16 + 4 * keys + 16 * seeds;
    double misses =
        cache_cost(slots / 8) + occupied * 1.5 * cache_cost(bytes) + met * cache_cost(16 * seeds);
    if (scheme.kind == SCHEME_GAPPED)
        misses = MIN(misses, bytes * STREAMED_BYTE_COST / MIN(plan->expected_bases / 8, 8e6));
    double lookup = kernel_costs[plan->simd].lookup + occupied * CANDIDATE_COST +
                    met * candidate_cost(plan) + misses;
    return lookup / scheme.stride + (keys + slots / 512) * build_cost(plan) +
           seeds * SEED_BUILD_COST / plan->expected_bases;
}

static int cheapest_slot_bits(const Plan *plan, Scheme scheme, double keys, double seeds,
                              double *cost) {
    int best = 0;
    *cost = INFINITY;
    int most = MIN(2 * MAX(scheme.key_bases, 1), 28);
    for (int bits = most; bits >= MIN(most, 16); bits--) {
        double with_bits = table_cost(plan, scheme, keys, seeds, bits);
        if (best == 0 || with_bits < *cost) {
            best = bits;
            *cost = with_bits;
        }
    }
    return best;
}

int plan_slot_bits(const Plan *plan, Scheme scheme, double keys) {
    double cost;
    return cheapest_slot_bits(plan, scheme, keys, 0, &cost);
}

static double scan_cost(const Plan *plan, int length) {
    const KernelCosts *costs = &kernel_costs[plan->simd];
    int errors = plan->tolerance.errors;
    if (plan->tolerance.indels)
        return errors > MAX_CHECKED_EDITS ? 4 + length / 16.0 : costs->edit_column;
    if (errors > MAX_SLICED_ERRORS)
        return SUSPECT_COST;
    return costs->column * sliced_window(length, errors) * (1 + 0.35 * counter_bits(errors));
}

/* Running totals over the length classes in use, for one scheme. */
typedef struct {
    Scheme scheme;
    int shape_count;
    int unusable[LENGTH_CLASSES + 1];
    double keys[LENGTH_CLASSES + 1], seeds[LENGTH_CLASSES + 1];
} Totals;

typedef struct {
    int count;
    int classes[LENGTH_CLASSES];
    double patterns[LENGTH_CLASSES + 1], scan_costs[LENGTH_CLASSES + 1]; /* running totals */
} Census;

static void take_census(Census *census, const Plan *plan, const Patterns *patterns) {
    size_t in_class[LENGTH_CLASSES] = {0};
    for (size_t i = 0; i < patterns->count; i++)
        in_class[length_class(effective_length(&patterns->items[i]))]++;
    *census = (Census){0};
    for (int found = 0; found < LENGTH_CLASSES; found++) {
        if (in_class[found] == 0)
            continue;
        int at = census->count++;
        double count = (double)in_class[found];
        census->classes[at] = found;
        census->patterns[at + 1] = census->patterns[at] + count;
        census->scan_costs[at + 1] =
            census->scan_costs[at] + count * scan_cost(plan, MAX(class_length(found), 1));
    }
}

static void add_up(Totals *totals, Scheme scheme, const Plan *plan, const Census *census) {
    Shape shapes[MAX_SHAPES];
    *totals = (Totals){.scheme = scheme};
    totals->shape_count = scheme_shapes(scheme, plan->tolerance.errors, shapes);
    int placements = 0;
    for (int i = 0; i < totals->shape_count; i++)
        placements += shapes[i].placements;
    for (int i = 0; i < census->count; i++) {
        int length = class_length(census->classes[i]);
        double keys = placements;
        double seeds = placements;
        bool is_usable = totals->shape_count > 0;
        if (scheme.kind == SCHEME_GAPPED) {
            is_usable &= !plan->tolerance.indels && length >= scheme.parts * scheme.part_bases;
        } else {
            Layout layout = layout_choose(scheme, plan->tolerance, length);
            keys = layout.keys;
            seeds = layout.count * scheme.stride;
            is_usable &= keys < 1e6;
        }
        double count = is_usable ? census->patterns[i + 1] - census->patterns[i] : 0;
        totals->unusable[i + 1] = totals->unusable[i] + !is_usable;
        totals->keys[i + 1] = totals->keys[i] + (is_usable ? count * keys : 0);
        totals->seeds[i + 1] = totals->seeds[i] + count * seeds;
    }
}

/* Keeps the tables in proportion to the probes, however long the target. */
static double key_budget(double patterns) {
    return MAX(MIN(1.5e6 + 200 * patterns, 4e7), 4 * patterns);
}

static double group_cost(const Plan *plan, const Census *census, const Totals *totals, int from,
                         int to) {
    double keys = totals->keys[to] - totals->keys[from];
    double seeds = totals->seeds[to] - totals->seeds[from];
    if (totals->unusable[to] > totals->unusable[from] ||
        keys + 5 * seeds > 3 * key_budget(census->patterns[to] - census->patterns[from]) ||
        keys > key_budget(census->patterns[to] - census->patterns[from]))
        return INFINITY;
    double cost;
    (void)cheapest_slot_bits(plan, totals->scheme, keys / totals->shape_count,
                             seeds / totals->shape_count, &cost);
    return cost * totals->shape_count +
           (totals->scheme.kind == SCHEME_GAPPED ? WORD_ORDER_COST : 0);
}

static int list_schemes(const Plan *plan, Scheme forced, Scheme schemes[MAX_SCHEMES]) {
    static const int strides[] = {1, 2, 3, 4, 6, 8, 12, 16};
    int errors = plan->tolerance.errors;
    if (forced.kind != SCHEME_AUTO) {
        schemes[0] = forced.kind == SCHEME_GAPPED
                         ? gapped_scheme(forced.parts, forced.part_bases, errors)
                         : forced;
        return forced.kind != SCHEME_SCAN;
    }
    int count = 0;
    for (int key_bases = 5; key_bases <= MAX_KEY_BASES; key_bases++)
        for (size_t i = 0; i < COUNT_OF(strides); i++)
            schemes[count++] = (Scheme){SCHEME_SEEDS, key_bases, strides[i], 0, 0};
    for (int kept = 2; errors > 0 && kept <= 4 && errors + kept <= MAX_PARTS; kept++)
        for (int bases = 2; bases * kept <= MAX_KEY_BASES; bases++)
            schemes[count++] = gapped_scheme(errors + kept, bases, errors);
    return count;
}

/* The cheapest group for census classes [from, to). A forced scheme wins wherever it can serve. */
static Group best_group(const Plan *plan, const Census *census, const Totals *totals, int count,
                        bool is_forced, int from, int to) {
    double scanning = census->scan_costs[to] - census->scan_costs[from];
    Group best = {{.kind = SCHEME_SCAN}, census->classes[from], census->classes[to - 1], 0, 0};
    best.cost = (scanning + kernel_costs[plan->simd].planes) * (is_forced ? 1e12 : 1);
    for (int i = 0; i < count; i++) {
        double cost = group_cost(plan, census, &totals[i], from, to);
        if (cost < best.cost) {
            best.scheme = totals[i].scheme;
            best.cost = cost;
        }
    }
    if (best.scheme.kind == SCHEME_SCAN) {
        best.cost = scanning + kernel_costs[plan->simd].planes;
        return best;
    }
    double patterns = census->patterns[to] - census->patterns[from];
    double key_cost = build_cost(plan) + GENOME_SKEW * (CANDIDATE_COST + candidate_cost(plan)) /
                                             key_space(best.scheme) / best.scheme.stride;
    best.key_limit = is_forced ? 1e5 : MIN(scanning / patterns / key_cost, 1e6);
    return best;
}

/* Splits the length classes into the runs that cost least in all. */
bool plan_choose(Plan *plan, const Patterns *patterns, Scheme forced) {
    Census census;
    take_census(&census, plan, patterns);
    Scheme schemes[MAX_SCHEMES];
    int count = list_schemes(plan, forced, schemes);
    Totals *totals = allocate_zeroed((size_t)count, sizeof *totals);
    if (!totals)
        return false;
    for (int i = 0; i < count; i++)
        add_up(&totals[i], schemes[i], plan, &census);

    double costs[LENGTH_CLASSES + 1] = {0};
    Group last_group[LENGTH_CLASSES + 1];
    int last_from[LENGTH_CLASSES + 1] = {0};
    bool is_forced = forced.kind != SCHEME_AUTO;
    for (int to = 1; to <= census.count; to++) {
        for (int from = 0; from < to; from++) {
            Group group = best_group(plan, &census, totals, count, is_forced, from, to);
            bool is_declined = is_forced && group.scheme.kind != forced.kind;
            double cost = costs[from] + (is_declined ? 1e12 * (to - from) : group.cost);
            if (from == 0 || cost < costs[to]) {
                costs[to] = cost;
                last_group[to] = group;
                last_from[to] = from;
            }
        }
    }
    plan->group_count = 0;
    for (int to = census.count; to > 0; to = last_from[to])
        plan->groups[plan->group_count++] = last_group[to];
    free(totals);
    return true;
}

bool scheme_parse(Span text, Scheme *scheme) {
    Span kind = span_split(&text, ':');
    if (span_is_one_of(kind, "scan")) {
        *scheme = (Scheme){.kind = SCHEME_SCAN};
        return text.length == 0;
    }
    int64_t first;
    int64_t second;
    if (!span_to_count(span_split(&text, '/'), &first) || !span_to_count(text, &second) ||
        first < 1 || first > MAX_KEY_BASES || second < 1 || second > MAX_STRIDE)
        return false;
    if (span_is_one_of(kind, "seeds")) {
        *scheme = (Scheme){SCHEME_SEEDS, (int)first, (int)second, 0, 0};
        return true;
    }
    *scheme = gapped_scheme((int)first, (int)second, 0);
    return span_is_one_of(kind, "gapped") && first <= MAX_PARTS;
}
