/* Tells from its first decoded bytes what a target file seems to be. */
#ifndef OLIGREP_INPUT_SNIFF_H
#define OLIGREP_INPUT_SNIFF_H

#include "input/stream.h"

enum { SNIFF_BYTES = 4096 };

#define BYTE_ORDER_MARK "\xef\xbb\xbf"

bool sniff_is_sam(Span head);

/* Fails, with advice, for a known format that is no target. */
bool sniff_check(Span head, Error *error);

#endif
