/* Template: Myers' bit-vector edit distance, one alignment in each 32-bit lane. */

typedef struct {
    Lanes rises, falls; /* down the current column */
    Lanes score, best;  /* in the last row: now, and least so far */
} MyersLanes;

HELPER MyersLanes myers_start(Lanes rows, Lanes row_count) {
    return (MyersLanes){rows, lanes_of(0), row_count, row_count};
}

HELPER void myers_step(MyersLanes *state, Lanes matches) {
    Lanes carried = (((matches & state->rises) + state->rises) ^ state->rises) | matches;
    Lanes up = state->falls | ~(carried | state->rises);
    Lanes down = state->rises & carried;
    state->score += (up >> 31) - (down >> 31);
    state->best = lanes_min(state->best, state->score);
    Lanes level = matches | state->falls;
    state->rises = down << 1 | ~(level | up << 1);
    state->falls = up << 1 & level;
}

/* The top bit is set in the lanes that came within the errors. */
HELPER Lanes myers_passed(const MyersLanes *state, int errors) {
    return (state->best - (uint32_t)errors - 1) & 0x80000000U;
}

enum {
    WORD_BASES = 16,
    MAX_LANE_WORDS = 64,
    MAX_WARM_WORDS = (EDIT_ROWS + MAX_CHECKED_EDITS) / WORD_BASES + 1,
};

/* A block of target, dealt to the lanes in consecutive stretches. Each lane starts early. */
typedef struct {
    uint32_t words[MAX_WARM_WORDS + MAX_LANE_WORDS][WIDE_LANES];
    int64_t from;
    int warm_words, own_words;
} LaneText;

HELPER void add_lane_suspects(const Sweep *sweep, const ScanItem *item, const LaneText *text,
                              int word, int first_lane, Lanes passed) {
    for (int lane = 0; lane < LANES; lane++) {
        if (!passed[lane])
            continue;
        int64_t words = (int64_t)(first_lane + lane) * text->own_words + word - text->warm_words;
        int64_t start = text->from + WORD_BASES * words + 1 - item->length - item->offset;
        suspects_add_cells(sweep->suspects, item->pattern, start - sweep->tolerance.errors,
                           start + WORD_BASES - 1 + sweep->tolerance.errors);
    }
}

HELPER void myers_item(const Sweep *sweep, const ScanItem *item, const LaneText *text) {
    Lanes table;
    for (int lane = 0; lane < LANES; lane++)
        table[lane] = item->edit.matches[lane % 4];
    MyersLanes states[UNROLL];
    UNROLLED for (int u = 0; u < UNROLL; u++) states[u] =
        myers_start(lanes_of(item->edit.rows), lanes_of((uint32_t)item->length));
    for (int word = 0; word < text->warm_words + text->own_words; word++) {
        Lanes codes[UNROLL];
        UNROLLED for (size_t u = 0; u < UNROLL; u++) {
            codes[u] = lanes_load(&text->words[word][u * LANES]);
            states[u].best = lanes_of(EDIT_ROWS);
        }
        for (int column = 0; column < WORD_BASES; column++) {
            UNROLLED for (int u = 0; u < UNROLL; u++) {
                myers_step(&states[u], lanes_pick(table, codes[u]));
                codes[u] >>= 2;
            }
        }
        UNROLLED for (int u = 0; u < UNROLL; u++) {
            Lanes passed = myers_passed(&states[u], sweep->tolerance.errors);
            if (lanes_any(passed) && word >= text->warm_words)
                add_lane_suspects(sweep, item, text, word, u * LANES, passed);
        }
    }
}

KERNEL void sweep_myers(const Sweep *sweep, const ScanList *list) {
    const uint8_t *bits = packed_bits(sweep->seq);
    int reach = list->max_length + sweep->tolerance.errors;
    int64_t to = MIN(sweep->to + list->max_offset + reach, sweep->seq->length);
    const int64_t row_bases = (int64_t)WORD_BASES * WIDE_LANES;
    LaneText text;
    text.warm_words = (reach + WORD_BASES - 1) / WORD_BASES;
    /* A window may lose all its bases to deletions, and so end before the pattern starts. */
    for (text.from = sweep->from - 1; text.from < to; text.from += text.own_words * row_bases) {
        text.own_words = (int)MIN((to - text.from + row_bases - 1) / row_bases, MAX_LANE_WORDS);
        for (int lane = 0; lane < WIDE_LANES; lane++) {
            int64_t at =
                text.from + (int64_t)WORD_BASES * (lane * text.own_words - text.warm_words);
            for (int word = 0; word < text.warm_words + text.own_words; word++, at += WORD_BASES)
                text.words[word][lane] = (uint32_t)window_at(bits, at);
        }
        for (size_t i = 0; i < list->items.count && !suspects_stopped(sweep->suspects); i++)
            myers_item(sweep, &list->items.items[i], &text);
    }
}
