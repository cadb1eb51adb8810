#include "match/word_order.h"

static unsigned word_before(const uint8_t *byte, unsigned base) {
    return (byte[-1] | (unsigned)byte[0] << 8) >> 2 * base & (ORDER_WORDS - 1);
}

bool word_order_sort(WordOrder *order, const uint8_t *bits, size_t bytes) {
    if (!ARRAY_RESERVE(order, 4 * bytes))
        return false;
    size_t counts[ORDER_WORDS] = {0};
    for (size_t at = 0; at < bytes; at++)
#pragma GCC unroll 4
        for (unsigned base = 0; base < 4; base++)
            counts[word_before(bits + at, base)]++;
    uint32_t *next[ORDER_WORDS];
    order->count = 0;
    for (size_t word = 0; word < ORDER_WORDS; order->count += counts[word++])
        next[word] = order->items + order->count;
    for (size_t at = 0; at < bytes; at++) {
        const uint8_t pair[2] = {(bits + at)[-1], bits[at]};
#pragma GCC unroll 4
        for (unsigned base = 0; base < 4; base++)
            *next[word_before(pair + 1, base)]++ = 4 * (uint32_t)at + base;
    }
    return true;
}
