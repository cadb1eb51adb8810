/* Numbers names from 0, in order of first mention. All zeros is an empty numbering. */
#ifndef OLIGREP_BASE_NUMBERING_H
#define OLIGREP_BASE_NUMBERING_H

#include <stdbool.h>
#include <stdint.h>

typedef struct {
    struct kh_numbers_s *map;
} Numbering;

/* A new name must outlive the numbering. Returns false when out of memory. */
bool numbering_add(Numbering *numbering, const char *name, uint32_t *number);

/* Returns false for a name that was never added. */
bool numbering_find(const Numbering *numbering, const char *name, uint32_t *number);

void numbering_destroy(Numbering *numbering);

#endif
