#include "probe/assays.h"

#include <stdio.h>

#include "base/numbering.h"
#include "probe/headings.h"

static bool read_name(ProbeSet *set, Probe *probe) {
    Span stem;
    Role role = role_of_name(span_of(probe->name), &stem);
    if (probe->role == ROLE_NONE)
        probe->role = role;
    if (probe->assay || probe->role == ROLE_NONE)
        return true;
    probe->assay = role == ROLE_NONE ? probe->name : arena_copy(&set->strings, stem);
    return probe->assay != NULL;
}

static bool join_assay(Assays *assays, Numbering *names, const Probe *probe, uint32_t *number) {
    *number = NO_ASSAY;
    if (!probe->assay || probe->role == ROLE_NONE)
        return true;
    if (!numbering_add(names, probe->assay, number) ||
        (*number == assays->assays.count &&
         !ARRAY_PUSH(&assays->assays, (Assay){.name = probe->assay})))
        return false;
    Assay *assay = &assays->assays.items[*number];
    assay->oligos[probe->role]++;
    if (!assay->pool)
        assay->pool = probe->pool;
    if (probe->sizes.max > 0) {
        assay->sizes.min =
            assay->sizes.max > 0 ? MIN(assay->sizes.min, probe->sizes.min) : probe->sizes.min;
        assay->sizes.max = MAX(assay->sizes.max, probe->sizes.max);
    }
    return true;
}

static bool group(Assays *assays, const ProbeSet *set) {
    Numbering names = {0};
    Numbering pools = {0};
    bool ok = true;
    assays->assays.count = 0;
    for (size_t i = 0; ok && i < set->probes.count; i++)
        ok = join_assay(assays, &names, &set->probes.items[i], &assays->assay_of[i]);
    for (size_t i = 0; ok && i < set->probes.count; i++) {
        const char *pool = set->probes.items[i].pool;
        if (!pool && assays->assay_of[i] != NO_ASSAY)
            pool = assays->assays.items[assays->assay_of[i]].pool;
        ok = numbering_add(&pools, pool ? pool : "", &assays->pool_of[i]);
    }
    numbering_destroy(&names);
    numbering_destroy(&pools);
    return ok;
}

bool assays_is_paired(const Assays *assays, size_t probe) {
    if (assays->assay_of[probe] == NO_ASSAY)
        return false;
    const uint32_t *oligos = assays->assays.items[assays->assay_of[probe]].oligos;
    return oligos[ROLE_FORWARD] > 0 && oligos[ROLE_REVERSE] > 0;
}

/* As in 27F and 1492R. */
static Role role_of_last_letter(const Probe *probe) {
    Span name = span_of(probe->name);
    if (probe->role != ROLE_NONE || name.length < 2 || !is_digit(name.at[name.length - 2]))
        return probe->role;
    return role_of_word(span_from(name, name.length - 1));
}

const char *assay_name_for(ProbeSet *set, size_t forward, size_t reverse) {
    enum { SHORT_NAME = 16 };
    Span names[2] = {span_of(set->probes.items[forward].name),
                     span_of(set->probes.items[reverse].name)};
    Span stems[2];
    if (role_of_name(names[0], &stems[0]) != ROLE_NONE &&
        role_of_name(names[1], &stems[1]) != ROLE_NONE && span_equals(stems[0], stems[1]))
        return arena_copy(&set->strings, stems[0]);
    char name[2 * SHORT_NAME + 2];
    if (names[0].length <= SHORT_NAME && names[1].length <= SHORT_NAME)
        (void)snprintf(name, sizeof name, "%s/%s", names[0].at, names[1].at);
    else
        (void)snprintf(name, sizeof name, "assay%zu", MIN(forward, reverse) / 2 + 1);
    return arena_copy(&set->strings, span_of(name));
}

/* Makes an assay of two oligos that are on their own, unless their names say otherwise. */
static bool pair_up(Assays *assays, ProbeSet *set, size_t first) {
    Probe *a = &set->probes.items[first];
    Probe *b = a + 1;
    bool are_alternates =
        a->role != ROLE_NONE && assays->assay_of[first] == assays->assay_of[first + 1];
    if (assays_is_paired(assays, first) || assays_is_paired(assays, first + 1) || are_alternates ||
        a->role == ROLE_PROBE || b->role == ROLE_PROBE)
        return true;
    Role first_role = role_of_last_letter(a);
    Role second_role = role_of_last_letter(b);
    bool is_swapped =
        first_role != second_role && (first_role == ROLE_REVERSE || second_role == ROLE_FORWARD);
    a->role = is_swapped ? ROLE_REVERSE : ROLE_FORWARD;
    b->role = is_swapped ? ROLE_FORWARD : ROLE_REVERSE;
    a->assay = b->assay = assay_name_for(set, first + is_swapped, first + !is_swapped);
    return a->assay && group(assays, set);
}

bool assays_build(Assays *assays, ProbeSet *set) {
    size_t count = set->probes.count;
    assays->assay_of = allocate_zeroed(count, sizeof *assays->assay_of);
    assays->pool_of = allocate_zeroed(count, sizeof *assays->pool_of);
    bool ok = assays->assay_of && assays->pool_of;
    for (size_t i = 0; ok && i < count; i++)
        ok = read_name(set, &set->probes.items[i]);
    ok = ok && group(assays, set);
    for (size_t i = 0; ok && i < set->file_ends.count; i += 2)
        if (set->file_ends.items[i + 1] - set->file_ends.items[i] == 2)
            ok = pair_up(assays, set, set->file_ends.items[i]);
    return ok && (count != 2 || pair_up(assays, set, 0));
}

void assays_destroy(Assays *assays) {
    ARRAY_FREE(&assays->assays);
    free(assays->assay_of);
    free(assays->pool_of);
}
