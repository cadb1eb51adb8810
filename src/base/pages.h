#ifndef OLIGREP_BASE_PAGES_H
#define OLIGREP_BASE_PAGES_H

#include <stddef.h>

/* Zeroed memory for a table that is read at random, on huge pages where the system has them:
 * they spare most of the misses in address translation. NULL when out of memory. */
void *pages_allocate(size_t bytes);

/* Accepts NULL. */
void pages_free(void *pages, size_t bytes);

#endif
