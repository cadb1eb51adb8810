#include "match/verify.h"

/* With many probes each pattern is a cache miss, so ask for it this many suspects early. */
#define AHEAD ((size_t)6)

bool load_target(VerifySpace *space, const PackedSeq *seq, int64_t from, int64_t to) {
    if (!ARRAY_RESERVE(&space->target, (size_t)(to - from)))
        return false;
    uint8_t *target = space->target.items;
    packed_letters(seq, from, to, (char *)target);
    for (int64_t i = 0; i < to - from; i++)
        target[i] = target_code((char)target[i]);
    return true;
}

void verify_space_destroy(VerifySpace *space) {
    ARRAY_FREE(&space->target);
    ARRAY_FREE(&space->is_start);
    ARRAY_FREE(&space->inner_costs);
    ARRAY_FREE(&space->unbeaten);
    ARRAY_FREE(&space->band.cells);
}

/* Stops early, with some count above the limit. */
static int packed_mismatches(const Pattern *pattern, const uint8_t *bits, int64_t start,
                             int limit) {
    int count = 0;
    for (int at = 0; at < pattern->length && count <= limit; at += WINDOW_BASES)
        count += window_mismatches(pattern_window(pattern, at), window_at(bits, start + at));
    return count;
}

bool verify_mismatches(const Verifier *verifier, const Suspects *suspects) {
    const MatchOptions *options = verifier->options;
    const Chunk *chunk = verifier->chunk;
    const PackedSeq *seq = &chunk->seq;
    size_t at_segment = chunk_segment_at(chunk, suspects->from);
    size_t at_run = packed_next_run(seq, suspects->from);
    for (size_t i = 0; i < suspects->keys.count; i++) {
        const Pattern *patterns = verifier->patterns->items;
        if (i + 2 * AHEAD < suspects->keys.count) {
            __builtin_prefetch(&patterns[suspect_minor(suspects, i + 2 * AHEAD)]);
            __builtin_prefetch(patterns[suspect_minor(suspects, i + AHEAD)].sets + 16);
        }
        const Pattern *pattern = &patterns[suspect_minor(suspects, i)];
        int64_t start = suspects->from + (int64_t)suspect_major(suspects, i);
        int64_t end = start + pattern->length;
        while (chunk->segments.items[at_segment].end <= start)
            at_segment++;
        const Segment *segment = &chunk->segments.items[at_segment];
        if (start < segment->own_begin || start >= starts_end(segment, options) ||
            end > segment->match_end)
            continue;

        while (at_run < seq->runs.count && seq->runs.items[at_run].end <= start)
            at_run++;
        bool meets_run = at_run < seq->runs.count && seq->runs.items[at_run].begin < end;
        int limit = options->errors + (meets_run ? options->max_ambiguous : 0);
        int errors = packed_mismatches(pattern, packed_bits(seq), start, limit);
        if (errors > limit)
            continue;
        if (meets_run || !pattern->is_plain || (errors > 0 && options->clamp > 0)) {
            if (!load_target(verifier->space, seq, start, end))
                return false;
            errors =
                count_mismatches(pattern, verifier->space->target.items, options->max_ambiguous);
            if (errors < 0 || errors > options->errors)
                continue;
        }
        Hit hit = {start,
                   (uint32_t)pattern->length,
                   pattern->probe,
                   (uint32_t)at_segment,
                   (unsigned)errors & 0x7fffffffU,
                   pattern->is_minus};
        if (!ARRAY_PUSH(verifier->hits, hit))
            return false;
    }
    return true;
}
