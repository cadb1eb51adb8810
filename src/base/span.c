#include "base/span.h"

#include <string.h>
#include <strings.h>

Span span_of(const char *text) {
    return (Span){text, strlen(text)};
}

Span span_trim(Span span) {
    while (span.length > 0 && is_space(span.at[0]))
        span = span_from(span, 1);
    while (span.length > 0 && is_space(span.at[span.length - 1]))
        span.length--;
    return span;
}

Span span_first_word(Span span) {
    span = span_trim(span);
    size_t length = 0;
    while (length < span.length && !is_space(span.at[length]))
        length++;
    return (Span){span.at, length};
}

bool span_equals(Span a, Span b) {
    return a.length == b.length && (a.length == 0 || memcmp(a.at, b.at, a.length) == 0);
}

Span span_split(Span *rest, char separator) {
    const char *found = memchr(rest->at, separator, rest->length);
    Span first = {rest->at, found ? (size_t)(found - rest->at) : rest->length};
    *rest = span_from(*rest, first.length + (found != NULL));
    return first;
}

bool span_is_one_of(Span span, const char *words) {
    for (Span rest = span_of(words); rest.length > 0;) {
        Span word = span_split(&rest, ' ');
        if (word.length == span.length && strncasecmp(word.at, span.at, span.length) == 0)
            return true;
    }
    return false;
}

bool span_starts_with(Span span, const char *prefix) {
    size_t length = strlen(prefix);
    return length <= span.length && strncasecmp(span.at, prefix, length) == 0;
}

bool span_ends_with(Span span, const char *suffix) {
    size_t length = strlen(suffix);
    return length <= span.length && span_starts_with(span_from(span, span.length - length), suffix);
}

bool span_contains(Span span, const char *part) {
    for (size_t at = 0; at < span.length; at++)
        if (span_starts_with(span_from(span, at), part))
            return true;
    return false;
}

bool span_to_count(Span span, int64_t *value) {
    int64_t number = 0;
    for (size_t i = 0; i < span.length; i++) {
        if (!is_digit(span.at[i]) || i >= 18)
            return false;
        number = number * 10 + (span.at[i] - '0');
    }
    *value = number;
    return span.length > 0;
}

size_t utf8_length(Span span) {
    static const uint32_t smallest[] = {0, 0, 0x80, 0x800, 0x10000};
    const uint8_t *bytes = (const uint8_t *)span.at;
    if (bytes[0] < 0x80)
        return 1;
    size_t length = bytes[0] >= 0xf0 ? 4 : bytes[0] >= 0xe0 ? 3 : 2;
    if (bytes[0] < 0xc0 || bytes[0] > 0xf4 || length > span.length)
        return 0;
    uint32_t point = bytes[0] & (0x7fU >> length);
    for (size_t i = 1; i < length; i++) {
        if ((bytes[i] & 0xc0) != 0x80)
            return 0;
        point = point << 6 | (bytes[i] & 0x3fU);
    }
    bool is_surrogate = point >= 0xd800 && point <= 0xdfff;
    return point >= smallest[length] && point <= 0x10ffff && !is_surrogate ? length : 0;
}
