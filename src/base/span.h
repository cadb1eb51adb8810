/* A borrowed stretch of text. Letter case here is ASCII's, whatever the locale. */
#ifndef OLIGREP_BASE_SPAN_H
#define OLIGREP_BASE_SPAN_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

typedef struct {
    const char *at;
    size_t length;
} Span;

/* The arguments for a "%.*s" in a message, cut to a readable length. */
#define SPAN_SHOWN(span) (int)((span).length < 60 ? (span).length : 60), (span).at

static inline bool is_digit(int c) {
    return c >= '0' && c <= '9';
}

static inline bool is_letter(int c) {
    return (c | 32) >= 'a' && (c | 32) <= 'z';
}

static inline bool is_space(int c) {
    return c == ' ' || (c >= '\t' && c <= '\r');
}

static inline Span span_slice(Span span, size_t from, size_t to) {
    return (Span){span.at + from, to - from};
}

static inline Span span_from(Span span, size_t from) {
    return span_slice(span, from, span.length);
}

Span span_of(const char *text);
Span span_trim(Span span);
Span span_first_word(Span span);
bool span_equals(Span a, Span b);

/* Takes the text before the next `separator` off `rest`, and the separator too. */
Span span_split(Span *rest, char separator);

/* These four ignore case. `words` is a list split by spaces. */
bool span_is_one_of(Span span, const char *words);
bool span_starts_with(Span span, const char *prefix);
bool span_ends_with(Span span, const char *suffix);
bool span_contains(Span span, const char *part);

/* Reads digits only, and no more than fit. */
bool span_to_count(Span span, int64_t *value);

/* The bytes of the UTF-8 character that starts the span, or 0 if none does. */
size_t utf8_length(Span span);

#endif
