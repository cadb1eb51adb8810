#include "cli/results.h"

#include "config.h"
#include "report/report.h"
#include "seq/iupac.h"

enum { COUNT_FIELDS = 4 };

static void count_fields(const Results *results, const Count *count, Field fields[COUNT_FIELDS]) {
    fields[0] = text_field(results->assays ? "assay" : "probe", count->name);
    fields[1] = number_field(results->assays ? "products" : "hits", (int64_t)count->hits);
    fields[2] = number_field("records", (int64_t)count->records);
    fields[3] = number_field("files", (int64_t)count->files);
}

bool results_open(Results *results, Error *error) {
    Run *run = results->run;
    const Options *options = run->options;
    Field fields[MAX_FIELDS];
    size_t count = COUNT_FIELDS;
    if (options->count)
        count_fields(results, &(Count){0}, fields);
    else
        count = finding_fields(&(Finding){.is_product = results->assays != NULL}, fields);
    if (!options->no_header)
        format_put_header(options->format, run->writers[MAIN_OUTPUT], fields, count);
    return !options->report ||
           summary_init(&results->summary, run->required, run->set.probes.count) ||
           FAIL_MEMORY(error);
}

bool results_start_batch(Results *results, const Batch *batch) {
    results->batch = batch;
    return !results->run->options->report || summary_see(&results->summary, batch);
}

/* The matcher's text lasts only until its next use, so all but a finding's last are copied. */
static bool spell(Results *results, const Hit *hit, Binding *binding, Text *copy) {
    Spelling spelling;
    if (!matcher_spell(results->run->matcher, results->batch->space, results->batch->chunk, hit,
                       &spelling))
        return false;
    binding->site = spelling.site;
    binding->diff = spelling.diff;
    if (!copy)
        return true;
    copy->count = 0;
    if (!text_append(copy, spelling.site.at, spelling.site.length) ||
        !text_append(copy, spelling.diff.at, spelling.diff.length))
        return false;
    binding->site.at = copy->items;
    binding->diff.at = copy->items + spelling.site.length;
    return true;
}

static bool add_bindings(Results *results, const Result *result, Finding *finding) {
    const Run *run = results->run;
    bool needs_spelling = run->options->report || run->options->format->needs_spelling;
    for (int i = 0; i < MAX_BINDINGS && result->hits[i]; i++) {
        const Hit *hit = result->hits[i];
        bool is_last = i + 1 == MAX_BINDINGS || !result->hits[i + 1];
        Binding *binding = &finding->bindings[finding->binding_count++];
        *binding = (Binding){.probe = hit->probe,
                             .name = run->set.probes.items[hit->probe].name,
                             .oligo = run->oligos[hit->probe],
                             .errors = (int)hit->errors};
        finding->errors += i == PROBE_BINDING ? 0 : binding->errors;
        if (needs_spelling && !spell(results, hit, binding, is_last ? NULL : &results->spelled[i]))
            return false;
    }
    return true;
}

static bool add_sequence(Results *results, const Result *result, const Segment *segment,
                         Finding *finding) {
    const Options *options = results->run->options;
    int64_t flank = MAX(options->flank, 0);
    int64_t from = MAX(result->start - flank, segment->begin);
    int64_t to = MIN(result->end + flank, segment->end);
    if (options->trim_primers) {
        from = hit_end(result->hits[result->is_minus ? REVERSE_BINDING : FORWARD_BINDING]);
        to = MAX(result->hits[result->is_minus ? FORWARD_BINDING : REVERSE_BINDING]->start, from);
    }
    size_t length = (size_t)(to - from);
    if (!ARRAY_RESERVE(&results->sequence, length + 1))
        return false;
    packed_letters(&results->batch->chunk->seq, from, to, results->sequence.items);
    if (result->is_minus)
        reverse_complement(results->sequence.items, length);
    finding->sequence = (Span){results->sequence.items, length};
    finding->sequence_start = from - segment->origin;
    /* On a circle, a start stays within the record. */
    if (options->circular && segment->record_length > 0)
        finding->sequence_start =
            (finding->sequence_start + segment->record_length) % segment->record_length;
    return true;
}

bool results_add(Results *results, const Result *result) {
    Run *run = results->run;
    const Options *options = run->options;
    const Batch *batch = results->batch;
    uint32_t at_segment = result->hits[0]->segment;
    uint64_t record = batch->first_record + at_segment;
    if (!tally_admit(&run->tally, result->item, batch->file, record))
        return true;
    run->results++;
    if (options->count && !options->report)
        return true;
    const Segment *segment = &batch->chunk->segments.items[at_segment];
    Finding finding; /* filled member by member: clearing it all is slow for millions of hits */
    finding.file = batch->path;
    finding.record = segment_name(batch->chunk, segment);
    finding.name = run->tally.counts.items[result->item].name;
    finding.start = result->start - segment->origin;
    finding.end = result->end - segment->origin;
    finding.is_minus = result->is_minus;
    finding.is_product = results->assays != NULL;
    finding.has_probe = result->has_probe;
    finding.errors = finding.binding_count = 0;
    if (!add_bindings(results, result, &finding) ||
        (options->format->needs_sequence && !add_sequence(results, result, segment, &finding)))
        return false;
    Writer *output = run->writers[MAIN_OUTPUT];
    if (!options->count)
        format_put_finding(options->format, output, &finding,
                           options->colour == COLOUR_ALWAYS ||
                               (options->colour == COLOUR_AUTO && output->is_terminal));
    return !options->report ||
           summary_add(&results->summary, &finding, result->item, batch->file, record);
}

/* The command line, quoted so that a shell would read it back. */
static bool quote_command(const Options *options, Text *command) {
    bool ok = text_append(command, "oligrep", 7);
    for (int i = 1; ok && i < options->argc; i++) {
        const char *word = options->argv[i];
        bool is_plain = *word;
        for (const char *c = word; *c; c++)
            is_plain &= is_letter(*c) || is_digit(*c) || strchr("_-+=.,:/@%", *c) != NULL;
        ok = text_append(command, " '", is_plain ? 1 : 2);
        for (const char *c = word; ok && *c; c++)
            ok = *c == '\'' ? text_append(command, "'\\''", 4) : text_append(command, c, 1);
        ok = ok && (is_plain || text_append(command, "'", 1));
    }
    return ok;
}

static bool write_report(Results *results) {
    const Run *run = results->run;
    Text command = {0};
    summary_finish(&results->summary);
    bool ok = quote_command(run->options, &command) &&
              report_write(&(Report){&results->summary, PACKAGE_VERSION, command.items,
                                     run->targets.paths.items, run->targets.paths.count,
                                     run->set.probes.items, run->oligos, results->assays,
                                     run->tally.full > 0},
                           run->writers[REPORT_OUTPUT]);
    ARRAY_FREE(&command);
    return ok;
}

bool results_finish(Results *results, Error *error) {
    const Run *run = results->run;
    for (size_t i = 0; run->options->count && i < run->tally.counts.count; i++) {
        Field fields[COUNT_FIELDS];
        count_fields(results, &run->tally.counts.items[i], fields);
        run->options->format->put_row(run->writers[MAIN_OUTPUT], fields, COUNT_FIELDS);
    }
    return !run->options->report || write_report(results) || FAIL_MEMORY(error);
}

void results_destroy(Results *results) {
    summary_destroy(&results->summary);
    for (int i = 0; i < MAX_BINDINGS; i++)
        ARRAY_FREE(&results->spelled[i]);
    ARRAY_FREE(&results->sequence);
}
