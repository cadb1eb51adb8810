/* A layer that decodes any number of members, and insists that each is whole. */
#ifndef OLIGREP_INPUT_DECODER_H
#define OLIGREP_INPUT_DECODER_H

#include "input/codec.h"

extern const char warning_no_end_block[];

/* `owes_end_block`: the source resumes after a BGZF block with data.
 * On failure, returns NULL and leaves `source` to the caller. */
Stream *decoder_open(Stream *source, const Codec *codec, bool owes_end_block, Error *error);

#endif
