/* The oligos of a run, in the order given. All zeros is an empty set. */
#ifndef OLIGREP_PROBE_PROBE_SET_H
#define OLIGREP_PROBE_PROBE_SET_H

#include "base/arena.h"
#include "base/array.h"
#include "base/error.h"

enum { MAX_PROBE_LENGTH = 100000, MAX_PROBES = 10000000 };

#define PROBE_TOO_LONG "a probe is over the limit of 100,000 bases"
#define TOO_MANY_PROBES "there are more probes than the limit of 10 million"

typedef enum { ROLE_NONE, ROLE_FORWARD, ROLE_REVERSE, ROLE_PROBE, ROLE_COUNT } Role;

/* Product sizes. Not given where max is 0. */
typedef struct {
    int64_t min, max;
} SizeRange;

typedef struct {
    const char *name;
    const char *assay, *pool; /* NULL where not known */
    Span sequence;            /* upper-case IUPAC letters */
    SizeRange sizes;
    Role role;
} Probe;

typedef struct {
    ARRAY(Probe) probes;
    ARRAY(size_t) file_ends; /* the number of probes after each file, and before it */
    Arena strings;
    Text bases;
} ProbeSet;

/* What the input says of one oligo. Any of it may be empty. */
typedef struct {
    Span name; /* if empty: the assay's name with _F, _R or _P, or else the sequence as typed */
    Span assay, pool;
    SizeRange sizes;
    Role role;
} ProbeFacts;

/* Reads the oligo's notation, and copies all that it keeps. */
bool probe_set_add(ProbeSet *set, const ProbeFacts *facts, Span notation, Error *error);

void probe_set_destroy(ProbeSet *set);

/* "forward", "reverse", "probe" or NULL. */
const char *role_name(Role role);

#endif
