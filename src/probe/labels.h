/* The vocabulary of dyes, quenchers and modified bases. */
#ifndef OLIGREP_PROBE_LABELS_H
#define OLIGREP_PROBE_LABELS_H

#include "base/span.h"

/* Common dyes whose names are also valid IUPAC sequences. */
#define DYES_IN_IUPAC_LETTERS "vic tamra mgb aby"

/* Whether a word names something that is no base: FAM, 6FAM, BHQ1, Cy5.5, iSp18. */
bool is_label(Span word);

/* The IUPAC letter that a modification such as "ideoxyI" or "FAM-dT" pairs as, or 0. */
char modified_base(Span name);

#endif
