#include "match/align.h"

enum { COST_INDEL = COST_ERROR + 1 };

static bool is_clamped(const Pattern *pattern, int at) {
    return at >= pattern->clamp_from && at < pattern->clamp_to;
}

int count_mismatches(const Pattern *pattern, const uint8_t *target, int max_ambiguous) {
    int mismatches = 0;
    int ambiguous = 0;
    int ambiguous_in_clamp = 0;
    for (int i = 0; i < pattern->length; i++) {
        if (!(target[i] & pattern->sets[i])) {
            if (is_clamped(pattern, i))
                return -1;
            mismatches++;
        } else if (target[i] & TARGET_AMBIGUOUS) {
            ambiguous++;
            ambiguous_in_clamp += is_clamped(pattern, i);
        }
    }
    if (ambiguous_in_clamp > max_ambiguous)
        return -1;
    return mismatches + MAX(ambiguous - max_ambiguous, 0);
}

static char mismatch_mark(char letter) {
    if (is_letter(letter))
        return letter;
    return '*';
}

/* Free bases are granted from the 3' end, where the clamp needs them. */
void write_mismatch_diff(const AlignTask *task, const char *letters, char *diff) {
    int free_left = task->max_ambiguous;
    diff[task->pattern->length] = '\0';
    for (int i = task->pattern->length - 1; i >= 0; i--) {
        bool matches = (task->target[i] & task->pattern->sets[i]) &&
                       (!(task->target[i] & TARGET_AMBIGUOUS) || free_left-- > 0);
        diff[i] = (char)(matches ? '.' : mismatch_mark(letters[i]));
    }
}

/* The cell for `row` pattern bases, `column` target bases and up to `layer` free ones. A row has
 * a closed cell at each end. */
static int *cell(const Band *band, const AlignTask *task, int row, int column, int layer) {
    size_t in_layer = (size_t)row * (size_t)band->width + (size_t)(column - row + task->drift + 1);
    return band->cells.items + in_layer * (size_t)band->layers + layer;
}

/* An insertion at either end only pads an alignment, so none is tried. */
static bool may_insert_before(const Pattern *pattern, int at) {
    return at > 0 && at < pattern->length && !(at > pattern->clamp_from && at < pattern->clamp_to);
}

/* The cost of reaching a cell by a match, plain or free, and in `layer` where it comes from. */
static int by_match(const Band *band, const AlignTask *task, int row, int column, int *layer) {
    uint8_t code = task->target[column - 1];
    bool takes_free = (code & TARGET_AMBIGUOUS) && !band->all_free;
    if (!(code & task->pattern->sets[row - 1]) || (takes_free && *layer == 0))
        return COST_NONE;
    *layer -= takes_free;
    return *cell(band, task, row - 1, column - 1, *layer);
}

static int fill_row(Band *band, const AlignTask *task, int row) {
    int error = is_clamped(task->pattern, row - 1) ? COST_NONE / 2 : COST_ERROR;
    int insertion = may_insert_before(task->pattern, row) ? COST_INDEL : COST_NONE / 2;
    int least = COST_NONE;
    int last = MIN(row + task->drift, task->target_length);
    for (int column = MAX(row - task->drift, 0); column <= last; column++) {
        for (int layer = 0; layer < band->layers; layer++) {
            int cost = *cell(band, task, row - 1, column, layer) + error + 1;
            if (column > 0) {
                int from_layer = layer;
                int matched = by_match(band, task, row, column, &from_layer);
                int substituted = *cell(band, task, row - 1, column - 1, layer) + error;
                int inserted = *cell(band, task, row, column - 1, layer) + insertion;
                cost = MIN(MIN(cost, matched), MIN(substituted, inserted));
            }
            cost = cost >> COST_SHIFT <= task->errors ? cost : COST_NONE;
            *cell(band, task, row, column, layer) = cost;
            least = MIN(least, cost);
        }
    }
    return least;
}

static void close_row(Band *band, const AlignTask *task, int row) {
    int *cells = cell(band, task, row, row - task->drift - 1, 0);
    for (int i = 0; i < band->width * band->layers; i++)
        cells[i] = COST_NONE;
}

bool band_fill(Band *band, const AlignTask *task) {
    int ambiguous = 0;
    for (int i = 0; task->max_ambiguous > 0 && i < task->target_length; i++)
        ambiguous += (task->target[i] & TARGET_AMBIGUOUS) != 0;
    band->all_free = task->max_ambiguous > 0 && ambiguous <= task->max_ambiguous;
    band->layers = band->all_free ? 1 : task->max_ambiguous + 1;
    band->width = 2 * task->drift + 3;
    size_t rows = (size_t)task->pattern->length + 1;
    if (!ARRAY_RESERVE(&band->cells, rows * (size_t)band->width * (size_t)band->layers))
        return false;
    close_row(band, task, 0);
    for (int layer = 0; layer < band->layers; layer++)
        *cell(band, task, 0, 0, layer) = 0;
    band->reached_end = true;
    for (int row = 1; band->reached_end && row <= task->pattern->length; row++) {
        close_row(band, task, row);
        band->reached_end = fill_row(band, task, row) < COST_NONE;
    }
    return true;
}

int band_cost(const Band *band, const AlignTask *task, int length) {
    if (!band->reached_end)
        return COST_NONE;
    return *cell(band, task, task->pattern->length, length, band->layers - 1);
}

void write_band_diff(const Band *band, const AlignTask *task, const char *letters, char *diff) {
    int row = task->pattern->length;
    int column = task->target_length;
    int layer = band->layers - 1;
    size_t count = 0;
    while (row > 0) {
        int cost = *cell(band, task, row, column, layer);
        int from_layer = layer;
        bool may_err = !is_clamped(task->pattern, row - 1);
        if (column > 0 && by_match(band, task, row, column, &from_layer) == cost) {
            diff[count++] = '.';
            layer = from_layer;
            row--;
            column--;
        } else if (column > 0 && may_err &&
                   *cell(band, task, row - 1, column - 1, layer) + COST_ERROR == cost) {
            diff[count++] = mismatch_mark(letters[--column]);
            row--;
        } else if (may_err && *cell(band, task, row - 1, column, layer) + COST_INDEL == cost) {
            diff[count++] = '-';
            row--;
        } else {
            column--;
            diff[count++] = (char)(is_letter(letters[column]) ? letters[column] | 32 : 'x');
        }
    }
    diff[count] = '\0';
    for (size_t left = 0; left < count / 2; left++) {
        char held = diff[left];
        diff[left] = diff[count - 1 - left];
        diff[count - 1 - left] = held;
    }
}
