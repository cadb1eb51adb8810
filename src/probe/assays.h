/* Groups oligos into assays and pools. */
#ifndef OLIGREP_PROBE_ASSAYS_H
#define OLIGREP_PROBE_ASSAYS_H

#include "probe/probe_set.h"

#define NO_ASSAY UINT32_MAX

typedef struct {
    const char *name;
    const char *pool; /* of its first oligo that has one, or NULL */
    SizeRange sizes;
    uint32_t oligos[ROLE_COUNT]; /* how many in each role */
} Assay;

typedef struct {
    ARRAY(Assay) assays; /* in order of first mention */
    uint32_t *assay_of;  /* by probe; may be NO_ASSAY */
    uint32_t *pool_of;   /* by probe; oligos with no pool share one */
} Assays;

/* Fills in the assays and roles that names imply, then groups. Takes zeroed `assays`, and returns
 * false when out of memory. */
bool assays_build(Assays *assays, ProbeSet *set);

/* Whether the probe belongs to an assay with both a forward and a reverse primer. */
bool assays_is_paired(const Assays *assays, size_t probe);

/* A name for two primers that came with no assay's: "N1", "27F/1492R" or "assay1". NULL when out
 * of memory. */
const char *assay_name_for(ProbeSet *set, size_t forward, size_t reverse);

void assays_destroy(Assays *assays);

#endif
