/* What counts as a hit, and how the matcher may look for one. */
#ifndef OLIGREP_MATCH_OPTIONS_H
#define OLIGREP_MATCH_OPTIONS_H

#include <stdbool.h>
#include <stdint.h>

#include "seq/simd.h"

enum { MAX_EDIT_PROBE_LENGTH = 1000 };

typedef enum { STRAND_PLUS = 1, STRAND_MINUS = 2, STRAND_BOTH = 3 } Strands;

typedef enum {
    SCHEME_AUTO,
    SCHEME_SCAN,   /* no table: compare each probe at every position */
    SCHEME_SEEDS,  /* look up `key_bases` consecutive bases at every `stride`-th position */
    SCHEME_GAPPED, /* cut a window into `parts`; look up each choice that errors can leave whole */
} SchemeKind;

typedef struct {
    SchemeKind kind;
    int key_bases, stride;
    int parts, part_bases;
} Scheme;

typedef struct {
    int errors;  /* below every probe's length */
    bool indels; /* errors are edits, not only substitutions */
    int clamp;
    int max_ambiguous;
    Strands strands;
    bool presence_only;    /* only which records have a hit matters, so hits may be rough or few */
    int64_t lookahead;     /* also report hits that start this far past a chunk's own bases */
    double expected_bases; /* weighs building a table against using it */
    SimdLevel simd;
    Scheme forced; /* for tests and benchmarks; probes that it cannot serve are scanned */
} MatchOptions;

#endif
