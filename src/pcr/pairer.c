/* Hits wait in a window until all within a product's length of them have come. Its minus-strand
 * hits and probe hits are then sorted by group and start, so that each plus-strand hit finds its
 * partners by binary search, however many assays there are. */
#include "pcr/pairer.h"

typedef struct {
    uint64_t group;
    const Hit *hit;
} Entry;

typedef ARRAY(Entry) Index;

struct Pairer {
    const PairRules *rules;
    int64_t reach;
    ProductSink sink;
    void *context;
    HitList window;
    size_t kept; /* hits that the last round left in the window */
    Index partners, probes;
    ARRAY(Product) products; /* with one start */
};

SizeRange product_sizes(const PairRules *rules, const Assay *assay) {
    SizeRange sizes =
        assay && assay->sizes.max > 0 ? assay->sizes : (SizeRange){0, DEFAULT_MAX_SIZE};
    return (SizeRange){rules->min_size == SIZE_NOT_GIVEN ? sizes.min : rules->min_size,
                       rules->max_size == SIZE_NOT_GIVEN ? sizes.max : rules->max_size};
}

int64_t product_reach(const PairRules *rules) {
    int64_t reach = rules->pairing == PAIRING_POOL ? product_sizes(rules, NULL).max : 0;
    for (size_t i = 0; i < rules->assays->assays.count; i++)
        reach = MAX(reach, product_sizes(rules, &rules->assays->assays.items[i]).max);
    return MIN(reach, INT64_MAX / 64);
}

Pairer *pairer_create(const PairRules *rules, ProductSink sink, void *context) {
    Pairer *pairer = allocate_zeroed(1, sizeof *pairer);
    if (pairer)
        *pairer = (Pairer){
            .rules = rules, .reach = product_reach(rules), .sink = sink, .context = context};
    return pairer;
}

void pairer_destroy(Pairer *pairer) {
    if (!pairer)
        return;
    ARRAY_FREE(&pairer->window);
    ARRAY_FREE(&pairer->partners);
    ARRAY_FREE(&pairer->probes);
    ARRAY_FREE(&pairer->products);
    free(pairer);
}

/* Two hits can pair only if their groups are equal. */
static uint64_t group_of(const PairRules *rules, const Hit *hit) {
    uint64_t assay = rules->assays->assay_of[hit->probe];
    if (rules->pairing == PAIRING_STRICT)
        return 2 * assay + ((rules->probes[hit->probe].role == ROLE_FORWARD) == hit->is_minus);
    return rules->pairing == PAIRING_POOL ? rules->assays->pool_of[hit->probe] : assay;
}

static int compare_entries(const void *left, const void *right) {
    const Entry *a = left;
    const Entry *b = right;
    return a->group != b->group ? COMPARE(a->group, b->group) : COMPARE(a->hit, b->hit);
}

static bool index_window(Pairer *pairer) {
    const PairRules *rules = pairer->rules;
    pairer->partners.count = pairer->probes.count = 0;
    for (size_t i = 0; i < pairer->window.count; i++) {
        const Hit *hit = &pairer->window.items[i];
        if (rules->probes[hit->probe].role == ROLE_PROBE) {
            if (!ARRAY_PUSH(&pairer->probes, ((Entry){rules->assays->assay_of[hit->probe], hit})))
                return false;
        } else if (hit->is_minus &&
                   !ARRAY_PUSH(&pairer->partners, ((Entry){group_of(rules, hit), hit}))) {
            return false;
        }
    }
    ARRAY_SORT(&pairer->partners, compare_entries);
    ARRAY_SORT(&pairer->probes, compare_entries);
    return true;
}

static size_t first_from(const Index *index, uint64_t group, int64_t start) {
    size_t low = 0;
    for (size_t high = index->count; low < high;) {
        const Entry *middle = &index->items[(low + high) / 2];
        if (middle->group < group || (middle->group == group && middle->hit->start < start))
            low = (low + high) / 2 + 1;
        else
            high = (low + high) / 2;
    }
    return low;
}

static const Hit *hit_before(const Index *index, size_t at, uint64_t group, int64_t end) {
    bool is_wanted =
        at < index->count && index->items[at].group == group && index->items[at].hit->start < end;
    return is_wanted ? index->items[at].hit : NULL;
}

static void find_probe(const Pairer *pairer, uint32_t assay, Product *product) {
    if (pairer->rules->assays->assays.items[assay].oligos[ROLE_PROBE] == 0)
        return;
    product->has_probe = true;
    const Hit *hit;
    for (size_t at = first_from(&pairer->probes, assay, product->start);
         (!product->probe || product->probe->errors > 0) &&
         (hit = hit_before(&pairer->probes, at, assay, product->end));
         at++)
        if (hit_end(hit) <= product->end &&
            (!product->probe || hit->errors < product->probe->errors))
            product->probe = hit;
}

/* Past a circle's origin every site comes round again. One that pairs on its first lap would give
 * the same product with a whole turn added. */
static bool paired_a_lap_before(const Segment *segment, const Hit *plus, const Hit *minus) {
    int64_t lap = segment->record_length;
    return lap >= 0 && minus->start - lap >= plus->start && hit_end(minus) - lap >= hit_end(plus);
}

static bool add_product(Pairer *pairer, const Hit *plus, const Hit *minus) {
    const PairRules *rules = pairer->rules;
    Product product = {.start = plus->start, .end = hit_end(minus)};
    product.is_minus = rules->probes[plus->probe].role == ROLE_REVERSE &&
                       rules->probes[minus->probe].role == ROLE_FORWARD;
    product.forward = product.is_minus ? minus : plus;
    product.reverse = product.is_minus ? plus : minus;
    product.forward_assay = rules->assays->assay_of[product.forward->probe];
    product.reverse_assay = rules->assays->assay_of[product.reverse->probe];
    bool is_cross = product.forward_assay != product.reverse_assay;
    SizeRange sizes =
        product_sizes(rules, is_cross ? NULL : &rules->assays->assays.items[product.forward_assay]);
    int64_t size = product.end - product.start;
    if (size < sizes.min || size > sizes.max ||
        !(rules->strands & (product.is_minus ? STRAND_MINUS : STRAND_PLUS)))
        return true;
    find_probe(pairer, product.forward_assay, &product);
    if (is_cross)
        find_probe(pairer, product.reverse_assay, &product);
    return ARRAY_PUSH(&pairer->products, product);
}

static bool add_products(Pairer *pairer, const Segment *segment, const Hit *plus) {
    uint64_t group = group_of(pairer->rules, plus);
    int64_t limit = MIN(plus->start + pairer->reach, segment->match_end);
    const Hit *minus;
    for (size_t at = first_from(&pairer->partners, group, plus->start);
         (minus = hit_before(&pairer->partners, at, group, limit)); at++)
        if (hit_end(minus) >= hit_end(plus) && !paired_a_lap_before(segment, plus, minus) &&
            !add_product(pairer, plus, minus))
            return false;
    return true;
}

static int compare_products(const void *left, const void *right) {
    const Product *a = left;
    const Product *b = right;
    const int orders[] = {
        COMPARE(a->end, b->end),
        COMPARE(a->is_minus, b->is_minus),
        COMPARE(a->forward_assay, b->forward_assay),
        COMPARE(a->reverse_assay, b->reverse_assay),
        COMPARE(a->forward->probe, b->forward->probe),
        COMPARE(a->reverse->probe, b->reverse->probe),
        COMPARE(a->forward, b->forward),
    };
    for (size_t i = 0; i < COUNT_OF(orders); i++)
        if (orders[i] != 0)
            return orders[i];
    return COMPARE(a->reverse, b->reverse);
}

static bool hand_on(Pairer *pairer) {
    ARRAY_SORT(&pairer->products, compare_products);
    for (size_t i = 0; i < pairer->products.count; i++)
        if (!pairer->sink(pairer->context, &pairer->products.items[i]))
            return false;
    pairer->products.count = 0;
    return true;
}

/* Pairs the hits that start before `end`, and drops them from the window. */
static bool pair_until(Pairer *pairer, const Chunk *chunk, int64_t end) {
    HitList *window = &pairer->window;
    size_t done = 0;
    if (!index_window(pairer))
        return false;
    for (; done < window->count && window->items[done].start < end; done++) {
        const Hit *hit = &window->items[done];
        const Segment *segment = &chunk->segments.items[hit->segment];
        bool opens = !hit->is_minus && pairer->rules->probes[hit->probe].role != ROLE_PROBE &&
                     hit->start < segment->own_end;
        if (opens && !add_products(pairer, segment, hit))
            return false;
        if ((done + 1 == window->count || hit[1].start != hit->start) && !hand_on(pairer))
            return false;
    }
    pairer->kept = window->count -= done;
    if (done > 0)
        memmove(window->items, window->items + done, window->count * sizeof(Hit));
    return true;
}

bool pairer_feed(Pairer *pairer, const Chunk *chunk, const HitList *hits, int64_t cursor) {
    HitList *window = &pairer->window;
    if (!ARRAY_RESERVE(window, window->count + hits->count))
        return false;
    for (size_t i = 0; i < hits->count; i++)
        window->items[window->count++] = hits->items[i];
    if (cursor >= chunk->seq.length)
        return pair_until(pairer, chunk, INT64_MAX);
    /* Waiting until the window has doubled sorts each hit only a few times. */
    return window->count < 2 * pairer->kept || pair_until(pairer, chunk, cursor - pairer->reach);
}
