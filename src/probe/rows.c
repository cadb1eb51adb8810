#include "probe/rows.h"

#include <string.h>

#include "probe/labels.h"
#include "probe/oligo.h"
#include "seq/iupac.h"

enum { SURE_BASES = 12, GROUP_BASES = 3, BLOCK_BASES = 10 };

static size_t count_plain(Span text) {
    size_t count = 0;
    for (size_t i = 0; i < text.length; i++)
        count += set_size(set_of(text.at[i])) == 1;
    return count;
}

static size_t count_letters(Span text) {
    size_t count = 0;
    for (size_t i = 0; i < text.length; i++)
        count += is_letter(text.at[i]);
    return count;
}

static bool reads_as_oligo(Row *row, Span text) {
    Error error;
    if (oligo_read(text, &row->bases, &error))
        return true;
    row->lacked_memory |= error.kind == ERROR_MEMORY;
    return false;
}

CellKind cell_kind(Row *row, Span cell) {
    if (cell.length == 0)
        return CELL_TEXT;
    if (!reads_as_oligo(row, cell)) {
        size_t plain = count_plain(cell);
        return plain >= 8 && 10 * plain >= 6 * count_letters(cell) ? CELL_BROKEN : CELL_TEXT;
    }
    Span bases = {row->bases.items, row->bases.count};
    if (bases.length >= SURE_BASES)
        return CELL_LONG;
    return bases.length >= 4 && 10 * count_plain(bases) > 6 * bases.length ? CELL_SHORT
                                                                           : CELL_IUPAC;
}

CellKind row_kind(Row *row) {
    CellKind surest = CELL_TEXT;
    for (size_t i = 0; i < row->cells.count; i++) {
        CellKind kind = cell_kind(row, row->cells.items[i]);
        surest = MAX(surest, kind);
    }
    return surest;
}

static bool ends_cell(const Rows *rows, char c) {
    return c == '\n' || c == rows->separator || (rows->separator == ' ' && is_space(c));
}

static size_t skip_padding(const Rows *rows, Span text, size_t at) {
    while (at < text.length && is_space(text.at[at]) && text.at[at] != '\n' &&
           (text.at[at] != rows->separator || rows->separator == ' '))
        at++;
    return at;
}

/* The place of the quote that closes a cell, or 0 where the opening quote is just a character. */
static size_t closing_quote(const Rows *rows, Span text) {
    for (size_t at = 1; text.length > 0 && text.at[0] == '"' && at < text.length; at++) {
        if (text.at[at] != '"' || (at + 1 < text.length && text.at[at + 1] == '"' && ++at))
            continue;
        size_t next = rows->separator == ' ' ? at + 1 : skip_padding(rows, text, at + 1);
        return next == text.length || ends_cell(rows, text.at[next]) ? at : 0;
    }
    return 0;
}

/* Takes a cell, with its quotes, and leaves what ends it. */
static Span take_cell(Rows *rows) {
    Span text = span_from(rows->lines.rest, skip_padding(rows, rows->lines.rest, 0));
    size_t end = closing_quote(rows, text);
    for (size_t i = 0; i < end; i++)
        rows->lines.line += text.at[i] == '\n';
    while (end < text.length && !ends_cell(rows, text.at[end]))
        end++;
    rows->lines.rest = span_from(text, end);
    return span_trim(span_slice(text, 0, end));
}

static bool unquote_cells(const Rows *rows, Row *row, size_t row_bytes) {
    if (!ARRAY_RESERVE(&row->unquoted, row_bytes))
        return false;
    char *to = row->unquoted.items;
    for (size_t i = 0; i < row->cells.count; i++) {
        Span *cell = &row->cells.items[i];
        size_t end = closing_quote(rows, *cell);
        char *begin = to;
        for (size_t at = 1; at < end; at += cell->at[at] == '"' ? 2 : 1)
            *to++ = cell->at[at];
        if (end > 0)
            *cell = span_trim((Span){begin, (size_t)(to - begin)});
    }
    return true;
}

static Span join(Span first, Span last) {
    return (Span){first.at, (size_t)(last.at - first.at) + last.length};
}

static bool is_end_mark(Span word) {
    return word.length >= 2 && word.length <= 6 && (word.at[0] == '5' || word.at[0] == '3') &&
           (word.at[1] == '\'' || (word.at[1] & 0x80)) && count_letters(word) == 0;
}

static bool is_mark(Span word) {
    return is_end_mark(word) || span_is_one_of(word, "- –") ||
           span_is_one_of(word, DYES_IN_IUPAC_LETTERS) ||
           (is_label(word) && !is_bare_oligo(word) && word.length > 2);
}

/* The bases of a word that may be one group of a spaced sequence; 0 for any other word. */
static size_t group_bases(Row *row, Span word) {
    if (reads_as_oligo(row, word))
        return row->bases.count;
    /* A mistyped triplet must stay in its sequence, to be refused with it. */
    bool is_mistyped = word.length <= GROUP_BASES && count_plain(word) >= MAX(word.length - 1, 1);
    return is_mistyped && (word.length == GROUP_BASES || count_letters(word) == 2) ? word.length
                                                                                   : 0;
}

/* How many words from `first` on are one sequence: in triplets or tens, or with loose marks. */
static size_t sequence_words(Row *row, size_t first) {
    const Span *words = row->cells.items + first;
    size_t left = row->cells.count - first;
    size_t marks = 0;
    while (marks < left && (is_end_mark(words[0]) || first > 0) && is_mark(words[marks]))
        marks++;
    size_t end = marks;
    size_t width = end < left ? group_bases(row, words[end]) : 0;
    if (width == 0)
        return 1;
    size_t most = width <= GROUP_BASES ? GROUP_BASES : width == BLOCK_BASES ? BLOCK_BASES : 0;
    for (end++; end < left; end++) {
        size_t bases = group_bases(row, words[end]);
        if (bases == 0 || bases > most)
            break;
    }
    /* Two tens may be a pair of primers. */
    if (end - marks == 2 && group_bases(row, words[end - 1]) == BLOCK_BASES)
        end--;
    while (end < left && is_mark(words[end]) && words[end].at[0] != '5' &&
           (end - marks > 1 || width >= SURE_BASES))
        end++;
    return end;
}

/* Between spaces, the "a" of "a GAC CCC" or the "STD" of "GAC CCC STD" may be another cell. */
static bool has_doubtful_end(Span first, Span last, bool starts_row) {
    Span all = join(first, last);
    size_t codes = count_letters(all) - count_plain(all);
    size_t in_last = is_bare_oligo(last) ? last.length - count_plain(last) : 0;
    size_t in_first = is_bare_oligo(first) ? first.length - count_plain(first) : 0;
    return (starts_row && is_bare_oligo(first) && first.length < GROUP_BASES) ||
           (codes > 0 && (codes == in_last || codes == in_first));
}

static bool join_words(const Rows *rows, Row *row) {
    Span *cells = row->cells.items;
    size_t kept = 0;
    size_t first_sequence = SIZE_MAX;
    for (size_t i = 0, words; i < row->cells.count; i += words) {
        if (first_sequence < kept && cells[i].at[0] == '#')
            break;
        words = sequence_words(row, i);
        row->starts_with_groups |= i == 0 && words > 1 && is_bare_oligo(cells[0]);
        row->has_doubtful_group |=
            words > 2 && has_doubtful_end(cells[i], cells[i + words - 1], i == 0);
        cells[kept] = join(cells[i], cells[i + words - 1]);
        CellKind kind = cell_kind(row, cells[kept]);
        bool may_be_name = i == 0 && words < row->cells.count && kind == CELL_SHORT &&
                           cell_kind(row, cells[words]) != CELL_TEXT;
        if (first_sequence == SIZE_MAX && kind >= CELL_SHORT && !may_be_name)
            first_sequence = kept;
        kept++;
    }
    row->cells.count = kept;
    if (!rows->joins_name)
        return true;
    if (first_sequence == SIZE_MAX)
        first_sequence = MIN(kept - 1, 1);
    if (!ARRAY_RESERVE(&row->cells, kept + 1))
        return false;
    cells = row->cells.items;
    Span name = first_sequence > 0 ? join(cells[0], cells[first_sequence - 1]) : (Span){"", 0};
    memmove(cells + 1, cells + first_sequence, (kept - first_sequence) * sizeof *cells);
    cells[0] = name;
    row->cells.count = 1 + kept - first_sequence;
    return true;
}

static bool split_row(Rows *rows, Row *row) {
    Span *rest = &rows->lines.rest;
    size_t before = rest->length;
    row->line = ++rows->lines.line;
    row->cells.count = 0;
    row->starts_with_groups = row->has_doubtful_group = false;
    if (span_starts_with(span_from(*rest, skip_padding(rows, *rest, 0)), "#")) {
        (void)span_split(rest, '\n');
        return true;
    }
    for (bool is_last = false; !is_last;) {
        Span cell = take_cell(rows);
        is_last = rest->length == 0 || rest->at[0] == '\n';
        *rest = span_from(*rest, rest->length > 0);
        if (!ARRAY_PUSH(&row->cells, cell))
            return false;
    }
    while (row->cells.count > 0 && row->cells.items[row->cells.count - 1].length == 0)
        row->cells.count--;
    if (rows->separator == ' ' && row->cells.count > 0 && !join_words(rows, row))
        return false;
    return unquote_cells(rows, row, before - rest->length);
}

static bool has_content(Row *row) {
    if (span_starts_with(row_cell(row, 0), "#"))
        return false;
    for (size_t i = 0; i < row->cells.count; i++)
        for (size_t at = 0; at < row->cells.items[i].length; at++)
            if (!strchr(",;", row->cells.items[i].at[at]))
                return true;
    return false;
}

RowStatus rows_next(Rows *rows, Row *row, Error *error) {
    while (rows->lines.rest.length > 0) {
        if (!split_row(rows, row)) {
            row->lacked_memory = true;
            (void)FAIL_MEMORY(error);
            return ROW_FAILED;
        }
        if (has_content(row))
            return ROW_READ;
    }
    return ROW_END;
}

void row_destroy(Row *row) {
    ARRAY_FREE(&row->cells);
    ARRAY_FREE(&row->unquoted);
    ARRAY_FREE(&row->bases);
}
