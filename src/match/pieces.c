#include "match/pieces.h"

#include <math.h>

enum { PLAIN_BASE = 16, REPEAT_WORDS = 4096, SHORT_PATTERN = 64 };

/* The weight of a base, less one for each doubling of its word's copies. */
enum { UNREPEATED = 20 };

/* In eighths of a bit, by the size of the set. */
static const int specificity[5] = {0, PLAIN_BASE, 8, 3, 0};

int effective_length(const Pattern *pattern) {
    if (pattern->is_plain)
        return pattern->length;
    int total = PLAIN_BASE / 2;
    for (int i = 0; i < pattern->length; i++)
        total += specificity[set_size(pattern->sets[i])];
    return total / PLAIN_BASE;
}

static uint32_t word_ending_at(const Pattern *pattern, int at) {
    uint32_t codes = (uint32_t)pattern_window(pattern, at - 11).codes & 0xffffff;
    return codes * 0x9e3779b1U >> 20;
}

bool information_measure(Information *information, const Pattern *pattern) {
    size_t size = (size_t)pattern->length + 1;
    if (!ARRAY_RESERVE(&information->specific, size) || !ARRAY_RESERVE(&information->varied, size))
        return false;
    int *specific = information->specific.items;
    int *varied = information->varied.items;

    /* A long pattern can repeat itself at any period, so count its words. */
    bool is_long = pattern->length > SHORT_PATTERN;
    uint32_t copies[REPEAT_WORDS];
    if (is_long) {
        memset(copies, 0, sizeof copies);
        for (int i = 0; i < pattern->length; i++)
            copies[word_ending_at(pattern, i)]++;
    }
    const BaseSet *sets = pattern->sets;
    int specific_sum = specific[0] = 0;
    int varied_sum = varied[0] = 0;
    uint32_t recent = 0;
    for (int i = 0, length = pattern->length; i < length; i++) {
        int worth = pattern->is_plain ? PLAIN_BASE : specificity[set_size(sets[i])];
        recent = recent << 4 | sets[i];
        /* Whether the last three bases came two or three bases earlier too; without a branch. */
        uint32_t repeats =
            ((((recent ^ recent >> 8) & 0xfff) - 1) | (((recent ^ recent >> 12) & 0xfff) - 1)) >>
            31;
        int discount =
            is_long ? 31 - __builtin_clz(copies[word_ending_at(pattern, i)]) : 8 * (int)repeats;
        specific[i + 1] = specific_sum += worth;
        varied[i + 1] = varied_sum += worth * (UNREPEATED - discount);
    }
    return true;
}

bool information_is_repetitive(const Information *information, int length) {
    int by_chance = 31 - __builtin_clz(1 + (unsigned)length / REPEAT_WORDS);
    return information->varied.items[length] <
           information->specific.items[length] * (UNREPEATED - by_chance - 3);
}

void information_destroy(Information *information) {
    ARRAY_FREE(&information->specific);
    ARRAY_FREE(&information->varied);
}

int best_window(const Information *information, int from, int to, int length) {
    const int *varied = information->varied.items;
    int best = from;
    int most = -1;
    for (int at = from; at + length <= to; at++) {
        int worth = varied[at + length] - varied[at];
        best = worth > most ? at : best;
        most = MAX(most, worth);
    }
    return best;
}

/* Counts the keys within the piece's allowance, by errors spent. `sets` is NULL for plain bases. */
static double piece_keys(Scheme scheme, bool indels, const BaseSet *sets, Piece piece) {
    double total = 0;
    for (int phase = 0; phase < scheme.stride; phase++) {
        int shift = piece_first_shift(scheme, piece) + phase;
        /* Distinct indel variants a base: more if a deletion pulls in an unknown base. */
        double indel_variants = !indels ? 0 : shift + scheme.key_bases < piece.length ? 3 : 4.5;
        double keys[MAX_PIECE_ERRORS + 1] = {1};
        for (int i = shift; i < shift + scheme.key_bases; i++) {
            double matching = 4;
            double failing = 0;
            if (i >= 0 && i < piece.length) {
                matching = sets ? set_size(sets[piece.offset + i]) : 1;
                failing = 4 - matching + indel_variants * matching;
            }
            for (int spent = piece.errors; spent > 0; spent--)
                keys[spent] = keys[spent] * matching + keys[spent - 1] * failing;
            keys[0] *= matching;
        }
        for (int spent = 0; spent <= piece.errors; spent++)
            total += keys[spent];
    }
    return total;
}

static int longest_useful(Scheme scheme, bool indels, int errors) {
    return scheme.key_bases + scheme.stride - 1 + (indels ? errors : 0);
}

static double layout_keys(const Layout *layout, Scheme scheme, bool indels) {
    Piece light = {0, layout->light_length, layout->light_errors};
    Piece heavy = {0, layout->heavy_length, layout->light_errors + 1};
    double keys = (layout->count - layout->heavy_count) * piece_keys(scheme, indels, NULL, light);
    if (layout->heavy_count > 0)
        keys += layout->heavy_count * piece_keys(scheme, indels, NULL, heavy);
    return keys;
}

/* Tries the ways to share the length between `count` pieces, and keeps an improvement. */
static void try_piece_count(Layout *best, Scheme scheme, Tolerance tolerance, int length,
                            int count) {
    int budget = tolerance.errors + 1;
    Layout layout = {.count = count, .heavy_count = budget % count};
    layout.light_errors = budget / count - 1;
    if (layout.light_errors + (layout.heavy_count > 0) > MAX_PIECE_ERRORS)
        return;
    int even = MIN(length / count, longest_useful(scheme, tolerance.indels, layout.light_errors));
    int shortest = layout.heavy_count > 0 ? MAX(even - 3, 1) : even;
    for (int light = shortest; light <= even; light++) {
        int left = length - light * (count - layout.heavy_count);
        layout.light_length = light;
        layout.heavy_length =
            MIN(left / MAX(layout.heavy_count, 1),
                longest_useful(scheme, tolerance.indels, layout.light_errors + 1));
        layout.keys = layout_keys(&layout, scheme, tolerance.indels);
        if (layout.keys < best->keys)
            *best = layout;
    }
}

Layout layout_choose(Scheme scheme, Tolerance tolerance, int length) {
    Layout best = {.keys = INFINITY};
    int most = MIN(tolerance.errors + 1, length);
    if (most < 1)
        return best;
    int whole = MIN(length / longest_useful(scheme, false, 0), most);
    for (int count = MAX(whole - 1, 1); count <= MIN(whole + 2, most); count++)
        try_piece_count(&best, scheme, tolerance, length, count);
    if (most > whole + 2)
        try_piece_count(&best, scheme, tolerance, length, most);
    return best;
}

/* Gives each piece a zone with its share of the information, and the best window in that zone. */
static double place(const Layout *layout, Scheme scheme, bool indels, const Pattern *pattern,
                    const Information *information, bool heavy_first, Piece *pieces) {
    const int *specific = information->specific.items;
    int light_count = layout->count - layout->heavy_count;
    int64_t total = (int64_t)layout->heavy_count * layout->heavy_length +
                    (int64_t)light_count * layout->light_length;
    int64_t shared = 0;
    double keys = 0;
    for (int i = 0, from = 0; i < layout->count; i++) {
        bool is_heavy = heavy_first ? i < layout->heavy_count : i >= light_count;
        shared += is_heavy ? layout->heavy_length : layout->light_length;
        int to = i + 1 == layout->count ? pattern->length : from;
        while (to < pattern->length &&
               specific[to + 1] * total <= specific[pattern->length] * shared)
            to++;
        Piece *piece = &pieces[i];
        piece->errors = layout->light_errors + is_heavy;
        piece->length = MIN(to - from, longest_useful(scheme, indels, piece->errors));
        piece->offset = best_window(information, from, to, piece->length);
        if (!pattern->is_plain)
            keys += piece_keys(scheme, indels, pattern->sets, *piece);
        from = to;
    }
    return pattern->is_plain ? layout->keys : keys;
}

double layout_place(const Layout *layout, Scheme scheme, bool indels, const Pattern *pattern,
                    const Information *information, Piece *pieces) {
    double keys = place(layout, scheme, indels, pattern, information, true, pieces);
    if (pattern->is_plain || layout->heavy_count == 0)
        return keys;
    double mirrored = place(layout, scheme, indels, pattern, information, false, pieces);
    return mirrored < keys ? mirrored
                           : place(layout, scheme, indels, pattern, information, true, pieces);
}
