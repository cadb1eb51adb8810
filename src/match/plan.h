/* The cost model: which scheme serves the patterns of each length. */
#ifndef OLIGREP_MATCH_PLAN_H
#define OLIGREP_MATCH_PLAN_H

#include "match/pieces.h"

/* Effective lengths up to 40 have a class each; longer ones share classes. */
enum { LENGTH_CLASSES = 72 };

typedef struct {
    Scheme scheme;
    int first_class, last_class;
    double key_limit; /* a pattern that needs more keys is cheaper to scan for */
    double cost;      /* estimated nanoseconds a base */
} Group;

typedef struct {
    Tolerance tolerance;
    double expected_bases;
    SimdLevel simd;
    int group_count;
    Group groups[LENGTH_CLASSES];
} Plan;

int length_class(int length);

/* The shortest length in a class. */
int class_length(int length_class);

/* Fills the groups of a plan whose other fields are set. Returns false when out of memory. */
bool plan_choose(Plan *plan, const Patterns *patterns, Scheme forced);

/* The size of bitmap that makes a table cheapest to use, as a power of two. */
int plan_slot_bits(const Plan *plan, Scheme scheme, double keys);

/* Reads "scan", "seeds:KEY_BASES/STRIDE" or "gapped:PARTS/PART_BASES". */
bool scheme_parse(Span text, Scheme *scheme);

#endif
