#include "pcr/clues.h"

#include <inttypes.h>
#include <stdio.h>

static void observe(Clues *clues, bool is_reverse, uint64_t record, int64_t start, const Hit *hit) {
    if (clues->record != record)
        memset(clues->latest, 0, sizeof clues->latest);
    clues->record = record;
    const int64_t *other = clues->latest[!is_reverse];
    if (hit->is_minus && other[0] > 0) {
        int64_t span = start + hit->length - (other[0] - 1);
        clues->shortest = clues->shortest > 0 ? MIN(clues->shortest, span) : span;
    }
    clues->on_one_strand |= other[hit->is_minus] > 0;
    clues->facing_away |= !hit->is_minus && other[1] > 0;
    clues->binds[is_reverse] = true;
    clues->latest[is_reverse][hit->is_minus] = start + 1;
}

void clues_observe(Clues *clues, const PairRules *rules, const Chunk *chunk, uint64_t first_record,
                   const HitList *hits) {
    for (size_t i = 0; i < hits->count; i++) {
        const Hit *hit = &hits->items[i];
        const Segment *segment = &chunk->segments.items[hit->segment];
        Role role = rules->probes[hit->probe].role;
        if (role != ROLE_PROBE && hit->start < segment->own_end)
            observe(&clues[rules->assays->assay_of[hit->probe]], role == ROLE_REVERSE,
                    first_record + hit->segment, hit->start - segment->origin, hit);
    }
}

bool clues_explain(const Clues *clues, SizeRange sizes, char *sentence, size_t room) {
    if (clues->shortest > sizes.max)
        return snprintf(sentence, room,
                        "the primers span %" PRId64 " bases, above --max-size %" PRId64,
                        clues->shortest, sizes.max) > 0;
    if (clues->shortest > 0)
        return clues->shortest < sizes.min &&
               snprintf(sentence, room,
                        "the primers span %" PRId64 " bases, below --min-size %" PRId64,
                        clues->shortest, sizes.min) > 0;
    const char *cause = "the primers bind different records";
    if (clues->on_one_strand)
        cause = "both primers bind the same strand; give each 5' to 3', as ordered";
    else if (clues->facing_away)
        cause = "the primers face away from each other; is the target --circular?";
    else if (!clues->binds[0] && !clues->binds[1])
        cause = "neither primer binds";
    else if (!clues->binds[0])
        cause = "the forward primer does not bind; a higher -m may show why";
    else if (!clues->binds[1])
        cause = "the reverse primer does not bind; a higher -m may show why";
    return snprintf(sentence, room, "%s", cause) > 0;
}
