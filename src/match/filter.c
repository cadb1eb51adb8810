#include "match/filter.h"

#include <stdio.h>

enum { SLOW_TO_VERIFY = 256 };

typedef struct {
    Filter *filter;
    const Group *group;
    SeedTable *tables; /* the group's, one for each shape */
    int table_count;
    Layout layouts[LENGTH_CLASSES];
    Information information;
    ARRAY(Piece) pieces;
} Builder;

static bool add_pieces(Builder *builder, const Pattern *pattern, uint32_t index, int count) {
    Scheme scheme = builder->group->scheme;
    Tolerance tolerance = builder->filter->plan.tolerance;
    SeedTable *table = builder->tables;
    for (int i = 0; i < count; i++) {
        Piece piece = builder->pieces.items[i];
        for (int phase = 0; phase < scheme.stride; phase++) {
            int shift = piece_first_shift(scheme, piece) + phase;
            if (!keys_of_piece(&table->keys, pattern, piece, shift, scheme.key_bases,
                               tolerance.indels) ||
                !seed_table_add(table, pattern, (Seed){index, piece.offset + shift}, tolerance))
                return false;
        }
    }
    return true;
}

/* At most this many keys for a window: as if each shape took all its IUPAC codes. */
static double gapped_keys(const Builder *builder, const Pattern *pattern, int window) {
    Scheme scheme = builder->group->scheme;
    double keys = builder->table_count;
    for (int i = 0; !pattern->is_plain && i < scheme.parts * scheme.part_bases; i++)
        keys *= set_size(pattern->sets[window + i]);
    return keys;
}

static bool add_gapped(Builder *builder, const Pattern *pattern, uint32_t index, int window) {
    for (int i = 0; i < builder->table_count; i++) {
        SeedTable *table = &builder->tables[i];
        for (int part = 0; part < table->shape.placements; part++) {
            Seed seed = {index, window + part * builder->group->scheme.part_bases};
            if (!keys_of_shape(&table->keys, pattern, &table->shape, seed.offset) ||
                !seed_table_add(table, pattern, seed, builder->filter->plan.tolerance))
                return false;
        }
    }
    return true;
}

/* In a matching repeat, some key of such a pattern is met at every base, and each meeting takes
 * long to refute. A scan compares only the pattern's rarest window. */
static bool would_be_quadratic(const Builder *builder, const Pattern *pattern) {
    return pattern->length > SLOW_TO_VERIFY && !builder->filter->plan.tolerance.indels &&
           information_is_repetitive(&builder->information, pattern->length);
}

static bool add_pattern(Builder *builder, const Pattern *pattern, uint32_t index,
                        const Layout *layout) {
    Filter *filter = builder->filter;
    const Group *group = builder->group;
    size_t *served = &filter->served[group - filter->plan.groups];
    if (!information_measure(&builder->information, pattern))
        return false;
    SchemeKind kind = would_be_quadratic(builder, pattern) ? SCHEME_SCAN : group->scheme.kind;
    if (kind == SCHEME_SEEDS) {
        if (!ARRAY_RESERVE(&builder->pieces, (size_t)layout->count))
            return false;
        double keys = layout_place(layout, group->scheme, filter->plan.tolerance.indels, pattern,
                                   &builder->information, builder->pieces.items);
        if (keys <= group->key_limit) {
            ++*served;
            return add_pieces(builder, pattern, index, layout->count);
        }
    } else if (kind == SCHEME_GAPPED) {
        int window = best_window(&builder->information, 0, pattern->length,
                                 group->scheme.parts * group->scheme.part_bases);
        if (gapped_keys(builder, pattern, window) <= group->key_limit) {
            ++*served;
            return add_gapped(builder, pattern, index, window);
        }
    }
    return scan_list_add(&filter->scans, pattern, index, &builder->information,
                         filter->plan.tolerance);
}

static bool start_group(Builder *builder, const Group *group) {
    Filter *filter = builder->filter;
    Shape shapes[MAX_SHAPES];
    builder->group = group;
    builder->table_count = 0;
    if (group->scheme.kind == SCHEME_SCAN)
        return true;
    builder->table_count = scheme_shapes(group->scheme, filter->plan.tolerance.errors, shapes);
    for (int i = 0; i < builder->table_count; i++)
        if (!ARRAY_PUSH(&filter->tables,
                        ((SeedTable){.shape = shapes[i],
                                     .is_gapped = group->scheme.kind == SCHEME_GAPPED,
                                     .stride = group->scheme.stride})))
            return false;
    builder->tables = filter->tables.items + filter->tables.count - builder->table_count;
    for (int i = group->first_class; group->scheme.kind == SCHEME_SEEDS && i <= group->last_class;
         i++)
        builder->layouts[i] = layout_choose(group->scheme, filter->plan.tolerance, class_length(i));
    return true;
}

static bool build_group(Builder *builder, int group_index, const Patterns *patterns) {
    Filter *filter = builder->filter;
    const Group *group = &filter->plan.groups[group_index];
    if (!start_group(builder, group))
        return false;
    for (uint32_t i = 0; i < patterns->count; i++) {
        int found = length_class(effective_length(&patterns->items[i]));
        if (found >= group->first_class && found <= group->last_class &&
            !add_pattern(builder, &patterns->items[i], i, &builder->layouts[found]))
            return false;
    }
    for (int i = 0; i < builder->table_count; i++) {
        SeedTable *table = &builder->tables[i];
        int slot_bits = plan_slot_bits(&filter->plan, group->scheme, (double)table->keys.count);
        filter->keys[group_index] += table->keys.count;
        if (!seed_table_seal(table, patterns, filter->plan.tolerance.indels, slot_bits))
            return false;
    }
    return true;
}

bool filter_build(Filter *filter, const Patterns *patterns, Scheme forced) {
    static const Kernels *const kernels[SIMD_LEVELS] = {
        &kernels_portable,
#if SIMD_X86
        &kernels_avx2,
        &kernels_avx512,
#endif
    };
    filter->kernels = kernels[filter->plan.simd];
    Builder builder = {.filter = filter};
    bool ok = plan_choose(&filter->plan, patterns, forced);
    for (int i = 0; ok && i < filter->plan.group_count; i++)
        ok = build_group(&builder, i, patterns);
    information_destroy(&builder.information);
    ARRAY_FREE(&builder.pieces);
    return ok;
}

void filter_destroy(Filter *filter) {
    for (size_t i = 0; i < filter->tables.count; i++)
        seed_table_destroy(&filter->tables.items[i]);
    ARRAY_FREE(&filter->tables);
    scan_list_destroy(&filter->scans);
}

void filter_run(const Filter *filter, const PackedSeq *seq, int64_t from, int64_t to,
                Suspects *suspects) {
    Sweep sweep = {seq, from, to, filter->plan.tolerance, suspects};
    const ScanList *scans = &filter->scans;
    bool has_gapped = false;
    for (size_t i = 0; i < filter->tables.count; i++) {
        const SeedTable *table = &filter->tables.items[i];
        if (table->key_count > 0 && table->is_gapped)
            has_gapped = true;
        else if (table->key_count > 0)
            filter->kernels->seeds(&sweep, table);
    }
    if (has_gapped)
        filter->kernels->gapped(&sweep, filter->tables.items, filter->tables.count);
    if (scans->items.count > 0)
        (sweep.tolerance.indels ? filter->kernels->myers : filter->kernels->sliced)(&sweep, scans);
    for (size_t i = 0; i < scans->unfiltered.count && !suspects_stopped(suspects); i++) {
        if (sweep.tolerance.indels)
            suspects_add_cells(suspects, scans->unfiltered.items[i], from, to - 1);
        else
            for (int64_t start = from; start < to; start++)
                suspects_add_start(suspects, scans->unfiltered.items[i], start);
    }
}

bool filter_describe(const Filter *filter, Text *text) {
    char line[160];
    for (int i = 0; i < filter->plan.group_count; i++) {
        Scheme scheme = filter->plan.groups[i].scheme;
        bool is_gapped = scheme.kind == SCHEME_GAPPED;
        if (filter->served[i] == 0)
            continue;
        int length = snprintf(
            line, sizeof line, "%s:%d/%d for %zu probe strands, %zu keys\n",
            is_gapped ? "gapped" : "seeds", is_gapped ? scheme.parts : scheme.key_bases,
            is_gapped ? scheme.part_bases : scheme.stride, filter->served[i], filter->keys[i]);
        if (!text_append(text, line, (size_t)length))
            return false;
    }
    size_t scanned = filter->scans.items.count + filter->scans.unfiltered.count;
    int length = snprintf(line, sizeof line, "scan for %zu probe strands\n", scanned);
    return scanned == 0 || text_append(text, line, (size_t)length);
}
