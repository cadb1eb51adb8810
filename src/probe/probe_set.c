#include "probe/probe_set.h"

#include "probe/oligo.h"

static bool keep(ProbeSet *set, Span text, const char **kept) {
    return text.length == 0 || (*kept = arena_copy(&set->strings, text)) != NULL;
}

static const char *make_name(ProbeSet *set, const ProbeFacts *facts, Span notation) {
    static const char *const suffixes[ROLE_COUNT] = {"", "_F", "_R", "_P"};
    if (facts->name.length > 0)
        return arena_copy(&set->strings, facts->name);
    if (facts->assay.length > 0)
        return arena_join(&set->strings, facts->assay, span_of(suffixes[facts->role]));
    return arena_copy(&set->strings, span_trim(notation));
}

bool probe_set_add(ProbeSet *set, const ProbeFacts *facts, Span notation, Error *error) {
    if (set->probes.count == MAX_PROBES)
        return FAIL(error, TOO_MANY_PROBES);
    if (!oligo_read(notation, &set->bases, error))
        return false;
    if (set->bases.count > MAX_PROBE_LENGTH)
        return FAIL(error, PROBE_TOO_LONG);
    Probe probe = {
        .name = make_name(set, facts, notation), .sizes = facts->sizes, .role = facts->role};
    probe.sequence.length = set->bases.count;
    return (probe.name &&
            keep(set, (Span){set->bases.items, set->bases.count}, &probe.sequence.at) &&
            keep(set, facts->assay, &probe.assay) && keep(set, facts->pool, &probe.pool) &&
            ARRAY_PUSH(&set->probes, probe)) ||
           FAIL_MEMORY(error);
}

void probe_set_destroy(ProbeSet *set) {
    ARRAY_FREE(&set->probes);
    ARRAY_FREE(&set->file_ends);
    ARRAY_FREE(&set->bases);
    arena_destroy(&set->strings);
}

const char *role_name(Role role) {
    static const char *const names[ROLE_COUNT] = {NULL, "forward", "reverse", "probe"};
    return names[role];
}
