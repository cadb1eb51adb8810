#include <inttypes.h>
#include <stdio.h>

#include "base/numbering.h"
#include "cli/messages.h"
#include "cli/results.h"
#include "pcr/clues.h"

enum { NAMED_UNPAIRED = 20, MAX_HINTS = 5 };

typedef struct {
    Results results;
    Assays assays;
    PairRules rules;
    Pairer *pairer;
    Clues *clues;
    Numbering crosses; /* in the tally they follow the assays */
    Text cross_name;
} Pcr;

static bool check_paired(const Pcr *pcr, const ProbeSet *set, Error *error) {
    char names[NAMED_UNPAIRED * 64 + 8] = "";
    size_t count = 0;
    for (size_t i = 0, used = 0; i < set->probes.count; i++)
        if (!assays_is_paired(&pcr->assays, i) && count++ < NAMED_UNPAIRED)
            used += (size_t)snprintf(names + used, sizeof names - used, "%s%.60s",
                                     count > 1 ? ", " : "", set->probes.items[i].name);
    if (count == 0)
        return true;
    error_set(error, set->file_ends.count == 0,
              "%zu unpaired: %s%s; an assay needs a forward and a reverse primer, named like X_F "
              "and X_R (`oligrep probes` shows how names are read)",
              count, names, count > NAMED_UNPAIRED ? ", ..." : "");
    return false;
}

static bool check_sizes(const Pcr *pcr, Error *error) {
    SizeRange sizes = {0};
    for (size_t i = 0; i < pcr->assays.assays.count; i++) {
        sizes = product_sizes(&pcr->rules, &pcr->assays.assays.items[i]);
        if (sizes.min <= sizes.max)
            return true;
    }
    return FAIL_USAGE(error,
                      "the least product size, %" PRId64 ", is above the greatest, %" PRId64
                      "; give both --min-size and --max-size",
                      sizes.min, sizes.max);
}

static bool name_cross(Pcr *pcr, const Product *product) {
    const char *first = pcr->assays.assays.items[product->forward_assay].name;
    const char *second = pcr->assays.assays.items[product->reverse_assay].name;
    pcr->cross_name.count = 0;
    return text_append(&pcr->cross_name, first, strlen(first)) &&
           text_append(&pcr->cross_name, "+", 1) &&
           text_append(&pcr->cross_name, second, strlen(second));
}

/* A large pool has too many kinds of cross product to remember for nothing, so unless they are to
 * be counted, all share one place. */
static bool place_cross(Pcr *pcr, const Product *product, size_t *item) {
    Run *run = pcr->results.run;
    uint32_t number = 0;
    if (!name_cross(pcr, product))
        return false;
    const char *name = pcr->cross_name.items;
    bool is_counted = run->options->count || run->tally.limit > 0;
    if (is_counted && !numbering_find(&pcr->crosses, name, &number)) {
        name = arena_copy(&run->set.strings, span_of(name));
        if (!name || !numbering_add(&pcr->crosses, name, &number))
            return false;
    }
    *item = run->required + number;
    if (*item == run->tally.counts.count)
        return ARRAY_PUSH(&run->tally.counts, (Count){.name = name});
    if (!is_counted)
        run->tally.counts.items[*item].name = name;
    return true;
}

static bool take_product(void *context, const Product *product) {
    Pcr *pcr = context;
    Result result = {product->forward_assay, product->start,
                     product->end,           product->is_minus,
                     product->has_probe,     {product->forward, product->reverse, product->probe}};
    return (product->forward_assay == product->reverse_assay ||
            place_cross(pcr, product, &result.item)) &&
           results_add(&pcr->results, &result);
}

static SinkStatus take_hits(void *context, const Batch *batch, Error *error) {
    Pcr *pcr = context;
    clues_observe(pcr->clues, &pcr->rules, batch->chunk, batch->first_record, batch->hits);
    if (!results_start_batch(&pcr->results, batch) ||
        !pairer_feed(pcr->pairer, batch->chunk, batch->hits, batch->cursor)) {
        (void)FAIL_MEMORY(error);
        return SINK_FAILED;
    }
    bool may_cross = pcr->rules.pairing == PAIRING_POOL && pcr->assays.assays.count > 1;
    return !may_cross && tally_is_full(&pcr->results.run->tally) ? SINK_SATISFIED : SINK_MORE;
}

static void give_hints(const Pcr *pcr, const Run *run) {
    size_t empty = 0;
    size_t hinted = 0;
    for (size_t i = 0; i < pcr->assays.assays.count; i++) {
        const Assay *assay = &pcr->assays.assays.items[i];
        char cause[128];
        if (run->tally.counts.items[i].hits > 0)
            continue;
        empty++;
        if (hinted < MAX_HINTS &&
            clues_explain(&pcr->clues[i], product_sizes(&pcr->rules, assay), cause, sizeof cause)) {
            say("hint: %.80s has no product: %s", assay->name, cause);
            hinted++;
        }
    }
    if (hinted == MAX_HINTS && empty > hinted)
        say("hint: %zu more assays have no product; --count lists them", empty - hinted);
}

static bool prepare(Pcr *pcr, Run *run, Error *error) {
    const Options *options = run->options;
    if (!assays_build(&pcr->assays, &run->set))
        return FAIL_MEMORY(error);
    pcr->rules = (PairRules){run->set.probes.items, &pcr->assays,      options->pairing,
                             options->strands,      options->min_size, options->max_size};
    if (!check_paired(pcr, &run->set, error) || !check_sizes(pcr, error))
        return false;
    pcr->pairer = pairer_create(&pcr->rules, take_product, pcr);
    pcr->clues = allocate_zeroed(pcr->assays.assays.count, sizeof *pcr->clues);
    return (pcr->pairer && pcr->clues) || FAIL_MEMORY(error);
}

bool command_pcr(Run *run, Error *error) {
    Pcr pcr = {.results = {.run = run, .assays = &pcr.assays}};
    bool ok = prepare(&pcr, run, error) && run_start_tally(run, &pcr.assays, error) &&
              run_plan(run, product_reach(&pcr.rules), error) &&
              results_open(&pcr.results, error) && run_search(run, take_hits, &pcr, error) &&
              results_finish(&pcr.results, error);
    if (ok && !run->options->quiet && run->targets.paths.count > 0)
        give_hints(&pcr, run);
    results_destroy(&pcr.results);
    pairer_destroy(pcr.pairer);
    free(pcr.clues);
    numbering_destroy(&pcr.crosses);
    ARRAY_FREE(&pcr.cross_name);
    assays_destroy(&pcr.assays);
    return ok;
}
