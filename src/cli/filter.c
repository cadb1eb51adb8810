#include "cli/run.h"

typedef struct {
    Run *run;
    ARRAY(bool) has_hit;    /* by record of the chunk */
    bool lacks_line_end[2]; /* by output: its last record was a file's last line, with no end */
} Filtering;

static void put_record(Filtering *filtering, const Chunk *chunk, size_t record, int output) {
    size_t begin = record > 0 ? chunk->segments.items[record - 1].text_end : 0;
    Span text = {chunk->text.items + begin, chunk->segments.items[record].text_end - begin};
    Writer *writer = filtering->run->writers[output];
    if (filtering->lacks_line_end[output])
        put_char(writer, '\n');
    put_span(writer, text);
    filtering->lacks_line_end[output] = !span_ends_with(text, "\n") && !span_ends_with(text, "\r");
}

static void put_passing(Filtering *filtering, const Chunk *chunk) {
    const Options *options = filtering->run->options;
    const bool *has_hit = filtering->has_hit.items;
    size_t together = options->mate ? 2 : 1;
    for (size_t first = 0; first < chunk->segments.count; first += together) {
        if ((has_hit[first] || has_hit[first + together - 1]) == options->invert)
            continue;
        filtering->run->results++;
        for (size_t i = 0; !options->count && i < together; i++)
            put_record(filtering, chunk, first + i, i == 0 ? MAIN_OUTPUT : MATE_OUTPUT);
    }
    filtering->has_hit.count = 0;
}

static SinkStatus take_hits(void *context, const Batch *batch, Error *error) {
    Filtering *filtering = context;
    Run *run = filtering->run;
    size_t records = batch->chunk->segments.count;
    if (!ARRAY_RESERVE(&filtering->has_hit, records)) {
        (void)FAIL_MEMORY(error);
        return SINK_FAILED;
    }
    while (filtering->has_hit.count < records)
        filtering->has_hit.items[filtering->has_hit.count++] = false;
    for (size_t i = 0; i < batch->hits->count; i++) {
        const Hit *hit = &batch->hits->items[i];
        filtering->has_hit.items[hit->segment] |=
            tally_admit(&run->tally, hit->probe, batch->file, batch->first_record + hit->segment);
    }
    if (!batch->ends_chunk)
        return SINK_MORE;
    put_passing(filtering, batch->chunk);
    return tally_is_full(&run->tally) && !run->options->invert ? SINK_SATISFIED : SINK_MORE;
}

bool command_filter(Run *run, Error *error) {
    Filtering filtering = {.run = run};
    bool ok = run_start_tally(run, NULL, error) && run_plan(run, 0, error) &&
              run_search(run, take_hits, &filtering, error);
    ARRAY_FREE(&filtering.has_hit);
    if (ok && run->options->count) {
        put_number(run->writers[MAIN_OUTPUT], (int64_t)run->results);
        put_char(run->writers[MAIN_OUTPUT], '\n');
    }
    return ok;
}
