/* Works out which columns of a table hold what, from its header and its first rows. */
#ifndef OLIGREP_PROBE_COLUMNS_H
#define OLIGREP_PROBE_COLUMNS_H

#include "probe/headings.h"
#include "probe/rows.h"

enum { NO_COLUMN = -1, MAX_COLUMNS = 256 };

/* Sequences and their names go by role; a table of single oligos uses ROLE_NONE alone. */
typedef struct {
    int sequences[ROLE_COUNT], names[ROLE_COUNT];
    int assay, pool, role, min_size, max_size;
    int headed; /* columns from here on have no heading, so a sequence in one is a fault */
    const char *layout_name;
} Columns;

/* `body` is at the first row of data. `header` may be NULL; `row` is scratch space. */
bool columns_choose(Columns *columns, const Row *header, Rows body, Row *row, Error *error);

#endif
