#include "input/bgzf_blocks.h"

#include <htslib/hts_endian.h>
#include <string.h>

#include "base/array.h"
#include "input/decoder.h"

enum { BLOCK_MOST = 1 << 16, TRAILER_SIZE = 8, JOB_BYTES = 1 << 18, MAX_JOBS = 16 };

typedef struct {
    Text packed, unpacked;
    size_t handed_on;
    void *codec_state;
    DecodeStatus status;
} Job;

typedef struct {
    Stream stream;
    hts_tpool *pool;
    hts_tpool_process *queue;
    Job jobs[MAX_JOBS]; /* a ring */
    size_t job_count, started, finished;
    Job *current;
    bool blocks_ended, owes_end_block, is_serial;
} Blocks;

size_t bgzf_block_size(Span head) {
    if (head.length < BGZF_HEADER_SIZE || !HAS_MAGIC(head, "\x1f\x8b\x08\x04") ||
        !HAS_MAGIC(span_from(head, 10), "\6\0BC\2\0"))
        return 0;
    size_t size = le_to_u16((const uint8_t *)head.at + 16) + 1U;
    return size >= BGZF_HEADER_SIZE + TRAILER_SIZE ? size : 0;
}

static void *inflate_job(void *argument) {
    Job *job = argument;
    Flow flow = {job->packed.items, job->packed.count, job->unpacked.items, job->unpacked.capacity};
    job->status = DECODE_MEMBER_END;
    while (flow.in_left > 0 && job->status == DECODE_MEMBER_END)
        job->status = codec_gzip.start(job->codec_state)
                          ? codec_gzip.decode(job->codec_state, &flow)
                          : DECODE_NO_MEMORY;
    job->unpacked.count = job->unpacked.capacity - flow.out_left;
    return job;
}

static bool gather_blocks(Blocks *blocks, Job *job, Error *error) {
    Stream *source = blocks->stream.source;
    size_t expected = 0;
    job->packed.count = job->handed_on = 0;
    while (expected < JOB_BYTES && job->packed.count < JOB_BYTES) {
        if (!stream_fill(source, BLOCK_MOST, error))
            return false;
        size_t size = bgzf_block_size(stream_unread(source));
        bool is_whole = size > 0 && size <= stream_unread(source).length;
        size_t holds = is_whole ? le_to_u32((const uint8_t *)source->next + size - 4) : 0;
        if (!is_whole || holds > BLOCK_MOST) {
            blocks->blocks_ended = true;
            break;
        }
        if (!text_append(&job->packed, source->next, size))
            return FAIL_MEMORY(error);
        source->next += size;
        expected += holds;
        blocks->owes_end_block = holds > 0;
    }
    if (!job->codec_state)
        job->codec_state = calloc(1, codec_gzip.state_size);
    return (job->codec_state && ARRAY_RESERVE(&job->unpacked, expected + 1)) || FAIL_MEMORY(error);
}

static Job *await_job(Blocks *blocks) {
    hts_tpool_result *result = hts_tpool_next_result_wait(blocks->queue);
    Job *job = result ? hts_tpool_result_data(result) : NULL;
    hts_tpool_delete_result(result, 0);
    blocks->finished++;
    return job;
}

/* Tops up the pool, then takes the oldest job, or else switches to the serial decoder. */
static bool advance(Blocks *blocks, Error *error) {
    while (!blocks->blocks_ended && blocks->started - blocks->finished < blocks->job_count) {
        Job *job = &blocks->jobs[blocks->started % blocks->job_count];
        if (!gather_blocks(blocks, job, error))
            return false;
        if (hts_tpool_dispatch(blocks->pool, blocks->queue, inflate_job, job) != 0)
            return FAIL_MEMORY(error);
        blocks->started++;
    }
    if (blocks->finished == blocks->started) {
        Stream *rest =
            decoder_open(blocks->stream.source, &codec_gzip, blocks->owes_end_block, error);
        if (!rest)
            return false;
        blocks->stream.source = rest;
        blocks->is_serial = true;
        return true;
    }
    blocks->current = await_job(blocks);
    if (!blocks->current)
        return FAIL_MEMORY(error);
    DecodeStatus status = blocks->current->status;
    return status == DECODE_MEMBER_END ||
           codec_fail(&codec_gzip, status == DECODE_MORE ? DECODE_CORRUPT : status, error);
}

static bool read_blocks(Stream *stream, char *to, size_t room, size_t *count, Error *error) {
    Blocks *blocks = (Blocks *)stream;
    while (!blocks->is_serial) {
        Job *job = blocks->current;
        if (job && job->handed_on < job->unpacked.count) {
            *count = MIN(room, job->unpacked.count - job->handed_on);
            memcpy(to, job->unpacked.items + job->handed_on, *count);
            job->handed_on += *count;
            return true;
        }
        if (!advance(blocks, error))
            return false;
    }
    return stream->source->kind->read(stream->source, to, room, count, error);
}

static bool close_blocks(Stream *stream, Error *error) {
    (void)error;
    Blocks *blocks = (Blocks *)stream;
    while (blocks->finished < blocks->started)
        (void)await_job(blocks);
    hts_tpool_process_destroy(blocks->queue);
    for (size_t i = 0; i < blocks->job_count; i++) {
        Job *job = &blocks->jobs[i];
        ARRAY_FREE(&job->packed);
        ARRAY_FREE(&job->unpacked);
        if (job->codec_state)
            codec_gzip.destroy(job->codec_state);
        free(job->codec_state);
    }
    return true;
}

Stream *bgzf_blocks_open(Stream *source, hts_tpool *pool, Error *error) {
    static const StreamKind kind = {read_blocks, close_blocks};
    int job_count = MIN(4 * hts_tpool_size(pool), MAX_JOBS);
    hts_tpool_process *queue = hts_tpool_process_init(pool, 2 * job_count, 0);
    if (!queue) {
        (void)FAIL_MEMORY(error);
        return NULL;
    }
    Blocks *blocks = stream_create(sizeof *blocks, &kind, source, source->notes, error);
    if (!blocks) {
        hts_tpool_process_destroy(queue);
        return NULL;
    }
    blocks->pool = pool;
    blocks->queue = queue;
    blocks->job_count = (size_t)job_count;
    return &blocks->stream;
}
