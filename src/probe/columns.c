#include "probe/columns.h"

enum { SAMPLE_ROWS = 200 };

/* Counts of one column's cells. */
typedef struct {
    int filled, sure, likely, readable; /* each of the last three includes the one before */
    int numbers, wells, strands, with_role, repeats, same_as_next;
    uint32_t last_hash;
} Content;

typedef struct {
    Content of[MAX_COLUMNS];
    int width, rows;
    size_t first_line;
} Sample;

static bool is_number(Span cell) {
    for (size_t i = 0; i < cell.length; i++)
        if (!is_digit(cell.at[i]) && cell.at[i] != '.' && cell.at[i] != ',')
            return false;
    return true;
}

static void count_cell(Content *content, Row *row, int column) {
    Span cell = row_cell(row, column);
    if (cell.length == 0)
        return;
    uint32_t hash = 1;
    for (size_t i = 0; i < cell.length; i++)
        hash = hash * 31 + (uint8_t)cell.at[i];
    CellKind kind = cell_kind(row, cell);
    Span assay;
    content->filled++;
    content->sure += kind >= CELL_BROKEN;
    content->likely += kind >= CELL_SHORT;
    content->readable += kind >= CELL_IUPAC;
    content->numbers += is_number(cell);
    content->wells += cell.length <= 3 && is_letter(cell.at[0]) && is_number(span_from(cell, 1));
    content->strands += span_is_one_of(cell, "+ -");
    content->with_role += role_of_name(cell, &assay) != ROLE_NONE;
    content->repeats += hash == content->last_hash;
    content->same_as_next += span_equals(cell, row_cell(row, column + 1));
    content->last_hash = hash;
}

static bool take_sample(Sample *sample, Rows body, Row *row, Error *error) {
    RowStatus status = ROW_READ;
    while (sample->rows < SAMPLE_ROWS && (status = rows_next(&body, row, error)) == ROW_READ) {
        if (sample->rows++ == 0)
            sample->first_line = row->line;
        sample->width = MAX(sample->width, (int)MIN(row->cells.count, MAX_COLUMNS - 2));
        for (int column = 0; column < sample->width; column++)
            count_cell(&sample->of[column], row, column);
    }
    return status != ROW_FAILED;
}

static bool holds_sequences(const Content *content) {
    return content->sure > 0 || 2 * content->likely > content->filled;
}

static bool holds_numbers(const Content *content) {
    return content->filled > 0 && content->numbers == content->filled;
}

static bool is_bed(const Sample *sample) {
    bool has_sequences = false;
    for (int column = 0; column < sample->width; column++)
        has_sequences |= sample->of[column].sure > 0;
    return sample->width >= 3 && holds_numbers(&sample->of[1]) && holds_numbers(&sample->of[2]) &&
           (sample->of[5].strands > 0 || (!has_sequences && !holds_sequences(&sample->of[0]) &&
                                          !holds_sequences(&sample->of[3])));
}

static bool choose_bed(Columns *columns, const Sample *sample, Error *error) {
    columns->layout_name = "primer.bed";
    columns->names[ROLE_NONE] = 3;
    columns->pool = 4;
    columns->sequences[ROLE_NONE] = 6;
    columns->headed = MAX_COLUMNS;
    return sample->of[6].readable > 0 ||
           FAIL(error, "is a BED file with no sequences; add them with: bedtools getfasta -s "
                       "-bedOut -fi REFERENCE.fa -bed THIS.bed > WITH_SEQUENCES.bed");
}

static int likeliest_name(const Columns *columns, const Sample *sample, int first_sequence) {
    int best = NO_COLUMN;
    int best_score = -1;
    for (int column = 0; column < sample->width; column++) {
        const Content *content = &sample->of[column];
        bool is_taken = column == columns->min_size || column == columns->max_size;
        for (int role = 0; role < ROLE_COUNT; role++)
            is_taken |= column == columns->sequences[role];
        if (is_taken || content->filled == 0 || (column > first_sequence && holds_numbers(content)))
            continue;
        int score = 8 * (content->with_role > 0) + 2 * (content->repeats == 0) +
                    2 * !holds_numbers(content) + 3 * (column < first_sequence) +
                    (content->wells < content->filled);
        if (score > best_score) {
            best = column;
            best_score = score;
        }
    }
    return best;
}

static int list_sequence_columns(const Sample *sample, int found[MAX_COLUMNS]) {
    int count = 0;
    for (int column = 0; column < sample->width; column++)
        if (holds_sequences(&sample->of[column]))
            found[count++] = column;
    /* A first column may be names that look like DNA, or repeat the sequence as its name. */
    const Content *first = &sample->of[0];
    bool is_followed = count > 1 || sample->of[1].readable > sample->of[1].filled / 2;
    if (count > 0 && found[0] == 0 && is_followed &&
        (2 * first->sure <= first->filled || first->same_as_next == first->filled)) {
        for (int i = 1; i < count; i++)
            found[i - 1] = found[i];
        count--;
    }
    if (count == 0) {
        found[count++] = sample->width > 1;
        if (first->readable > sample->of[1].readable)
            found[0] = 0;
    }
    return count;
}

static bool choose_by_content(Columns *columns, const Sample *sample, Error *error) {
    int found[MAX_COLUMNS];
    int count = list_sequence_columns(sample, found);
    if (count > 3)
        return FAIL(error,
                    "line %zu: %d columns hold sequences; add a header that names the forward, "
                    "reverse and probe columns",
                    sample->first_line, count);
    for (int i = 0; i < count; i++)
        columns->sequences[count == 1 ? ROLE_NONE : ROLE_FORWARD + i] = found[i];
    int after = found[count - 1] + 1;
    if (count > 1 && holds_numbers(&sample->of[after]) && holds_numbers(&sample->of[after + 1]) &&
        sample->width == after + 2) {
        columns->min_size = after;
        columns->max_size = after + 1;
    }
    *(count == 1 ? &columns->names[ROLE_NONE] : &columns->assay) =
        likeliest_name(columns, sample, found[0]);
    return true;
}

static bool claim(int *place, int column, const Row *header, Error *error) {
    if (*place != NO_COLUMN)
        return FAIL(error,
                    "line %zu: both \"%.*s\" and \"%.*s\" hold sequences; call them forward and "
                    "reverse, or keep one",
                    header->line, SPAN_SHOWN(row_cell(header, *place)),
                    SPAN_SHOWN(row_cell(header, column)));
    *place = column;
    return true;
}

static void offer(int *place, int column) {
    if (*place == NO_COLUMN)
        *place = column;
}

typedef struct {
    Heading of[MAX_COLUMNS];
    int first[HEADING_KINDS];
    int width, plain_sequences;
    bool is_pair_table;
} Headings;

static void read_headings(Headings *headings, const Row *header, const Sample *sample) {
    *headings = (Headings){.width = (int)MIN(header->cells.count, MAX_COLUMNS)};
    for (int kind = 0; kind < HEADING_KINDS; kind++)
        headings->first[kind] = NO_COLUMN;
    for (int column = 0; column < headings->width; column++) {
        Heading heading = headings->of[column] = heading_read(row_cell(header, column));
        offer(&headings->first[heading.kind], column);
        headings->plain_sequences += heading.kind == HEADING_SEQUENCE && heading.role == ROLE_NONE;
        headings->is_pair_table |=
            heading.role == ROLE_REVERSE && holds_sequences(&sample->of[column]);
    }
}

/* In "Forward, Sequence, Reverse, Sequence" each sequence takes its role from the name before. */
static bool claim_sequences(Columns *columns, const Headings *headings, const Row *header,
                            const Sample *sample, Error *error) {
    Role named = ROLE_NONE;
    for (int column = 0; column < headings->width; column++) {
        Heading heading = headings->of[column];
        const Content *content = &sample->of[column];
        bool is_sequence = heading.kind == HEADING_SEQUENCE;
        if (heading.kind == HEADING_OLIGO && heading.role != ROLE_NONE && headings->is_pair_table)
            is_sequence = content->readable > 0 || content->filled == 0;
        else if (heading.kind == HEADING_OLIGO)
            is_sequence = headings->plain_sequences == 0 && holds_sequences(content);
        if (is_sequence && heading.role == ROLE_NONE) {
            heading.role = headings->plain_sequences > 1 ? named : ROLE_NONE;
            is_sequence = !headings->is_pair_table &&
                          (headings->plain_sequences < 2 || content->readable > 0);
        }
        if (is_sequence) {
            if (!claim(&columns->sequences[heading.role], column, header, error))
                return false;
        } else if (heading.kind == HEADING_OLIGO || heading.kind == HEADING_NAME) {
            named = heading.role;
            offer(&columns->names[named], column);
        }
    }
    return true;
}

static bool choose_by_header(Columns *columns, const Row *header, const Sample *sample,
                             Error *error) {
    Headings headings;
    read_headings(&headings, header, sample);
    if (!claim_sequences(columns, &headings, header, sample, error))
        return false;
    int *sequences = columns->sequences;
    int *names = columns->names;
    bool has_primers = sequences[ROLE_FORWARD] != NO_COLUMN || sequences[ROLE_REVERSE] != NO_COLUMN;
    if (!has_primers && sequences[ROLE_NONE] == NO_COLUMN) {
        sequences[ROLE_NONE] = sequences[ROLE_PROBE];
        sequences[ROLE_PROBE] = NO_COLUMN;
    }
    if (!has_primers && sequences[ROLE_NONE] == NO_COLUMN)
        return choose_by_content(columns, sample, error);
    columns->headed = headings.width;
    columns->assay = headings.first[HEADING_ASSAY];
    columns->pool = headings.first[HEADING_POOL];
    columns->role = headings.first[HEADING_ROLE];
    columns->min_size = headings.first[HEADING_MIN_SIZE];
    columns->max_size = headings.first[HEADING_MAX_SIZE];
    if (has_primers) {
        offer(&columns->assay, names[ROLE_NONE]);
        offer(&columns->assay, headings.first[HEADING_TARGET]);
        if (columns->assay == NO_COLUMN && sequences[ROLE_FORWARD] > 0 &&
            names[ROLE_FORWARD] == NO_COLUMN)
            columns->assay = 0;
        return true;
    }
    /* Of "ID" and "Name", take the name. */
    for (int column = headings.width - 1; column >= 0; column--)
        if (headings.of[column].kind == HEADING_NAME &&
            span_contains(row_cell(header, column), "name"))
            names[ROLE_NONE] = column;
    for (int role = 0; role < ROLE_COUNT; role++)
        offer(&names[ROLE_NONE], names[role]);
    if (columns->assay == NO_COLUMN) {
        offer(&names[ROLE_NONE], headings.first[HEADING_TARGET]);
        offer(&names[ROLE_NONE], likeliest_name(columns, sample, sequences[ROLE_NONE]));
    }
    return true;
}

bool columns_choose(Columns *columns, const Row *header, Rows body, Row *row, Error *error) {
    *columns = (Columns){.assay = NO_COLUMN,
                         .pool = NO_COLUMN,
                         .role = NO_COLUMN,
                         .min_size = NO_COLUMN,
                         .max_size = NO_COLUMN};
    for (int role = 0; role < ROLE_COUNT; role++)
        columns->sequences[role] = columns->names[role] = NO_COLUMN;
    Sample sample = {0};
    if (!take_sample(&sample, body, row, error))
        return false;
    if (!header && is_bed(&sample))
        return choose_bed(columns, &sample, error);
    bool ok = header ? choose_by_header(columns, header, &sample, error)
                     : choose_by_content(columns, &sample, error);
    if (columns->sequences[ROLE_NONE] == NO_COLUMN)
        columns->layout_name = header ? "pair table with a header" : "pair table";
    else if (columns->names[ROLE_NONE] == NO_COLUMN && columns->assay == NO_COLUMN)
        columns->layout_name = "one sequence a line";
    else
        columns->layout_name = header ? "table with a header" : "table of names and sequences";
    return ok;
}
