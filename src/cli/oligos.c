#include "cli/oligos.h"

#include "cli/messages.h"
#include "input/chunker.h"
#include "input/source.h"
#include "probe/sheet.h"

/* Reads [NAME=]SEQ. */
static bool add_argument(ProbeSet *set, const char *text, Role role, const char *flag,
                         Error *error) {
    const char *equals = strrchr(text, '=');
    ProbeFacts facts = {.name = {text, equals ? (size_t)(equals - text) : 0}, .role = role};
    if (probe_set_add(set, &facts, span_of(equals ? equals + 1 : text), error))
        return true;
    error_locate(error, "%s", flag);
    if (error->kind != ERROR_MEMORY)
        error->kind = ERROR_USAGE;
    return false;
}

static bool add_sheet(const Options *options, ProbeSet *set, const char *path, Error *error) {
    size_t before = set->probes.count;
    SheetNotes notes = {0};
    hFILE *file = source_open(path, error);
    if (!file || !sheet_read(file, set, &notes, error))
        return FAIL_AT(error, "%s", display_path(path));
    if (notes.warning && !options->quiet)
        say("warning: %s: %s", display_path(path), notes.warning);
    if (options->verbose)
        say("%s: %zu probes; layout: %s", display_path(path), set->probes.count - before,
            notes.layout);
    return true;
}

static const char *next_given(const Options *options, GivenKind kind, size_t *at) {
    while (options->given.items[*at].kind != kind)
        ++*at;
    return options->given.items[(*at)++].text;
}

/* The first -F goes with the first -R, and so on. */
static bool add_pairs(const Options *options, ProbeSet *set, size_t pairs, Error *error) {
    size_t forward_at = 0;
    size_t reverse_at = 0;
    for (size_t i = 0; i < pairs; i++) {
        if (!add_argument(set, next_given(options, GIVEN_FORWARD, &forward_at), ROLE_FORWARD, "-F",
                          error) ||
            !add_argument(set, next_given(options, GIVEN_REVERSE, &reverse_at), ROLE_REVERSE, "-R",
                          error))
            return false;
        Probe *pair = &set->probes.items[2 * i];
        pair[0].assay = pair[1].assay = assay_name_for(set, 2 * i, 2 * i + 1);
        if (!pair[0].assay)
            return FAIL_MEMORY(error);
    }
    return true;
}

bool oligos_load(const Options *options, ProbeSet *set, Error *error) {
    size_t pairs = options_count(options, GIVEN_FORWARD);
    if (!add_pairs(options, set, pairs, error))
        return false;
    for (size_t i = 0, probes = 0; i < options->given.count; i++) {
        Given given = options->given.items[i];
        if (given.kind == GIVEN_SHEET && !add_sheet(options, set, given.text, error))
            return false;
        if (given.kind != GIVEN_PROBE)
            continue;
        if (!add_argument(set, given.text, pairs > 0 ? ROLE_PROBE : ROLE_NONE, "-p", error))
            return false;
        if (pairs > 0)
            set->probes.items[set->probes.count - 1].assay =
                set->probes.items[2 * (probes++ % pairs)].assay;
    }
    return true;
}
