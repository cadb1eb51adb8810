/* Reads a probe file: decodes its text, recognises its layout, and reads each oligo. */
#ifndef OLIGREP_PROBE_SHEET_H
#define OLIGREP_PROBE_SHEET_H

#include <htslib/hfile.h>

#include "probe/probe_set.h"

typedef struct {
    const char *layout;
    const char *warning; /* or NULL */
} SheetNotes;

/* Adds at least one probe, or fails. Owns `file` whatever happens. Errors do not name it. */
bool sheet_read(hFILE *file, ProbeSet *set, SheetNotes *notes, Error *error);

#endif
