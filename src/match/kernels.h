/* The inner loops, built once for each instruction set from the templates in kernels/. */
#ifndef OLIGREP_MATCH_KERNELS_H
#define OLIGREP_MATCH_KERNELS_H

#include "match/scan_list.h"
#include "match/suspects.h"

/* One filter run: it adds a suspect for every hit that starts in [from, to), and some more. */
typedef struct {
    const PackedSeq *seq;
    int64_t from, to;
    Tolerance tolerance;
    Suspects *suspects;
} Sweep;

typedef struct {
    void (*seeds)(const Sweep *sweep, const SeedTable *table);
    void (*gapped)(const Sweep *sweep, const SeedTable *tables, size_t count); /* skips others */
    void (*sliced)(const Sweep *sweep, const ScanList *list);
    void (*myers)(const Sweep *sweep, const ScanList *list);
} Kernels;

extern const Kernels kernels_portable;
#if SIMD_X86
extern const Kernels kernels_avx2;
extern const Kernels kernels_avx512;
#endif

#endif
