/* Primer3's two outputs: TAG=value records, and the report for people. */
#include <inttypes.h>
#include <stdio.h>
#include <string.h>

#include "probe/layouts.h"

typedef struct {
    Span id;
    size_t number;
} Template;

/* Each pair that Primer3 proposes is an assay: ID_0, ID_1 and so on. */
static bool add_oligo(ProbeSet *set, Template template, int64_t rank, Role role, Span sequence,
                      size_t line, Error *error) {
    char assay[256];
    if (template.id.length > 0)
        (void)snprintf(assay, sizeof assay, "%.*s_%" PRId64, (int)MIN(template.id.length, 200),
                       template.id.at, rank);
    else
        (void)snprintf(assay, sizeof assay, "template%zu_%" PRId64, template.number, rank);
    ProbeFacts facts = {.assay = span_of(assay), .role = role};
    return probe_set_add(set, &facts, sequence, error) || FAIL_AT(error, "line %zu", line);
}

static Role role_of(Span word) {
    if (span_is_one_of(word, "left"))
        return ROLE_FORWARD;
    if (span_is_one_of(word, "right"))
        return ROLE_REVERSE;
    return span_is_one_of(word, "internal hyb") ? ROLE_PROBE : ROLE_NONE;
}

static bool recognises_tags(Span text) {
    Span line;
    return lines_next(&(Lines){text, 0}, &line) && memchr(line.at, '=', line.length) &&
           (span_starts_with(line, "SEQUENCE_") || span_starts_with(line, "PRIMER_") ||
            span_starts_with(line, "P3_"));
}

static bool read_tags(Span text, ProbeSet *set, const char **layout_name, Error *error) {
    *layout_name = "Primer3 output";
    Lines lines = {text, 0};
    Template template = {.number = 1};
    for (Span value; lines_next(&lines, &value);) {
        if (!memchr(value.at, '=', value.length))
            return FAIL(error, "line %zu: expected Primer3's TAG=value", lines.line);
        Span tag = span_split(&value, '=');
        if (tag.length == 0)
            template = (Template){.number = template.number + 1};
        if (span_is_one_of(tag, "SEQUENCE_ID PRIMER_SEQUENCE_ID"))
            template.id = span_first_word(value);
        if (span_is_one_of(tag, "PRIMER_ERROR"))
            return FAIL(error, "line %zu: Primer3 failed: %.*s", lines.line, SPAN_SHOWN(value));
        if (!span_is_one_of(span_split(&tag, '_'), "PRIMER") || !span_ends_with(tag, "_SEQUENCE"))
            continue;
        Role role = role_of(span_split(&tag, '_'));
        int64_t rank = 0;
        for (int64_t number; tag.length > 0;)
            if (span_to_count(span_split(&tag, '_'), &number))
                rank = number;
        if (role != ROLE_NONE && !add_oligo(set, template, rank, role, value, lines.line, error))
            return false;
    }
    return true;
}

static Span take_word(Span *line) {
    *line = span_trim(*line);
    Span word = span_first_word(*line);
    *line = span_from(*line, word.length);
    return word;
}

static bool is_report_heading(Span line) {
    return span_is_one_of(take_word(&line), "OLIGO") && span_is_one_of(take_word(&line), "start") &&
           span_is_one_of(take_word(&line), "len");
}

static bool recognises_report(Span text) {
    Lines lines = {text, 0};
    for (Span line; lines.line < 20 && lines_next(&lines, &line);)
        if (is_report_heading(line))
            return true;
    return false;
}

static bool read_report(Span text, ProbeSet *set, const char **layout_name, Error *error) {
    static const char title[] = "PRIMER PICKING RESULTS FOR";
    *layout_name = "Primer3 report";
    Lines lines = {text, 0};
    Template template = {0};
    int64_t rank = 0;
    for (Span line; lines_next(&lines, &line);) {
        if (span_starts_with(line, title))
            template.id = span_first_word(span_from(line, strlen(title)));
        if (is_report_heading(line)) {
            template.number++;
            rank = 0;
        }
        Span word = take_word(&line);
        int64_t number = rank;
        if (span_to_count(word, &number))
            word = take_word(&line);
        Role role = role_of(span_split(&word, '_'));
        if (role == ROLE_NONE ||
            !span_is_one_of(word.length ? word : take_word(&line), "primer oligo"))
            continue;
        rank = number;
        while (line.length > 0)
            word = take_word(&line);
        if (!add_oligo(set, template, rank, role, word, lines.line, error))
            return false;
    }
    return true;
}

const SheetLayout layout_primer3_tags = {recognises_tags, read_tags};
const SheetLayout layout_primer3_report = {recognises_report, read_report};
