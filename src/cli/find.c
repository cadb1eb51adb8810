#include "cli/results.h"

/* With many probes each count and name is a cache miss, so ask for it this many hits early. */
#define AHEAD ((size_t)4)

static SinkStatus take_hits(void *context, const Batch *batch, Error *error) {
    Results *results = context;
    bool ok = results_start_batch(results, batch);
    for (size_t i = 0; ok && i < batch->hits->count; i++) {
        const Hit *hit = &batch->hits->items[i];
        if (i + 2 * AHEAD < batch->hits->count) {
            const Count *counts = results->run->tally.counts.items;
            __builtin_prefetch(&counts[hit[2 * AHEAD].probe]);
            __builtin_prefetch(&results->run->set.probes.items[hit[AHEAD].probe]);
            __builtin_prefetch(&results->run->oligos[hit[AHEAD].probe]);
            __builtin_prefetch(counts[hit[AHEAD].probe].name);
        }
        ok = results_add(
            results, &(Result){hit->probe, hit->start, hit_end(hit), hit->is_minus, false, {hit}});
    }
    if (!ok) {
        (void)FAIL_MEMORY(error);
        return SINK_FAILED;
    }
    return tally_is_full(&results->run->tally) ? SINK_SATISFIED : SINK_MORE;
}

bool command_find(Run *run, Error *error) {
    Results results = {.run = run};
    bool ok = run_start_tally(run, NULL, error) && run_plan(run, 0, error) &&
              results_open(&results, error) && run_search(run, take_hits, &results, error) &&
              results_finish(&results, error);
    results_destroy(&results);
    return ok;
}
