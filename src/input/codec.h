/* One face for the compression libraries. A codec decodes a single member (stream, frame). */
#ifndef OLIGREP_INPUT_CODEC_H
#define OLIGREP_INPUT_CODEC_H

#include "input/stream.h"

typedef enum {
    DECODE_MORE,
    DECODE_MEMBER_END,
    DECODE_CORRUPT,
    DECODE_BAD_CHECKSUM,
    DECODE_NO_MEMORY,
} DecodeStatus;

/* Decoding moves both pointers on, and lowers both counts. */
typedef struct {
    char *in;
    size_t in_left;
    char *out;
    size_t out_left;
} Flow;

typedef struct {
    const char *name, *library;
    bool (*starts_member)(Span head);
    size_t state_size;
    /* The state is zeroed before the first member. These are NULL without the library. */
    bool (*start)(void *state);
    DecodeStatus (*decode)(void *state, Flow *flow);
    void (*destroy)(void *state);
} Codec;

extern const Codec codec_gzip;

/* NULL if the bytes are not compressed. */
const Codec *codec_detect(Span head);

/* Describes a failed status. Always false. */
bool codec_fail(const Codec *codec, DecodeStatus status, Error *error);

static inline void flow_leave(Flow *flow, size_t in_left, size_t out_left) {
    *flow = (Flow){flow->in + (flow->in_left - in_left), in_left,
                   flow->out + (flow->out_left - out_left), out_left};
}

#endif
