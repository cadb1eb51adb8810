#include "match/shape.h"

#include "match/pieces.h"

Scheme gapped_scheme(int parts, int part_bases, int errors) {
    return (Scheme){SCHEME_GAPPED, (parts - errors) * part_bases, 1, parts, part_bases};
}

static bool shape_of_parts(Scheme scheme, unsigned chosen, Shape *shape) {
    *shape = (Shape){0};
    for (int part = 0; chosen >> part; part++) {
        if (!(chosen >> part & 1))
            continue;
        if (part == 0 || !(chosen >> (part - 1) & 1)) {
            if (shape->count == MAX_STRETCHES)
                return false;
            shape->offsets[shape->count++] = part * scheme.part_bases;
        }
        shape->lengths[shape->count - 1] += scheme.part_bases;
        shape->placements = scheme.parts - part;
    }
    return true;
}

int scheme_shapes(Scheme scheme, int errors, Shape shapes[MAX_SHAPES]) {
    if (scheme.key_bases < 1 || scheme.key_bases > MAX_KEY_BASES)
        return 0;
    if (scheme.kind == SCHEME_SEEDS) {
        shapes[0] = (Shape){.count = 1, .lengths = {scheme.key_bases}, .placements = 1};
        return 1;
    }
    if (scheme.parts * scheme.part_bases > MAX_SPAN)
        return 0;
    /* Choices that differ by a shift share a shape, so list those that take the first part. */
    int count = 0;
    for (unsigned chosen = 1; chosen < 1U << scheme.parts; chosen += 2) {
        if (__builtin_popcount(chosen) != scheme.parts - errors)
            continue;
        if (count == MAX_SHAPES || !shape_of_parts(scheme, chosen, &shapes[count++]))
            return 0;
    }
    return count;
}
