/* Positions of the target, sorted by the four bases before each. */
#ifndef OLIGREP_MATCH_WORD_ORDER_H
#define OLIGREP_MATCH_WORD_ORDER_H

#include <stdint.h>

#include "base/array.h"

enum { ORDER_BITS = 8, ORDER_WORDS = 1 << ORDER_BITS };

typedef ARRAY(uint32_t) WordOrder;

/* Lists the offsets of the 4 * `bytes` positions from `bits` on. Returns false when out of memory.
 */
bool word_order_sort(WordOrder *order, const uint8_t *bits, size_t bytes);

#endif
