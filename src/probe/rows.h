/* Splits the text of a table into rows of cells. */
#ifndef OLIGREP_PROBE_ROWS_H
#define OLIGREP_PROBE_ROWS_H

#include "probe/layouts.h"

typedef struct {
    Lines lines;
    char separator;  /* a space stands for any run of blanks */
    bool joins_name; /* with spaces: the words before the first sequence are one cell */
} Rows;

/* All zeros to begin with. Cells last until the row is next filled. */
typedef struct {
    ARRAY(Span) cells; /* trimmed and unquoted; the last is not empty */
    size_t line;
    bool starts_with_groups; /* with spaces: its first words were joined into a sequence */
    bool has_doubtful_group; /* with spaces: a sequence may have taken in a word beside it */
    bool lacked_memory;      /* for this row or an earlier one, so a cell may have been misjudged */
    Text unquoted, bases;
} Row;

typedef enum { ROW_FAILED, ROW_END, ROW_READ } RowStatus;

/* Skips empty rows and comments. Errors name the line. */
RowStatus rows_next(Rows *rows, Row *row, Error *error);

void row_destroy(Row *row);

/* Empty past the row's end, and for a negative column. */
static inline Span row_cell(const Row *row, int column) {
    return column >= 0 && (size_t)column < row->cells.count ? row->cells.items[column]
                                                            : (Span){"", 0};
}

typedef enum {
    CELL_TEXT,
    CELL_IUPAC,  /* can be read as bases, but may well be a word: CAT, STD, human */
    CELL_SHORT,  /* probably a sequence: GAATTC */
    CELL_BROKEN, /* surely meant as a sequence, but cannot be read */
    CELL_LONG,   /* surely a sequence */
} CellKind;

/* Uses only the row's scratch space. */
CellKind cell_kind(Row *row, Span cell);

/* The surest kind among the row's cells. */
CellKind row_kind(Row *row);

#endif
