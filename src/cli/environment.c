#define _GNU_SOURCE /* NOLINT: for sched_getaffinity */
#include "cli/environment.h"

#include <sched.h>
#include <unistd.h>

#include "match/plan.h"

enum { MAX_DEFAULT_THREADS = 8 };

static int64_t usable_processors(void) {
#ifdef CPU_COUNT
    cpu_set_t allowed;
    if (sched_getaffinity(0, sizeof allowed, &allowed) == 0)
        return CPU_COUNT(&allowed);
#endif
    long online = sysconf(_SC_NPROCESSORS_ONLN);
    return MAX(online, 1);
}

/* NULL if unset or empty. */
static const char *variable(const char *name) {
    const char *value = getenv(name);
    return value && *value ? value : NULL;
}

static bool read_simd(Options *options, Error *error) {
    const char *cap = variable("OLIGREP_SIMD");
    SimdLevel best = simd_best();
    options->simd = best;
    for (SimdLevel level = 0; cap && level < SIMD_LEVELS; level++) {
        if (strcmp(cap, simd_name(level)) == 0) {
            options->simd = MIN(level, best);
            return true;
        }
    }
    return !cap || FAIL_USAGE(error, "OLIGREP_SIMD takes scalar, avx2 or avx512, not \"%s\"", cap);
}

bool environment_read(Options *options, Error *error) {
    if (options->threads == NOT_GIVEN) {
        int64_t usable = usable_processors();
        options->threads = MIN(usable, MAX_DEFAULT_THREADS);
    }
    if (options->colour == COLOUR_AUTO && variable("NO_COLOR"))
        options->colour = COLOUR_NEVER;
    const char *plan = variable("OLIGREP_PLAN");
    if (plan && !scheme_parse(span_of(plan), &options->forced))
        return FAIL_USAGE(error,
                          "OLIGREP_PLAN takes scan, seeds:BASES/STRIDE or gapped:PARTS/BASES");
    const char *chunk = variable("OLIGREP_CHUNK");

    if (chunk && (!span_to_count(span_of(chunk), &options->chunk_bases) ||
                  options->chunk_bases < 1 || options->chunk_bases > INT32_MAX))
        return FAIL_USAGE(error, "OLIGREP_CHUNK takes a number of bases");
    return read_simd(options, error);
}
