#include "config.h"

#include "input/codec.h"

static bool starts_gzip(Span head) {
    return HAS_MAGIC(head, "\x1f\x8b");
}

#if HAVE_ISAL
#include <isa-l/igzip_lib.h>

typedef struct {
    struct inflate_state inflater;
    struct isal_gzip_header header;
    bool in_body;
} GzipState;

static bool start_gzip(void *memory) {
    GzipState *state = memory;
    isal_inflate_init(&state->inflater);
    /* ISAL_GZIP resumes a header that is split between buffers wrongly, so read it apart. */
    state->inflater.crc_flag = ISAL_GZIP_NO_HDR_VER;
    state->header = (struct isal_gzip_header){0};
    state->in_body = false;
    return true;
}

static DecodeStatus decode_gzip(void *memory, Flow *flow) {
    GzipState *state = memory;
    struct inflate_state *inflater = &state->inflater;
    inflater->next_in = (uint8_t *)flow->in;
    inflater->avail_in = (uint32_t)flow->in_left;
    inflater->next_out = (uint8_t *)flow->out;
    inflater->avail_out = (uint32_t)flow->out_left;
    int code = ISAL_DECOMP_OK;
    if (!state->in_body) {
        code = isal_read_gzip_header(inflater, &state->header);
        state->in_body = code == ISAL_DECOMP_OK;
    }
    if (state->in_body)
        code = isal_inflate(inflater);
    if (code == ISAL_INCORRECT_CHECKSUM)
        return DECODE_BAD_CHECKSUM;
    if (code != ISAL_DECOMP_OK && code != ISAL_END_INPUT)
        return DECODE_CORRUPT;
    /* Only now: after an error ISA-L may claim more room than it was given. */
    flow_leave(flow, inflater->avail_in, inflater->avail_out);
    return inflater->block_state == ISAL_BLOCK_FINISH ? DECODE_MEMBER_END : DECODE_MORE;
}

static void destroy_gzip(void *memory) {
    (void)memory;
}

const Codec codec_gzip = {"gzip",     "ISA-L",     starts_gzip, sizeof(GzipState),
                          start_gzip, decode_gzip, destroy_gzip};

#else
#include <zlib.h>

static bool start_gzip(void *memory) {
    z_stream *state = memory;
    return (state->state ? inflateReset(state) : inflateInit2(state, 16 + MAX_WBITS)) == Z_OK;
}

static DecodeStatus decode_gzip(void *memory, Flow *flow) {
    z_stream *state = memory;
    state->next_in = (Bytef *)flow->in;
    state->avail_in = (uInt)flow->in_left;
    state->next_out = (Bytef *)flow->out;
    state->avail_out = (uInt)flow->out_left;
    int code = inflate(state, Z_NO_FLUSH);
    flow_leave(flow, state->avail_in, state->avail_out);
    if (code == Z_OK || code == Z_BUF_ERROR)
        return DECODE_MORE;
    if (code == Z_STREAM_END)
        return DECODE_MEMBER_END;
    if (code == Z_MEM_ERROR)
        return DECODE_NO_MEMORY;
    bool is_check = state->msg && span_ends_with(span_of(state->msg), " check");
    return is_check ? DECODE_BAD_CHECKSUM : DECODE_CORRUPT;
}

static void destroy_gzip(void *memory) {
    (void)inflateEnd(memory);
}

const Codec codec_gzip = {"gzip",     "zlib",      starts_gzip, sizeof(z_stream),
                          start_gzip, decode_gzip, destroy_gzip};
#endif
