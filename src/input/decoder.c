#include "input/decoder.h"

#include <string.h>

#include "base/array.h"
#include "input/bgzf_blocks.h"

const char warning_no_end_block[] = "the BGZF end block is missing, so the file may be cut short";
static const char warning_trailing[] = "ignored padding or other bytes after the last gzip member";

typedef struct {
    Stream stream;
    const Codec *codec;
    bool in_member, is_bgzf, owes_end_block, is_done;
    max_align_t state[];
} Decoder;

static bool looks_like_gzip_header(const char *at) {
    return memcmp(at, "\x1f\x8b\x08", 3) == 0 && (at[3] & 0xe0) == 0 && (at[8] & ~6) == 0;
}

/* Other bytes may end a gzip file, but a member behind them would mean lost records. */
static bool skip_trailing_bytes(Decoder *decoder, Error *error) {
    enum { HEADER_SIZE = 10 };
    Stream *source = decoder->stream.source;
    if (decoder->codec != &codec_gzip)
        return codec_fail(decoder->codec,
                          stream_unread(source).length < HEADER_SIZE ? DECODE_MORE : DECODE_CORRUPT,
                          error);
    if (span_equals(stream_unread(source), span_of("\x1f")))
        return codec_fail(decoder->codec, DECODE_MORE, error);
    for (; stream_unread(source).length >= HEADER_SIZE; source->next++) {
        if (looks_like_gzip_header(source->next))
            return codec_fail(decoder->codec, DECODE_CORRUPT, error);
        if (!stream_fill(source, HEADER_SIZE + 1, error))
            return false;
    }
    decoder->stream.notes->warning = warning_trailing;
    return true;
}

static bool start_member(Decoder *decoder, Error *error) {
    Stream *source = decoder->stream.source;
    bool is_padded = false;
    for (;; source->next++, is_padded = true) {
        if (!stream_fill(source, BGZF_HEADER_SIZE, error))
            return false;
        if (source->next == source->end || *source->next != 0)
            break;
    }
    Span head = stream_unread(source);
    if (decoder->codec->starts_member(head)) {
        decoder->in_member = true;
        decoder->is_bgzf = bgzf_block_size(head) > 0;
        decoder->owes_end_block = false;
        return decoder->codec->start(decoder->state) || FAIL_MEMORY(error);
    }
    decoder->is_done = true;
    if (head.length > 0 && !skip_trailing_bytes(decoder, error))
        return false;
    if (decoder->owes_end_block)
        decoder->stream.notes->warning = warning_no_end_block;
    else if (is_padded && decoder->codec == &codec_gzip)
        decoder->stream.notes->warning = warning_trailing;
    return true;
}

static bool decode_some(Decoder *decoder, Flow *flow, Error *error) {
    Stream *source = decoder->stream.source;
    if (!stream_fill(source, 1, error))
        return false;
    Flow before = {source->next, stream_unread(source).length, flow->out, flow->out_left};
    *flow = before;
    DecodeStatus status = decoder->codec->decode(decoder->state, flow);
    source->next = flow->in;
    bool gave_bytes = flow->out != before.out;
    decoder->owes_end_block |= decoder->is_bgzf && gave_bytes;
    decoder->in_member = status != DECODE_MEMBER_END;
    if (status == DECODE_MORE && !gave_bytes && flow->in == before.in)
        return codec_fail(decoder->codec, before.in_left > 0 ? DECODE_CORRUPT : DECODE_MORE, error);
    return status <= DECODE_MEMBER_END || codec_fail(decoder->codec, status, error);
}

static bool read_decoded(Stream *stream, char *to, size_t room, size_t *count, Error *error) {
    Decoder *decoder = (Decoder *)stream;
    Flow flow = {.out_left = room};
    flow.out = to;
    while (flow.out_left == room && !decoder->is_done)
        if (!(decoder->in_member ? decode_some(decoder, &flow, error)
                                 : start_member(decoder, error)))
            return false;
    *count = room - flow.out_left;
    return true;
}

static bool close_decoder(Stream *stream, Error *error) {
    (void)error;
    Decoder *decoder = (Decoder *)stream;
    decoder->codec->destroy(decoder->state);
    return true;
}

Stream *decoder_open(Stream *source, const Codec *codec, bool owes_end_block, Error *error) {
    static const StreamKind kind = {read_decoded, close_decoder};
    if (!codec->decode) {
        error_set(error, ERROR_FAILURE,
                  "is %s-compressed, and this build lacks %s; rebuild with it, or pipe it through "
                  "%s -dc",
                  codec->name, codec->library, codec->name);
        return NULL;
    }
    Decoder *decoder =
        stream_create(sizeof *decoder + codec->state_size, &kind, source, source->notes, error);
    if (!decoder)
        return NULL;
    decoder->codec = codec;
    decoder->owes_end_block = owes_end_block;
    return &decoder->stream;
}
