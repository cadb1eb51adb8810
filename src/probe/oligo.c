#include "probe/oligo.h"

#include <string.h>

#include "probe/labels.h"
#include "seq/iupac.h"

typedef struct {
    Span text;    /* between the end marks */
    char grouper; /* what separates triplets, or 0 */
    bool has_sugar_prefixes;
    Text *bases; /* has room for the whole text */
    Error *error;
} Reader;

char oligo_letter(char letter) {
    BaseSet set = (letter | 32) == 'i' ? SET_ANY : set_of(letter);
    return (char)(set ? set_letter(set) : 0);
}

static bool has_only(Span text, const char *letters) {
    for (size_t i = 0; i < text.length; i++)
        if (!is_letter(text.at[i]) || !strchr(letters, text.at[i] & ~32))
            return false;
    return true;
}

bool is_bare_oligo(Span text) {
    for (size_t i = 0; i < text.length; i++)
        if (!oligo_letter(text.at[i]))
            return false;
    return text.length > 0;
}

static bool is_joint(char c) {
    return c == ' ' || c == '-';
}

/* Typographic primes, dashes and spaces become ASCII. */
static void simplify(Span notation, Text *plain) {
    static const char *const kinds[] = {"'’‘′´`ʹʼ΄", "-‐‑‒–—−", " \t\r\n\u00a0\u2009\u202f"};
    while (notation.length > 0) {
        size_t length = MAX(utf8_length(notation), 1);
        char character[5] = {0};
        memcpy(character, notation.at, length);
        for (size_t i = 0; utf8_length(notation) > 0 && character[0] && i < COUNT_OF(kinds); i++) {
            if (strstr(kinds[i], character)) {
                character[0] = kinds[i][0];
                character[1] = '\0';
            }
        }
        size_t kept = MAX(strlen(character), 1);
        memcpy(plain->items + plain->count, character, kept);
        plain->count += kept;
        notation = span_from(notation, length);
    }
}

static bool strip_end_marks(Span *text, Error *error) {
    *text = span_trim(*text);
    if (span_starts_with(*text, "3'") || span_ends_with(*text, "5'"))
        return FAIL(error, "the sequence is written 3' to 5'; write it 5' to 3'");
    bool is_unprimed =
        span_starts_with(*text, "5-") && span_ends_with(*text, "-3") && text->length > 4;
    if (is_unprimed || span_starts_with(*text, "5'"))
        *text = span_from(*text, 2);
    if (is_unprimed || span_ends_with(*text, "3'"))
        text->length -= 2;
    while (text->length > 0 && is_joint(text->at[0]))
        *text = span_from(*text, 1);
    while (text->length > 0 && is_joint(text->at[text->length - 1]))
        text->length--;
    return true;
}

static char find_grouper(Span text) {
    for (size_t i = 0; i + 8 < text.length; i++)
        if (is_joint(text.at[i]) && text.at[i + 4] == text.at[i] && text.at[i + 8] == text.at[i])
            return text.at[i];
    return 0;
}

static bool is_sugar_prefix(Span text, size_t at) {
    return at + 1 < text.length && (text.at[at] == 'r' || text.at[at] == 'm') &&
           text.at[at + 1] < 'a' && has_only(span_slice(text, at + 1, at + 2), "ACGTU");
}

/* rA and mA are vendors' RNA bases, but r and m are IUPAC codes too. */
static bool uses_sugar_prefixes(Span text) {
    for (size_t i = 0; i < text.length; i++)
        if ((text.at[i] && strchr("/*+", text.at[i])) ||
            (is_sugar_prefix(text, i) && is_sugar_prefix(text, i + 2)))
            return true;
    return false;
}

static bool refuse_character(Span rest, Error *error) {
    size_t length = utf8_length(rest);
    if (length == 0 || (uint8_t)rest.at[0] < ' ' || rest.at[0] == 127)
        return FAIL(error, "byte 0x%02X is no IUPAC code", (uint8_t)rest.at[0]);
    return FAIL(error, "'%.*s' is no IUPAC code", (int)length, rest.at);
}

static bool add_base(Reader *reader, char letter) {
    reader->bases->items[reader->bases->count++] = oligo_letter(letter);
    return true;
}

/* "A/G" as R; 0 for any other form. */
static char listed_bases(Span list) {
    BaseSet set = 0;
    for (size_t i = 0; i < list.length; i += 2) {
        if (!oligo_letter(list.at[i]) || (i + 1 < list.length && list.at[i + 1] != '/'))
            return 0;
        set |= set_of(oligo_letter(list.at[i]));
    }
    return (char)(list.length % 2 ? set_letter(set) : 0);
}

static bool is_word_character(char c) {
    return is_letter(c) || is_digit(c) || c == '.';
}

static size_t word_end(Span text, size_t from) {
    while (from < text.length && is_word_character(text.at[from]))
        from++;
    return from;
}

static bool names_only_labels(Span name) {
    bool has_label = false;
    for (size_t at = 0; at < name.length; at = word_end(name, at) + 1) {
        Span word = span_slice(name, at, word_end(name, at));
        int64_t number;
        if (is_label(word))
            has_label = true;
        else if (word.length > 0 && !span_to_count(word, &number))
            return false;
    }
    return has_label;
}

/* Reads /name/, [name], (name) or {name}. */
static bool read_enclosed(Reader *reader, size_t *at, char closer) {
    Span rest = span_from(reader->text, *at + 1);
    const char *end = memchr(rest.at, closer, rest.length);
    if (!end)
        return FAIL(reader->error, "'%c' is never closed", reader->text.at[*at]);
    Span name = {rest.at, (size_t)(end - rest.at)};
    *at += name.length + 2;
    char base = modified_base(name);
    if (!base && closer != '/')
        base = listed_bases(span_from(name, span_starts_with(name, "+")));
    if (base)
        return add_base(reader, base);
    bool caps_an_end =
        closer == '/' && ((span_starts_with(name, "5") && reader->bases->count == 0) ||
                          (span_starts_with(name, "3") && *at == reader->text.length));
    return caps_an_end || names_only_labels(name) ||
           FAIL(
               reader->error,
               "'%c%.*s%c' is an unknown modification; write the base it pairs as, or leave it out",
               rest.at[-1], SPAN_SHOWN(name), closer);
}

static bool refuse_possible_dye(Reader *reader, Span word) {
    return FAIL(
        reader->error,
        "'%.*s' could be a dye or bases; put a dye in [brackets], and join bases to the rest",
        SPAN_SHOWN(word));
}

/* The 6 of 6-FAM, or the 1 of BHQ-1. */
static bool is_label_number(Span text, size_t from, size_t to) {
    int64_t number;
    if (!span_to_count(span_slice(text, from, to), &number))
        return false;
    size_t before = from > 0 ? from - 1 : 0;
    size_t begin = before;
    while (begin > 0 && is_word_character(text.at[begin - 1]))
        begin--;
    return is_label(span_slice(text, begin, before)) ||
           (to < text.length && is_label(span_slice(text, to + 1, word_end(text, to + 1))));
}

static bool read_word(Reader *reader, size_t from, size_t to) {
    Span text = reader->text;
    Span word = span_slice(text, from, to);
    char before = (char)(from > 0 ? text.at[from - 1] : 0);
    char after = (char)(to < text.length ? text.at[to] : 0);
    bool stands_alone =
        (!before || is_joint(before)) && (!after || is_joint(after)) && (before || after);
    if (!is_bare_oligo(word)) {
        if (is_label(word) || is_label_number(text, from, to))
            return true;
    } else if (stands_alone) {
        bool is_end = !before || !after;
        bool is_triplet = word.length <= 3 && (!before || before == reader->grouper) &&
                          (!after || after == reader->grouper);
        bool has_dash = before == '-' || after == '-';
        bool is_common_dye = span_is_one_of(word, DYES_IN_IUPAC_LETTERS);
        if (!is_triplet && (is_common_dye || (has_dash && is_label(word))))
            return true;
        if (is_end && (is_common_dye ||
                       (has_dash && !is_triplet && word.length <= 5 && !has_only(word, "ACGTUN"))))
            return refuse_possible_dye(reader, word);
    }
    for (size_t i = from; i < to; i++) {
        if (!oligo_letter(text.at[i]))
            return refuse_character(span_from(text, i), reader->error);
        if (!reader->has_sugar_prefixes || !is_sugar_prefix(text, i))
            (void)add_base(reader, text.at[i]);
    }
    return true;
}

static bool read_parts(Reader *reader) {
    static const char openers[] = "/[({";
    Span text = reader->text;
    for (size_t at = 0; at < text.length;) {
        char next = text.at[at];
        const char *opener = next ? strchr(openers, next) : NULL;
        size_t end = word_end(text, at);
        if (opener) {
            if (!read_enclosed(reader, &at, "/])}"[opener - openers]))
                return false;
        } else if (end > at) {
            if (!read_word(reader, at, end))
                return false;
            at = end;
        } else if (is_joint(next) || next == '*' ||
                   (next == '+' && at + 1 < text.length && is_letter(text.at[at + 1]))) {
            at++;
        } else {
            return refuse_character(span_from(text, at), reader->error);
        }
    }
    return true;
}

/* A dye that is run together with plain bases, as in ACGT...TAMRA. */
static bool check_joined_dyes(Reader *reader) {
    enum { SHORTEST_PROBE = 10 };
    Span text = reader->text;
    for (size_t length = 3; length <= 5 && length + SHORTEST_PROBE <= text.length; length += 2) {
        Span head = span_slice(text, 0, length);
        Span tail = span_from(text, text.length - length);
        Span middle = span_slice(text, 5, text.length - 5);
        if (span_is_one_of(head, "vic aby tamra") && has_only(middle, "ACGT"))
            return refuse_possible_dye(reader, head);
        if (span_is_one_of(tail, "mgb tamra") && has_only(middle, "ACGT"))
            return refuse_possible_dye(reader, tail);
    }
    return true;
}

static bool read_notation(Span notation, Text *bases, Error *error) {
    Text plain = {0};
    if (!ARRAY_RESERVE(&plain, notation.length + 1))
        return FAIL_MEMORY(error);
    simplify(notation, &plain);
    Reader reader = {.text = {plain.items, plain.count}, .bases = bases, .error = error};
    bool ok = strip_end_marks(&reader.text, error);
    reader.grouper = find_grouper(reader.text);
    reader.has_sugar_prefixes = uses_sugar_prefixes(reader.text);
    ok = ok && (!is_bare_oligo(reader.text) || check_joined_dyes(&reader)) && read_parts(&reader);
    ARRAY_FREE(&plain);
    return ok && (bases->count > 0 || FAIL(error, "the sequence has no bases"));
}

bool oligo_read(Span notation, Text *bases, Error *error) {
    bases->count = 0;
    if (!ARRAY_RESERVE(bases, notation.length + 1))
        return FAIL_MEMORY(error);
    /* Large sets are plain bases, which need none of the above. */
    while (bases->count < notation.length && set_size(set_of(notation.at[bases->count])) == 1) {
        bases->items[bases->count] = set_letter(set_of(notation.at[bases->count]));
        bases->count++;
    }
    if (bases->count > 0 && bases->count == notation.length)
        return true;
    bases->count = 0;
    return read_notation(notation, bases, error) ||
           FAIL_AT(error, "in \"%.*s\"", SPAN_SHOWN(notation));
}
