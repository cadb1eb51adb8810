#include "config.h"

#include "input/codec.h"

#include "base/array.h"

#if HAVE_LZMA
#include <lzma.h>

static bool start_xz(void *state) {
    return lzma_stream_decoder(state, UINT64_MAX, 0) == LZMA_OK;
}

static DecodeStatus decode_xz(void *memory, Flow *flow) {
    lzma_stream *state = memory;
    state->next_in = (const uint8_t *)flow->in;
    state->avail_in = flow->in_left;
    state->next_out = (uint8_t *)flow->out;
    state->avail_out = flow->out_left;
    lzma_ret code = lzma_code(state, LZMA_RUN);
    flow_leave(flow, state->avail_in, state->avail_out);
    if (code == LZMA_OK || code == LZMA_BUF_ERROR)
        return DECODE_MORE;
    if (code == LZMA_STREAM_END)
        return DECODE_MEMBER_END;
    return code == LZMA_MEM_ERROR ? DECODE_NO_MEMORY : DECODE_CORRUPT;
}

static void destroy_xz(void *state) {
    lzma_end(state);
}

#define XZ_FUNCTIONS sizeof(lzma_stream), start_xz, decode_xz, destroy_xz
#else
#define XZ_FUNCTIONS 0, NULL, NULL, NULL
#endif

#if HAVE_BZ2
#include <bzlib.h>

static void destroy_bzip2(void *state) {
    (void)BZ2_bzDecompressEnd(state);
}

static bool start_bzip2(void *state) {
    destroy_bzip2(state);
    return BZ2_bzDecompressInit(state, 0, 0) == BZ_OK;
}

static DecodeStatus decode_bzip2(void *memory, Flow *flow) {
    bz_stream *state = memory;
    state->next_in = flow->in;
    state->avail_in = (unsigned)flow->in_left;
    state->next_out = flow->out;
    state->avail_out = (unsigned)flow->out_left;
    int code = BZ2_bzDecompress(state);
    flow_leave(flow, state->avail_in, state->avail_out);
    if (code == BZ_OK)
        return DECODE_MORE;
    if (code == BZ_STREAM_END)
        return DECODE_MEMBER_END;
    return code == BZ_MEM_ERROR ? DECODE_NO_MEMORY : DECODE_CORRUPT;
}

#define BZIP2_FUNCTIONS sizeof(bz_stream), start_bzip2, decode_bzip2, destroy_bzip2
#else
#define BZIP2_FUNCTIONS 0, NULL, NULL, NULL
#endif

#if HAVE_ZSTD
#include <zstd.h>
#include <zstd_errors.h>

typedef struct {
    ZSTD_DCtx *context;
} ZstdState;

static bool start_zstd(void *memory) {
    ZstdState *state = memory;
    if (state->context)
        return true;
    state->context = ZSTD_createDCtx();
    /* Genomes are often packed with --long, past the default window limit. */
    int widest = ZSTD_dParam_getBounds(ZSTD_d_windowLogMax).upperBound;
    return state->context &&
           !ZSTD_isError(ZSTD_DCtx_setParameter(state->context, ZSTD_d_windowLogMax, widest));
}

static DecodeStatus decode_zstd(void *memory, Flow *flow) {
    ZSTD_inBuffer in = {flow->in, flow->in_left, 0};
    ZSTD_outBuffer out = {flow->out, flow->out_left, 0};
    size_t code = ZSTD_decompressStream(((ZstdState *)memory)->context, &out, &in);
    flow_leave(flow, in.size - in.pos, out.size - out.pos);
    if (!ZSTD_isError(code))
        return code == 0 ? DECODE_MEMBER_END : DECODE_MORE;
    if (ZSTD_getErrorCode(code) == ZSTD_error_checksum_wrong)
        return DECODE_BAD_CHECKSUM;
    return ZSTD_getErrorCode(code) == ZSTD_error_memory_allocation ? DECODE_NO_MEMORY
                                                                   : DECODE_CORRUPT;
}

static void destroy_zstd(void *memory) {
    (void)ZSTD_freeDCtx(((ZstdState *)memory)->context);
}

#define ZSTD_FUNCTIONS sizeof(ZstdState), start_zstd, decode_zstd, destroy_zstd
#else
#define ZSTD_FUNCTIONS 0, NULL, NULL, NULL
#endif

static bool starts_xz(Span head) {
    return HAS_MAGIC(head, "\3757zXZ\0");
}

static bool starts_bzip2(Span head) {
    return HAS_MAGIC(head, "BZh") && head.length > 3 && is_digit(head.at[3]);
}

static bool starts_zstd(Span head) {
    bool is_skippable = head.length > 0 && (head.at[0] & 0xf0) == 0x50 &&
                        HAS_MAGIC(span_from(head, 1), "\x2a\x4d\x18");
    return is_skippable || HAS_MAGIC(head, "\x28\xb5\x2f\xfd");
}

const Codec *codec_detect(Span head) {
    static const Codec others[] = {
        {"xz", "liblzma", starts_xz, XZ_FUNCTIONS},
        {"bzip2", "libbz2", starts_bzip2, BZIP2_FUNCTIONS},
        {"zstd", "libzstd", starts_zstd, ZSTD_FUNCTIONS},
    };
    for (size_t i = 0; i < COUNT_OF(others); i++)
        if (others[i].starts_member(head))
            return &others[i];
    return codec_gzip.starts_member(head) ? &codec_gzip : NULL;
}

bool codec_fail(const Codec *codec, DecodeStatus status, Error *error) {
    if (status == DECODE_NO_MEMORY)
        return FAIL_MEMORY(error);
    if (status == DECODE_MORE)
        return FAIL(error, "the %s data is cut short (truncated); fetch the file again",
                    codec->name);
    return FAIL(error, "the %s data is corrupt%s; fetch the file again", codec->name,
                status == DECODE_BAD_CHECKSUM ? " (bad checksum)" : "");
}
