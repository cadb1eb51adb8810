/* Lists every key that the target can show where a piece of a pattern binds. */
#ifndef OLIGREP_MATCH_KEYS_H
#define OLIGREP_MATCH_KEYS_H

#include "match/pieces.h"
#include "match/shape.h"

typedef ARRAY(uint32_t) Keys;

/* Each appends distinct keys, and returns false when out of memory. */

/* For the `key_bases` that start `shift` bases into the piece's place on the target. */
bool keys_of_piece(Keys *keys, const Pattern *pattern, Piece piece, int shift, int key_bases,
                   bool indels);

/* For an exact match of the shape at `offset`, which must lie within the pattern. */
bool keys_of_shape(Keys *keys, const Pattern *pattern, const Shape *shape, int offset);

#endif
