/* One site aligns in many ways, so the hits are chosen by two rules:
 *
 * 1. Drop an alignment if one inside it costs no more. That drops every padded copy.
 * 2. Of the rest, drop those inside another, which by rule 1 is better. That drops clipped copies.
 *
 * So every alignment contains, or overlaps, a hit that is no worse; and since both rules look at
 * most 2k bases to either side, chunks agree with each other. */
#include "match/verify.h"

enum { SLICE_STARTS = 4096, MAX_WORDS = (MAX_EDIT_PROBE_LENGTH + 63) / 64 };

/* The loaded target around some starts of one pattern in one segment. */
typedef struct {
    const Verifier *verifier;
    const Pattern *pattern;
    uint32_t segment;
    int64_t origin;
    int length, starts;
} Site;

/* One word of a column of Myers' algorithm. Returns the change across its row `top`. */
static int advance_word(uint64_t *rises, uint64_t *falls, uint64_t matches, int change, int top) {
    uint64_t level = matches | *falls;
    matches |= change < 0;
    uint64_t carried = (((matches & *rises) + *rises) ^ *rises) | matches;
    uint64_t up = *falls | ~(carried | *rises);
    uint64_t down = *rises & carried;
    int passed_on = (int)(up >> top & 1) - (int)(down >> top & 1);
    up = up << 1 | (change > 0);
    down = down << 1 | (change < 0);
    *rises = down | ~(level | up);
    *falls = up & level;
    return passed_on;
}

/* Runs Myers' algorithm backwards to mark where alignments start. It knows no clamp, and frees
 * all ambiguous bases if any are free, so it may mark too many. */
static bool mark_starts(const Site *site, bool *is_start) {
    const Pattern *pattern = site->pattern;
    const MatchOptions *options = site->verifier->options;
    const uint8_t *target = site->verifier->space->target.items;
    int words = (pattern->length + 63) / 64;
    uint64_t matches[MAX_WORDS][SET_ANY + 1];
    uint64_t rises[MAX_WORDS];
    uint64_t falls[MAX_WORDS];
    for (int word = 0; word < words; word++) {
        uint64_t *by_set = matches[word];
        by_set[0] = by_set[SET_A] = by_set[SET_C] = by_set[SET_T] = by_set[SET_G] = 0;
        for (int row = 64 * word; row < MIN(64 * word + 64, pattern->length); row++)
            for (int code = 0; code < 4; code++)
                by_set[1 << code] |= (pattern->sets[pattern->length - 1 - row] >> code & 1ULL)
                                     << row % 64;
        for (int set = 1; set <= SET_ANY; set++)
            by_set[set] = by_set[set & -set] | by_set[set & (set - 1)];
        rises[word] = ~0ULL;
        falls[word] = 0;
    }
    bool any = false;
    for (int at = site->length - 1, score = pattern->length; at >= 0; at--) {
        bool is_barred = (target[at] & TARGET_AMBIGUOUS) && options->max_ambiguous == 0;
        BaseSet set = is_barred ? 0 : target[at] & SET_ANY;
        int change = 0;
        for (int word = 0; word < words; word++)
            change = advance_word(&rises[word], &falls[word], matches[word][set], change,
                                  word + 1 < words ? 63 : (pattern->length - 1) % 64);
        score += change;
        is_start[at] = score <= options->errors;
        any |= is_start[at] && at < site->starts;
    }
    return any;
}

static Hit site_hit(const Site *site, int start, int length, int errors) {
    return (Hit){site->origin + start,           (uint32_t)length,
                 site->pattern->probe,           site->segment,
                 (unsigned)errors & 0x7fffffffU, site->pattern->is_minus};
}

/* The bases that an alignment from `start` may use. One that starts before a circle's origin stands
 * for its copy a lap later, which may not cross the origin again. */
static int room_from(const Site *site, int start) {
    const Segment *segment = &site->verifier->chunk->segments.items[site->segment];
    int64_t to_origin = segment->origin - (site->origin + start);
    if (to_origin > 0 && segment->record_length >= 0)
        return (int)MIN(site->length - start, to_origin + segment->record_length);
    return site->length - start;
}

/* Applies rule 1 from the last start to the first, listing each start's longest survivor.
 * inner[i] is the least cost within the `shortest + i` bases from the start last tried. */
static bool list_unbeaten(const Site *site) {
    const MatchOptions *options = site->verifier->options;
    VerifySpace *space = site->verifier->space;
    int shortest = site->pattern->length - options->errors;
    int lengths = 2 * options->errors + 1;
    if (!ARRAY_RESERVE(&space->inner_costs, (size_t)lengths))
        return false;
    int *inner = space->inner_costs.items;
    for (int i = 0; i < lengths; i++)
        inner[i] = COST_NONE;
    space->unbeaten.count = 0;
    for (int start = site->starts - 1; start >= 0; start--) {
        memmove(inner + 1, inner, (size_t)(lengths - 1) * sizeof *inner);
        inner[0] = COST_NONE;
        if (!space->is_start.items[start])
            continue;
        int room = room_from(site, start);
        AlignTask task = {site->pattern,
                          space->target.items + start,
                          MIN(room, shortest + lengths - 1),
                          options->errors,
                          options->errors,
                          options->max_ambiguous};
        if (!band_fill(&space->band, &task))
            return false;
        int longest = -1;
        for (int i = 0; i < lengths; i++) {
            int cost = band_cost(&space->band, &task, shortest + i);
            inner[i] = MIN(inner[i], i > 0 ? inner[i - 1] : COST_NONE);
            if (cost < inner[i]) {
                inner[i] = cost;
                longest = i;
            }
        }
        if (longest >= 0 && !ARRAY_PUSH(&space->unbeaten, site_hit(site, start, shortest + longest,
                                                                   inner[longest] >> COST_SHIFT)))
            return false;
    }
    return true;
}

static bool verify_starts(const Verifier *verifier, const Pattern *pattern, size_t at_segment,
                          int64_t from, int64_t to) {
    const MatchOptions *options = verifier->options;
    const Segment *segment = &verifier->chunk->segments.items[at_segment];
    VerifySpace *space = verifier->space;
    int64_t margin = 2 * (int64_t)options->errors;
    int64_t origin = MAX(from - margin, segment->match_begin);
    int64_t end = MIN(to + pattern->length + options->errors, segment->match_end);
    Site site = {verifier,
                 pattern,
                 (uint32_t)at_segment,
                 origin,
                 (int)(end - origin),
                 (int)(MIN(to + margin, end) - origin)};
    if (!load_target(space, &verifier->chunk->seq, origin, end) ||
        !ARRAY_RESERVE(&space->is_start, (size_t)site.length))
        return false;
    if (!mark_starts(&site, space->is_start.items))
        return true;
    if (options->presence_only && options->clamp == 0 && options->max_ambiguous == 0)
        return ARRAY_PUSH(verifier->hits, site_hit(&site, (int)(from - origin), 0, 0));
    if (!list_unbeaten(&site))
        return false;
    int64_t covered = origin;
    for (size_t i = space->unbeaten.count; i-- > 0;) {
        Hit hit = space->unbeaten.items[i];
        if (hit_end(&hit) <= covered)
            continue;
        covered = hit_end(&hit);
        if (hit.start >= from && hit.start < to && !ARRAY_PUSH(verifier->hits, hit))
            return false;
    }
    return true;
}

static bool verify_range(const Verifier *verifier, const Pattern *pattern, int64_t from,
                         int64_t to) {
    const Chunk *chunk = verifier->chunk;
    for (size_t i = chunk_segment_at(chunk, from); i < chunk->segments.count; i++) {
        const Segment *segment = &chunk->segments.items[i];
        if (segment->begin >= to)
            break;
        int64_t first = MAX(from, segment->own_begin);
        int64_t end = MIN(to, starts_end(segment, verifier->options));
        if (first < end && !verify_starts(verifier, pattern, i, first, end))
            return false;
    }
    return true;
}

static int compare_hits(const void *left, const void *right) {
    const Hit *a = left;
    const Hit *b = right;
    if (a->start != b->start)
        return COMPARE(a->start, b->start);
    if (a->length != b->length)
        return COMPARE(a->length, b->length);
    return a->is_minus != b->is_minus ? (int)a->is_minus - (int)b->is_minus
                                      : COMPARE(a->probe, b->probe);
}

bool verify_edits(const Verifier *verifier, const Suspects *suspects) {
    HitList *hits = verifier->hits;
    size_t first_hit = hits->count;
    const uint64_t *keys = suspects->keys.items;
    for (size_t i = 0, cells; i < suspects->keys.count; i += cells) {
        cells = 1;
        while (i + cells < suspects->keys.count && keys[i + cells] == keys[i] + cells &&
               cells < SLICE_STARTS / CELL_STARTS)
            cells++;
        int64_t from = suspects->from + CELL_STARTS * (int64_t)suspect_minor(suspects, i);
        int64_t to = MIN(from + CELL_STARTS * (int64_t)cells, suspects->to);
        if (!verify_range(verifier, &verifier->patterns->items[suspect_major(suspects, i)], from,
                          to))
            return false;
    }
    if (hits->count > first_hit)
        qsort(hits->items + first_hit, hits->count - first_hit, sizeof(Hit), compare_hits);
    return true;
}
