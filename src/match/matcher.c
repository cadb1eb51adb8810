#include "match/matcher.h"

#include "match/filter.h"
#include "match/verify.h"

enum {
    MAX_SUSPECTS = 1 << 18,
    PAUSE_HITS = 1 << 15,
    SMALLEST_STEP = 16,
    LARGEST_STEP = 1 << 24,
    SMALL_CHUNK = 1 << 19,
    LARGE_CHUNK = 1 << 23,
    LONG_RUN = 256,
};

struct Matcher {
    MatchOptions options;
    const Span *probes;
    Patterns patterns;
    int shortest, longest;
    Filter filter;
    /* Stored codes may mismatch under free ambiguous bases, so this one allows for those too. */
    Filter near_runs;
};

struct MatchSpace {
    Suspects suspects;
    VerifySpace verify;
    int64_t step; /* starts to take at once: fewer where suspects are dense */
    Text site, diff;
    ARRAY(BaseSet) sets;
};

static bool build_filter(Filter *filter, const Matcher *matcher, int errors, double bases) {
    filter->plan.tolerance = (Tolerance){errors, matcher->options.indels};
    filter->plan.expected_bases = MAX(bases, 1e4);
    filter->plan.simd = matcher->options.simd;
    return filter_build(filter, &matcher->patterns, matcher->options.forced);
}

Matcher *matcher_create(const Span *probes, size_t count, const MatchOptions *given) {
    Matcher *matcher = allocate_zeroed(1, sizeof *matcher);
    if (!matcher)
        return NULL;
    MatchOptions *options = &matcher->options;
    *options = *given;
    options->indels &= options->errors > 0;
    matcher->probes = probes;
    bool ok = patterns_init(&matcher->patterns, probes, count, options);
    if (ok && count > 0) {
        matcher->shortest = matcher->patterns.items[0].length;
        matcher->longest = matcher->patterns.items[matcher->patterns.count - 1].length;
    }
    options->max_ambiguous = MIN(options->max_ambiguous, matcher->longest);
    ok = ok && build_filter(&matcher->filter, matcher, options->errors, options->expected_bases);
    if (ok && options->max_ambiguous > 0)
        ok = build_filter(&matcher->near_runs, matcher, options->errors + options->max_ambiguous,
                          options->expected_bases / 100);
    if (ok)
        return matcher;
    matcher_destroy(matcher);
    return NULL;
}

void matcher_destroy(Matcher *matcher) {
    if (!matcher)
        return;
    filter_destroy(&matcher->filter);
    filter_destroy(&matcher->near_runs);
    patterns_destroy(&matcher->patterns);
    free(matcher);
}

MatchSpace *match_space_create(void) {
    MatchSpace *space = allocate_zeroed(1, sizeof *space);
    if (space)
        space->step = LARGEST_STEP;
    return space;
}

void match_space_destroy(MatchSpace *space) {
    if (!space)
        return;
    suspects_destroy(&space->suspects);
    verify_space_destroy(&space->verify);
    ARRAY_FREE(&space->site);
    ARRAY_FREE(&space->diff);
    ARRAY_FREE(&space->sets);
    free(space);
}

int64_t matcher_left_context(const Matcher *matcher) {
    return matcher->options.indels ? 2 * (int64_t)matcher->options.errors : 0;
}

int64_t matcher_right_context(const Matcher *matcher) {
    return matcher->options.lookahead + matcher->longest + matcher_left_context(matcher);
}

/* Several tables pass through the cache once a chunk, which must be long enough to repay that. */
int64_t matcher_chunk_bases(const Matcher *matcher) {
    size_t bytes = 0;
    for (size_t i = 1; i < matcher->filter.tables.count; i++)
        bytes += matcher->filter.tables.items[i].bytes;
    return (int64_t)MIN(MAX(bytes / 4, SMALL_CHUNK), LARGE_CHUNK);
}

/* Runs a filter on [from, to), but not deep inside runs that no hit can absorb. */
static void filter_between_runs(const Matcher *matcher, const Filter *filter, const PackedSeq *seq,
                                int64_t from, int64_t to, Suspects *suspects) {
    int absorbed = matcher->options.errors + matcher->options.max_ambiguous;
    for (size_t i = packed_next_run(seq, from); absorbed < matcher->shortest && i < seq->runs.count;
         i++) {
        const LetterRun *run = &seq->runs.items[i];
        if (run->begin >= to)
            break;
        if (run->end - run->begin < absorbed + LONG_RUN)
            continue;
        if (from < run->begin)
            filter_run(filter, seq, from, run->begin, suspects);
        from = MAX(from, run->end - absorbed);
    }
    if (from < to)
        filter_run(filter, seq, from, to, suspects);
}

static void filter_near_runs(const Matcher *matcher, const PackedSeq *seq, Suspects *suspects) {
    int64_t reach = matcher->longest + matcher->options.errors;
    const LetterRun *runs = seq->runs.items;
    for (size_t i = packed_next_run(seq, suspects->from); i < seq->runs.count; i++) {
        int64_t from = MAX(runs[i].begin - reach, suspects->from);
        if (from >= suspects->to)
            break;
        while (i + 1 < seq->runs.count && runs[i].end < suspects->to &&
               runs[i + 1].begin - reach < runs[i].end + LONG_RUN)
            i++;
        filter_between_runs(matcher, &matcher->near_runs, seq, from, MIN(runs[i].end, suspects->to),
                            suspects);
    }
}

/* Collects the suspects for as many starts from `from` on as memory allows. */
static bool collect(const Matcher *matcher, MatchSpace *space, const PackedSeq *seq, int64_t from,
                    int64_t end) {
    Suspects *suspects = &space->suspects;
    size_t limit =
        MAX(MAX_SUSPECTS, 8 * matcher->patterns.count) / (matcher->options.indels ? 4 : 1);
    for (;;) {
        int64_t to = MIN(from + space->step, end);
        suspects_reset(suspects, from, to, matcher->patterns.count, matcher->options.indels,
                       to - from > SMALLEST_STEP ? limit : SIZE_MAX);
        filter_between_runs(matcher, &matcher->filter, seq, from, to, suspects);
        if (matcher->options.max_ambiguous > 0)
            filter_near_runs(matcher, seq, suspects);
        if (!suspects->is_over_limit)
            break;
        space->step = MAX((to - from) / 4, SMALLEST_STEP);
    }
    if (suspects->keys.count < limit / 4)
        space->step = MIN(2 * space->step, LARGEST_STEP);
    return !suspects->is_out_of_memory && suspects_sort(suspects);
}

bool matcher_scan(const Matcher *matcher, MatchSpace *space, const Chunk *chunk, int64_t *cursor,
                  HitList *hits) {
    Verifier verifier = {&matcher->patterns, &matcher->options, chunk, &space->verify, hits};
    size_t count = chunk->segments.count;
    int64_t end = count > 0 ? starts_end(&chunk->segments.items[count - 1], &matcher->options) : 0;
    size_t pause_at = hits->count + MAX(PAUSE_HITS, 2 * matcher->patterns.count);
    while (*cursor < end) {
        if (hits->count >= pause_at)
            return true;
        if (!collect(matcher, space, &chunk->seq, *cursor, end) ||
            !(matcher->options.indels ? verify_edits : verify_mismatches)(&verifier,
                                                                          &space->suspects))
            return false;
        *cursor = space->suspects.to;
    }
    *cursor = chunk->seq.length;
    return true;
}

/* The usual case, with no branch for each base. False if the site is not all ACGT. */
static bool write_plain_diff(Span probe, const char *site, char *diff) {
    bool is_plain = true;
    for (size_t i = 0; i < probe.length; i++) {
        char letter = site[i];
        int matches = (set_of(probe.at[i]) & set_of(letter)) != 0;
        is_plain &= letter == BASE_LETTERS[letter >> 1 & 3];
        diff[i] = (char)(letter + (('.' - letter) & -matches));
    }
    diff[probe.length] = '\0';
    return is_plain;
}

static bool write_diff(const Matcher *matcher, MatchSpace *space, const Hit *hit) {
    Span probe = matcher->probes[hit->probe];
    if (!matcher->options.indels && write_plain_diff(probe, space->site.items, space->diff.items))
        return true;
    if (!ARRAY_RESERVE(&space->sets, probe.length) ||
        !ARRAY_RESERVE(&space->verify.target, hit->length))
        return false;
    for (size_t i = 0; i < probe.length; i++)
        space->sets.items[i] = set_of(probe.at[i]);
    for (size_t i = 0; i < hit->length; i++)
        space->verify.target.items[i] = target_code(space->site.items[i]);
    int length = (int)probe.length;
    int errors = (int)hit->errors;
    Pattern pattern = {.sets = space->sets.items, .length = length, .clamp_to = length};
    pattern.clamp_from = MAX(length - matcher->options.clamp, 0);
    AlignTask task = {&pattern, space->verify.target.items,    (int)hit->length, errors,
                      errors,   matcher->options.max_ambiguous};
    if (!matcher->options.indels ||
        (task.target_length == length &&
         count_mismatches(&pattern, task.target, task.max_ambiguous) == errors)) {
        write_mismatch_diff(&task, space->site.items, space->diff.items);
        return true;
    }
    if (!band_fill(&space->verify.band, &task))
        return false;
    write_band_diff(&space->verify.band, &task, space->site.items, space->diff.items);
    return true;
}

bool matcher_spell(const Matcher *matcher, MatchSpace *space, const Chunk *chunk, const Hit *hit,
                   Spelling *spelling) {
    size_t room = (size_t)hit->length + hit->errors + 1;
    if (!ARRAY_RESERVE(&space->site, room) || !ARRAY_RESERVE(&space->diff, room))
        return false;
    packed_letters(&chunk->seq, hit->start, hit_end(hit), space->site.items);
    if (hit->is_minus)
        reverse_complement(space->site.items, hit->length);
    if (hit->errors == 0) {
        memset(space->diff.items, '.', hit->length);
        space->diff.items[hit->length] = '\0';
    } else if (!write_diff(matcher, space, hit)) {
        return false;
    }
    *spelling = (Spelling){{space->site.items, hit->length}, span_of(space->diff.items)};
    return true;
}

bool matcher_describe(const Matcher *matcher, Text *text) {
    return filter_describe(&matcher->filter, text);
}
