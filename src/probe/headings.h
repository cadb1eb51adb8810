/* What the words of a table's header, and the endings of names, mean. */
#ifndef OLIGREP_PROBE_HEADINGS_H
#define OLIGREP_PROBE_HEADINGS_H

#include "probe/probe_set.h"

typedef enum {
    HEADING_OTHER,
    HEADING_SEQUENCE,
    HEADING_OLIGO, /* "Primer", "Forward": holds either sequences or their names */
    HEADING_NAME,
    HEADING_ASSAY,
    HEADING_TARGET, /* "Gene": a name where there is no better */
    HEADING_POOL,
    HEADING_ROLE,
    HEADING_MIN_SIZE,
    HEADING_MAX_SIZE,
    HEADING_KINDS,
} HeadingKind;

typedef struct {
    HeadingKind kind;
    Role role;
} Heading;

Heading heading_read(Span cell);

/* "fwd", "LEFT", "P" and the like. */
Role role_of_word(Span word);

/* Splits a name such as "x_LEFT_alt1" into its role and its assay's name. */
Role role_of_name(Span name, Span *assay);

#endif
