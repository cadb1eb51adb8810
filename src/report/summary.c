#include "report/summary.h"

bool summary_init(Summary *summary, size_t item_count, size_t oligo_count) {
    summary->items = allocate_zeroed(item_count, sizeof *summary->items);
    summary->oligos = allocate_zeroed(oligo_count, sizeof *summary->oligos);
    if (!summary->items || !summary->oligos)
        return false;
    summary->item_count = item_count;
    summary->oligo_count = oligo_count;
    return true;
}

void summary_destroy(Summary *summary) {
    for (size_t i = 0; i < summary->oligo_count; i++) {
        OligoSummary *oligo = &summary->oligos[i];
        for (size_t j = 0; j < oligo->variants.count; j++)
            free(oligo->variants.items[j].site);
        ARRAY_FREE(&oligo->variants);
        free(oligo->errors_at);
    }
    for (size_t i = 0; i < MAPPED_RECORDS; i++)
        ARRAY_FREE(&summary->mapped[i].marks);
    free(summary->items);
    free(summary->oligos);
    ARRAY_FREE(&summary->record_names);
    arena_destroy(&summary->names);
}

bool summary_see(Summary *summary, const Batch *batch) {
    const Chunk *chunk = batch->chunk;
    summary->totals[UNIT_FILE] = batch->file + 1;
    summary->totals[UNIT_RECORD] = batch->first_record + chunk->segments.count;
    for (size_t i = 0; i < chunk->segments.count && batch->first_record + i < NAMED_RECORDS; i++) {
        const Segment *segment = &chunk->segments.items[i];
        uint64_t record = batch->first_record + i;
        if (record == summary->record_names.count) {
            Span name = span_of(segment_name(chunk, segment));
            name.length = MIN(name.length, NAME_BYTES);
            const char *kept = arena_copy(&summary->names, name);
            if (!kept || !ARRAY_PUSH(&summary->record_names, kept))
                return false;
        }
        if (record < MAPPED_RECORDS) {
            MappedRecord *mapped = &summary->mapped[record];
            mapped->file = batch->file;
            mapped->end = segment->own_end - segment->origin;
            if (segment->starts_record)
                mapped->begin = segment->own_begin - segment->origin;
        }
    }
    return true;
}

static void note_misses(Share *share, uint64_t until) {
    for (uint64_t unit = share->next; unit < until && share->miss_count < NAMED_MISSES; unit++)
        share->misses[share->miss_count++] = unit;
}

static void share_add(Share *share, uint64_t unit, int errors) {
    int level = MIN(errors, ERROR_LEVELS - 1);
    if (unit < share->next) {
        share->by_errors[share->last_level]--;
        level = MIN(level, share->last_level);
    }
    note_misses(share, unit);
    share->by_errors[level]++;
    share->last_level = level;
    share->next = unit + 1;
}

/* The space-saving count: once the slots are full, a new variant takes over the rarest. */
static bool count_variant(OligoSummary *oligo, size_t slots, Span site, Span diff) {
    Variant *rarest = NULL;
    for (size_t i = 0; i < oligo->variants.count; i++) {
        Variant *variant = &oligo->variants.items[i];
        if (span_equals(span_of(variant->site), site)) {
            variant->count++;
            return true;
        }
        if (!rarest || variant->count < rarest->count)
            rarest = variant;
    }
    if (!rarest || oligo->variants.count < slots) {
        if (!ARRAY_PUSH(&oligo->variants, (Variant){0}))
            return false;
        rarest = &oligo->variants.items[oligo->variants.count - 1];
    }
    char *text = allocate_zeroed(site.length + diff.length + 2, 1);
    if (!text)
        return false;
    memcpy(text, site.at, site.length);
    memcpy(text + site.length + 1, diff.at, diff.length);
    free(rarest->site);
    *rarest = (Variant){text, rarest->count + 1, rarest->count};
    return true;
}

static bool add_binding(Summary *summary, const Binding *binding) {
    OligoSummary *oligo = &summary->oligos[binding->probe];
    oligo->sites++;
    if (binding->errors == 0)
        return true;
    oligo->with_errors++;
    size_t base = profiled_part(binding->oligo).length;
    if (!oligo->errors_at && !(oligo->errors_at = allocate_zeroed(base, sizeof *oligo->errors_at)))
        return false;
    /* From the 3' end. An insertion counts for the base before it. */
    bool follows_insertion = false;
    for (size_t at = binding->diff.length; at-- > 0 && base > 0;) {
        bool is_insertion = binding->diff.at[at] >= 'a';
        if (!is_insertion)
            oligo->errors_at[--base] += follows_insertion || binding->diff.at[at] != '.';
        follows_insertion = is_insertion;
    }
    return count_variant(oligo, summary->oligo_count > 5000 ? 4 : 64, profiled_part(binding->site),
                         profiled_part(binding->diff));
}

bool summary_add(Summary *summary, const Finding *finding, size_t item, size_t file,
                 uint64_t record) {
    summary->results++;
    if (item < summary->item_count) {
        ItemSummary *counts = &summary->items[item];
        counts->results++;
        counts->without_probe += finding->has_probe && finding->binding_count <= PROBE_BINDING;
        share_add(&counts->shares[UNIT_RECORD], record, finding->errors);
        share_add(&counts->shares[UNIT_FILE], file, finding->errors);
    } else {
        summary->cross_products++;
        item = NO_ASSAY;
    }
    for (int i = 0; i < finding->binding_count; i++)
        if (!add_binding(summary, &finding->bindings[i]))
            return false;
    if (record >= MAPPED_RECORDS || summary->mapped[record].results++ >= MAPPED_MARKS)
        return true;
    Mark mark = {finding->start, finding->end, (uint32_t)item, finding->bindings[0].probe,
                 finding->errors};
    return ARRAY_PUSH(&summary->mapped[record].marks, mark);
}

static int compare_variants(const void *left, const void *right) {
    const Variant *a = left;
    const Variant *b = right;
    int order = COMPARE(b->count - b->surplus, a->count - a->surplus);
    return order != 0 ? order : strcmp(a->site, b->site);
}

void summary_finish(Summary *summary) {
    for (size_t i = 0; i < summary->item_count; i++)
        for (int unit = 0; unit < UNIT_COUNT; unit++)
            note_misses(&summary->items[i].shares[unit], summary->totals[unit]);
    for (size_t i = 0; i < summary->oligo_count; i++)
        ARRAY_SORT(&summary->oligos[i].variants, compare_variants);
}
