/* Everything in rows and columns, from one sequence a line to a vendor's plate sheet. */
#include <inttypes.h>
#include <stdio.h>
#include <string.h>

#include "probe/columns.h"
#include "probe/oligo.h"

enum { SEPARATOR_ROWS = 50, MAX_TITLE_ROWS = 50, PRIMER_BASES = 12 };

typedef struct {
    Rows rows;
    Row header, row;
    bool has_header;
    Columns columns;
    ProbeSet *set;
} Table;

static bool recognises(Span text) {
    (void)text;
    return true;
}

/* How many of the first rows the separator splits so that a cell stands out as a sequence. */
static int separator_score(Lines lines, char separator, Row *row) {
    Rows rows = {lines, separator, false};
    Error ignored;
    int score = 0;
    for (int i = 0; i < SEPARATOR_ROWS; i++) {
        const char *begin = rows.lines.rest.at;
        if (rows_next(&rows, row, &ignored) != ROW_READ)
            break;
        Span last = row_cell(row, (int)row->cells.count - 1);
        bool is_split =
            row->cells.count > 1 ||
            (memchr(begin, separator, (size_t)(rows.lines.rest.at - begin)) && is_bare_oligo(last));
        static const int worth[] = {
            [CELL_IUPAC] = 1, [CELL_SHORT] = 3, [CELL_BROKEN] = 2, [CELL_LONG] = 4};
        score += is_split ? worth[row_kind(row)] : 0;
    }
    return score;
}

static Rows choose_separator(Span text, Row *row) {
    Rows rows = {{text, 0}, ' ', false};
    Span first = span_trim(span_split(&text, '\n'));
    if (span_starts_with(first, "sep=") && first.length <= 5)
        return (Rows){{text, 1}, (char)(first.length == 5 ? first.at[4] : '\t'), false};
    int best = 0;
    for (const char *separator = "\t;,| "; *separator; separator++) {
        /* Spaces also split names and triplets, so they must do clearly better. */
        int score = separator_score(rows.lines, *separator, row) * (*separator == ' ' ? 2 : 3);
        if (score > best) {
            best = score;
            rows.separator = *separator;
        }
    }
    return rows;
}

/* A row of data must never pass for a header, or it would be skipped. */
static int header_score(Row *row) {
    int known = 0;
    bool names_sequences = false;
    bool has_bases = false;
    for (size_t i = 0; i < row->cells.count; i++) {
        Span cell = row->cells.items[i];
        HeadingKind kind = heading_read(cell).kind;
        int64_t number;
        if (span_to_count(cell, &number))
            return 0;
        if (cell.length > 0 && is_digit(cell.at[cell.length - 1]) && row->cells.count <= 2)
            continue;
        known += kind != HEADING_OTHER;
        names_sequences |=
            kind == HEADING_SEQUENCE || (kind == HEADING_OLIGO && row->cells.count == 1);
        has_bases |= cell_kind(row, cell) == CELL_IUPAC;
    }
    return known > 1 || (names_sequences && !has_bases) ? known : 0;
}

/* Leaves the rows after the header, if there is one. What is above it is a title. */
static bool find_header(Table *table, Error *error) {
    Rows rows = table->rows;
    Rows at_header = rows;
    int best = 0;
    for (int i = 0; i < MAX_TITLE_ROWS; i++) {
        Rows before = rows;
        RowStatus status = rows_next(&rows, &table->row, error);
        if (status == ROW_FAILED)
            return false;
        if (status == ROW_END || row_kind(&table->row) >= CELL_SHORT)
            break;
        int score = header_score(&table->row);
        if (score > 0 && score >= best) {
            best = score;
            at_header = before;
        }
    }
    Rows top = table->rows;
    if (best > 0) {
        table->rows = at_header;
        if (rows_next(&table->rows, &table->header, error) == ROW_FAILED)
            return false;
    }
    rows = table->rows;
    if (rows_next(&rows, &table->row, error) == ROW_FAILED)
        return false;
    /* One cell above wider rows may be a name that has lost its sequence. */
    if (table->header.cells.count == 1 && table->row.cells.count > 1) {
        table->rows = top;
        table->header.cells.count = 0;
    }
    table->has_header = table->header.cells.count > 0;
    if (table->rows.separator != ' ')
        return true;
    /* Between spaces, a header helps only where its words line up with the cells. */
    table->has_header &= table->row.cells.count == table->header.cells.count;
    bool is_bed = span_is_one_of(row_cell(&table->row, 5), "+ -");
    table->rows.joins_name = !table->has_header && !is_bed;
    return true;
}

static bool repeats_header(const Table *table) {
    bool is_same = table->row.cells.count == table->header.cells.count;
    for (size_t i = 0; is_same && i < table->row.cells.count; i++)
        is_same = span_equals(table->row.cells.items[i], table->header.cells.items[i]);
    return is_same;
}

static Span optional_cell(const Row *row, int column) {
    Span cell = row_cell(row, column);
    return span_is_one_of(cell, ". - – n/a none") ? (Span){"", 0} : cell;
}

static bool read_sizes(const Table *table, SizeRange *sizes, Error *error) {
    Span min = optional_cell(&table->row, table->columns.min_size);
    Span max = optional_cell(&table->row, table->columns.max_size);
    if (min.length == 0 && max.length == 0)
        return true;
    if ((min.length > 0 && !span_to_count(min, &sizes->min)) || !span_to_count(max, &sizes->max))
        return FAIL(error, "\"%.*s\" to \"%.*s\" is no range of product sizes", SPAN_SHOWN(min),
                    SPAN_SHOWN(max));
    return (sizes->min <= sizes->max && sizes->max > 0) ||
           FAIL(error, "no product size lies between %" PRId64 " and %" PRId64, sizes->min,
                sizes->max);
}

static bool holds_two_primers(Span cell) {
    Span first = span_first_word(cell);
    Span second = span_first_word(span_from(cell, first.length));
    return first.length >= PRIMER_BASES && second.length >= PRIMER_BASES && is_bare_oligo(first) &&
           is_bare_oligo(second);
}

/* With spaces, a stray piece next to a sequence may have been meant as part of it. */
static bool is_loose_piece(Table *table, int column) {
    Span cell = row_cell(&table->row, column);
    bool is_plain = table->rows.separator == ' ' && cell.length > 0;
    for (size_t i = 0; is_plain && i < cell.length; i++)
        is_plain = strchr("ACGTUacgtu", cell.at[i]) != NULL;
    return is_plain;
}

/* Refuses a row with a sequence that would otherwise be left out, joined or shortened. */
static bool check_cells(Table *table, Error *error) {
    const Columns *columns = &table->columns;
    Row *row = &table->row;
    if (row->has_doubtful_group ||
        (row->starts_with_groups && (columns->names[ROLE_NONE] == 0 || columns->assay == 0)))
        return FAIL(error, "cannot tell where the spaced sequence starts and ends; separate the "
                           "columns with tabs or commas, or remove its spaces");
    for (int column = columns->headed; (size_t)column < row->cells.count; column++) {
        Span cell = row_cell(row, column);
        bool is_sequence = false;
        for (int role = 0; role < ROLE_COUNT; role++)
            is_sequence |= column == columns->sequences[role];
        if (is_sequence && holds_two_primers(cell))
            return FAIL(error,
                        "\"%.*s\" could be one sequence or two; join them, or separate them "
                        "as the other columns are",
                        SPAN_SHOWN(cell));
        if (!is_sequence && column > 0 &&
            (cell_kind(row, cell) >= CELL_BROKEN || is_loose_piece(table, column)))
            return FAIL(error, "\"%.*s\" is outside the columns that hold sequences",
                        SPAN_SHOWN(cell));
    }
    return true;
}

static bool read_row(Table *table, Error *error) {
    const Columns *columns = &table->columns;
    const Row *row = &table->row;
    ProbeFacts facts = {.assay = optional_cell(row, columns->assay),
                        .pool = optional_cell(row, columns->pool)};
    if (!check_cells(table, error) || !read_sizes(table, &facts.sizes, error))
        return false;
    bool is_pair_table = columns->sequences[ROLE_NONE] == NO_COLUMN;
    char numbered[32];
    if (is_pair_table && facts.assay.length == 0) {
        (void)snprintf(numbered, sizeof numbered, "line%zu", row->line);
        facts.assay = span_of(numbered);
    }
    size_t before = table->set->probes.count;
    for (Role role = 0; role < ROLE_COUNT; role++) {
        Span sequence = optional_cell(row, columns->sequences[role]);
        if (sequence.length == 0 || (role == ROLE_PROBE && span_is_one_of(sequence, "na")))
            continue;
        facts.name = row_cell(row, columns->names[role]);
        facts.role =
            role != ROLE_NONE ? role : role_of_word(span_first_word(row_cell(row, columns->role)));
        if (!probe_set_add(table->set, &facts, sequence, error))
            return false;
    }
    int first = 0;
    while (row_cell(row, first).length == 0)
        first++;
    return table->set->probes.count > before ||
           FAIL(error, "the row \"%.*s\" has no sequence; a title or a note must start with #",
                SPAN_SHOWN(row_cell(row, first)));
}

static bool read_rows(Table *table, Error *error) {
    for (;;) {
        RowStatus status = rows_next(&table->rows, &table->row, error);
        if (status != ROW_READ)
            return status == ROW_END;
        if (!repeats_header(table) && !read_row(table, error))
            return FAIL_AT(error, "line %zu", table->row.line);
    }
}

static bool read_table(Span text, ProbeSet *set, const char **layout_name, Error *error) {
    Table table = {.set = set};
    table.rows = choose_separator(text, &table.row);
    bool ok = find_header(&table, error) &&
              columns_choose(&table.columns, table.has_header ? &table.header : NULL, table.rows,
                             &table.row, error) &&
              read_rows(&table, error);
    if (table.header.lacked_memory || table.row.lacked_memory)
        ok = FAIL_MEMORY(error);
    *layout_name = table.columns.layout_name;
    row_destroy(&table.header);
    row_destroy(&table.row);
    return ok;
}

const SheetLayout layout_table = {recognises, read_table};
