#include <string.h>

#include "probe/layouts.h"
#include "probe/oligo.h"

/* A spreadsheet leaves separators at the ends of lines. */
static bool next_line(Lines *lines, Span *line) {
    while (lines_next(lines, line)) {
        while (line->length > 0 && strchr(",; \t", line->at[line->length - 1]))
            line->length--;
        if (line->length > 0 && line->at[0] != ';')
            return true;
    }
    return false;
}

static bool recognises(Span text) {
    Span line;
    return next_line(&(Lines){text, 0}, &line) && line.at[0] == '>';
}

/* Lines are joined before they are read, so find which one holds the fault. */
static size_t faulty_line(Lines lines, ProbeSet *set) {
    size_t header = lines.line;
    Span line;
    Error ignored;
    while (next_line(&lines, &line) && line.at[0] != '>')
        if (!oligo_read(line, &set->bases, &ignored))
            return lines.line;
    return header;
}

static bool read_records(Span text, ProbeSet *set, Text *joined, Error *error) {
    Lines lines = {text, 0};
    Span line;
    for (bool has_more = next_line(&lines, &line); has_more;) {
        ProbeFacts facts = {.name = span_first_word(span_from(line, 1))};
        Lines at_header = lines;
        joined->count = 0;
        while ((has_more = next_line(&lines, &line)) && line.at[0] != '>')
            if (!text_append(joined, line.at, line.length))
                return FAIL_MEMORY(error);
        if (joined->count == 0)
            return FAIL(error, "line %zu: \">%.*s\" has no sequence below it", at_header.line,
                        SPAN_SHOWN(facts.name));
        if (!probe_set_add(set, &facts, (Span){joined->items, joined->count}, error))
            return FAIL_AT(error, "line %zu", faulty_line(at_header, set));
    }
    return true;
}

static bool read_fasta(Span text, ProbeSet *set, const char **layout_name, Error *error) {
    Text joined = {0};
    *layout_name = "FASTA";
    bool ok = read_records(text, set, &joined, error);
    ARRAY_FREE(&joined);
    return ok;
}

const SheetLayout layout_fasta = {recognises, read_fasta};
