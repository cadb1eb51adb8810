#include "cli/run.h"

#include <inttypes.h>
#include <unistd.h>

#include "base/clock.h"
#include "cli/messages.h"
#include "cli/oligos.h"

#define PROGRESS_DELAY 0.7
#define PROGRESS_INTERVAL 0.1

bool run_open(Run *run, Error *error) {
    const Options *options = run->options;
    if (!files_gather(options, &run->targets, error) || !oligos_load(options, &run->set, error))
        return false;
    /* Without a pool, BGZF is read and written on the calling thread. */
    if (options->threads > 1 && options->command != COMMAND_PROBES)
        run->pool = hts_tpool_init((int)options->threads);
    const char *paths[MAX_WRITERS] = {options->output, options->mate_output, options->report};
    for (int i = 0; i < MAX_WRITERS; i++)
        if ((paths[i] || i == MAIN_OUTPUT) &&
            !(run->writers[i] = writer_open(paths[i], run->pool, error)))
            return false;
    return true;
}

bool run_start_tally(Run *run, const Assays *assays, Error *error) {
    run->tally.limit = (uint64_t)MAX(run->options->max_hits, 0);
    run->required = assays ? assays->assays.count : run->set.probes.count;
    if (!ARRAY_RESERVE(&run->tally.counts, run->required))
        return FAIL_MEMORY(error);
    for (size_t i = 0; i < run->required; i++)
        run->tally.counts.items[i] =
            (Count){.name = assays ? assays->assays.items[i].name : run->set.probes.items[i].name};
    run->tally.counts.count = run->required;
    return true;
}

static bool choose_oligos(Run *run, const MatchOptions *match, Error *error) {
    run->oligos = allocate_zeroed(run->set.probes.count, sizeof *run->oligos);
    if (!run->oligos)
        return FAIL_MEMORY(error);
    for (size_t i = 0; i < run->set.probes.count; i++) {
        const Probe *probe = &run->set.probes.items[i];
        Span oligo = probe->sequence;
        if (run->options->anneal != NOT_GIVEN && (size_t)run->options->anneal < oligo.length)
            oligo = span_from(oligo, oligo.length - (size_t)run->options->anneal);
        if ((size_t)match->errors >= oligo.length)
            return FAIL_USAGE(
                error,
                "-%c %d would match %.80s everywhere: it has %zu bases%s; allow fewer errors",
                match->indels ? 'e' : 'm', match->errors, probe->name, oligo.length,
                oligo.length < probe->sequence.length ? " under --anneal" : "");
        if (match->indels && oligo.length > MAX_EDIT_PROBE_LENGTH)
            return FAIL_USAGE(
                error,
                "%.80s has %zu bases, over the limit of 1,000 for -e; use -m, or --anneal 1000",
                probe->name, oligo.length);
        run->oligos[i] = oligo;
    }
    return true;
}

static bool describe_plan(const Run *run, double seconds, Error *error) {
    Text plan = {0};
    bool ok = matcher_describe(run->matcher, &plan) || FAIL_MEMORY(error);
    say("instruction set %s, %" PRId64 " threads", simd_name(run->options->simd),
        run->options->threads);
    for (Span rest = {plan.items, plan.count}; rest.length > 0;) {
        Span line = span_split(&rest, '\n');
        say("plan: %.*s", (int)line.length, line.at);
    }
    say("planned and built tables in %.3f s", seconds);
    ARRAY_FREE(&plan);
    return ok;
}

bool run_plan(Run *run, int64_t lookahead, Error *error) {
    const Options *options = run->options;
    MatchOptions match = {
        .errors = (int)MAX(MAX(options->mismatches, options->edits), 0),
        .indels = options->edits > 0,
        .clamp = (int)MAX(options->clamp, 0),
        .max_ambiguous = (int)MAX(options->max_ambiguous, 0),
        .strands = options->command == COMMAND_PCR ? STRAND_BOTH : options->strands,
        .presence_only = options->command == COMMAND_FILTER && options->max_hits == NOT_GIVEN,
        .lookahead = lookahead,
        .expected_bases = run->targets.expected_bases,
        .simd = options->simd,
        .forced = options->forced,
    };
    if (!choose_oligos(run, &match, error))
        return false;
    double began = clock_seconds();
    run->matcher = matcher_create(run->oligos, run->set.probes.count, &match);
    if (!run->matcher)
        return FAIL(error, "out of memory for %zu probes; search for fewer at a time",
                    run->set.probes.count);
    return !options->verbose || describe_plan(run, clock_seconds() - began, error);
}

/* Stands between the search and a command's sink. */
typedef struct {
    Run *run;
    Sink sink;
    void *context;
    bool shows_progress;
    double began, next_progress;
    uint64_t bases, bytes_done;
} Watch;

static void show_progress(Watch *watch, const Batch *batch) {
    static const char *const words[COMMAND_COUNT] = {"hits", "products", "records"};
    const Targets *targets = &watch->run->targets;
    uint64_t bytes = watch->bytes_done + batch->notes.file_bytes + batch->mate_notes.file_bytes;
    for (size_t i = 0; batch->ends_chunk && i < batch->chunk->segments.count; i++) {
        const Segment *segment = &batch->chunk->segments.items[i];
        watch->bases += (uint64_t)(segment->own_end - segment->own_begin);
    }
    if (batch->ends_file)
        watch->bytes_done = bytes;
    double seconds = clock_seconds() - watch->began;
    if (seconds < watch->next_progress)
        return;
    watch->next_progress = seconds + PROGRESS_INTERVAL;
    progress_show(&(Progress){
        seconds, targets->has_unsized ? -1 : (double)bytes / (double)MAX(targets->bytes, 1),
        watch->bases, watch->run->results, words[watch->run->options->command],
        display_path(batch->path)});
}

static void warn_of(const char *path, InputNotes notes) {
    if (notes.warning)
        say("warning: %s: %s", display_path(path), notes.warning);
}

static SinkStatus watch_batch(void *context, const Batch *batch, Error *error) {
    Watch *watch = context;
    Run *run = watch->run;
    Writer *output = run->writers[MAIN_OUTPUT];
    if (output->is_terminal)
        progress_clear();
    SinkStatus status = watch->sink(watch->context, batch, error);
    if (output->is_terminal)
        writer_flush(output);
    for (int i = 0; status != SINK_FAILED && i < MAX_WRITERS; i++)
        if (run->writers[i] && !writer_check(run->writers[i], error))
            return SINK_FAILED;
    if (batch->ends_file && !run->options->quiet) {
        warn_of(batch->path, batch->notes);
        warn_of(run->options->mate, batch->mate_notes);
    }
    if (watch->shows_progress)
        show_progress(watch, batch);
    return status;
}

/* What the plan likes, as long as every thread still gets several chunks. */
static int64_t choose_chunk_bases(const Run *run) {
    enum { CHUNKS_A_THREAD = 4, SMALLEST_CHUNK = 1 << 17 };
    int64_t share = (int64_t)run->targets.expected_bases / CHUNKS_A_THREAD / run->options->threads;
    int64_t liked = matcher_chunk_bases(run->matcher);
    return run->options->chunk_bases > 0 ? run->options->chunk_bases
                                         : MIN(liked, MAX(share, SMALLEST_CHUNK));
}

bool run_search(Run *run, Sink sink, void *context, Error *error) {
    const Options *options = run->options;
    int64_t flank = MAX(options->flank, 0);
    Watch watch = {run,
                   sink,
                   context,
                   !options->quiet && isatty(STDERR_FILENO),
                   clock_seconds(),
                   PROGRESS_DELAY,
                   0,
                   0};
    SearchJob job = {
        .paths = run->targets.paths.items,
        .path_count = run->targets.paths.count,
        .mate_path = options->mate,
        .chunking = {.chunk_bases = choose_chunk_bases(run),
                     .left_context = matcher_left_context(run->matcher) + flank,
                     .right_context = matcher_right_context(run->matcher) + flank,
                     .circular = options->circular,
                     .keep_text = options->command == COMMAND_FILTER,
                     .region = options->region_text ? &options->region : NULL,
                     .simd = options->simd,
                     .pool = run->pool},
        .matcher = run->matcher,
        .threads = (int)options->threads,
        .sink = watch_batch,
        .context = &watch,
    };
    SearchTotals totals;
    bool ok = search_run(&job, &totals, error);
    progress_clear();
    if (ok && options->verbose)
        say("searched %" PRIu64 " bases in %" PRIu64 " records in %.3f s; threads spent %.3f s "
            "reading ahead, %.3f s reading, %.3f s matching, %.3f s writing",
            totals.bases, totals.records, clock_seconds() - watch.began, totals.reading_ahead,
            totals.reading, totals.matching, totals.writing);
    if (ok && options->region_text && totals.records == 0 && job.path_count > 0)
        return FAIL(error, "--region: no record is named %.*s in %s",
                    SPAN_SHOWN(options->region.name),
                    job.path_count == 1 ? display_path(job.paths[0]) : "any of the files");
    return ok;
}

bool run_commit(Run *run, Error *error) {
    for (int i = 0; i < MAX_WRITERS; i++)
        if (run->writers[i] && !writer_close(run->writers[i], error))
            return false;
    for (int i = 0; i < MAX_WRITERS; i++)
        if (run->writers[i] && !writer_commit(run->writers[i], error))
            return false;
    return true;
}

void run_destroy(Run *run) {
    for (int i = 0; i < MAX_WRITERS; i++)
        writer_destroy(run->writers[i]);
    if (run->pool)
        hts_tpool_destroy(run->pool);
    matcher_destroy(run->matcher);
    free(run->oligos);
    ARRAY_FREE(&run->tally.counts);
    probe_set_destroy(&run->set);
    targets_destroy(&run->targets);
}
