/* The layouts of probe files. To add one, declare it here and list it in sheet.c. */
#ifndef OLIGREP_PROBE_LAYOUTS_H
#define OLIGREP_PROBE_LAYOUTS_H

#include "probe/probe_set.h"

/* Decoded text, and a place in it. */
typedef struct {
    Span rest;
    size_t line; /* the number of the line last taken */
} Lines;

/* Takes the next line that is neither blank nor a # comment, trimmed. False at the end. */
bool lines_next(Lines *lines, Span *line);

typedef struct {
    bool (*recognises)(Span text);
    /* Names the layout, for --verbose. Errors name the line. */
    bool (*read)(Span text, ProbeSet *set, const char **layout_name, Error *error);
} SheetLayout;

extern const SheetLayout layout_fasta, layout_primer3_tags, layout_primer3_report, layout_table;

#endif
