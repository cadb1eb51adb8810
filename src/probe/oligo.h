/* One oligo as people write it: 5'-FAM-ACC CCG /ideoxyI/AT*T-BHQ1-3'. */
#ifndef OLIGREP_PROBE_OLIGO_H
#define OLIGREP_PROBE_OLIGO_H

#include "base/array.h"
#include "base/error.h"
#include "base/span.h"

/* Replaces `bases` by at least one upper-case IUPAC letter, with U as T and I as N. Whatever it
 * cannot account for is an error that shows the character. */
bool oligo_read(Span notation, Text *bases, Error *error);

/* The upper-case IUPAC letter that a letter of a probe stands for, or 0. */
char oligo_letter(char letter);

/* Whether the text has letters of a probe, and nothing else. */
bool is_bare_oligo(Span text);

#endif
