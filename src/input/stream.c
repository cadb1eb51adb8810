#include "input/stream.h"

#include <stdlib.h>
#include <string.h>

#include "seq/pack_kernels.h"

char *stream_buffer_create(void) {
    return aligned_alloc(64, STREAM_CAPACITY + PACK_SLACK);
}

void *stream_create(size_t size, const StreamKind *kind, Stream *source, InputNotes *notes,
                    Error *error) {
    Stream *stream = calloc(1, size);
    char *buffer = stream_buffer_create();
    if (!stream || !buffer) {
        free(stream);
        free(buffer);
        (void)FAIL_MEMORY(error);
        return NULL;
    }
    *stream = (Stream){kind, source, notes, buffer, buffer, buffer, false};
    return stream;
}

bool stream_fill(Stream *stream, size_t wanted, Error *error) {
    size_t unread = stream_unread(stream).length;
    if (unread >= wanted || stream->at_end)
        return true;
    memmove(stream->buffer, stream->next, unread);
    stream->next = stream->buffer;
    stream->end = stream->buffer + unread;
    while (unread < wanted && !stream->at_end) {
        size_t count = 0;
        if (!stream->kind->read(stream, stream->end, STREAM_CAPACITY - unread, &count, error))
            return false;
        stream->at_end = count == 0;
        stream->end += count;
        unread += count;
    }
    memset(stream->end, 0, PACK_SLACK);
    return true;
}

bool stream_take(Stream *stream, char *buffer, size_t *count, Error *error) {
    *count = stream_unread(stream).length;
    memcpy(buffer, stream->next, *count);
    stream->next = stream->end;
    return *count > 0 || stream->at_end ||
           stream->kind->read(stream, buffer, STREAM_CAPACITY, count, error);
}

char *stream_swap_buffer(Stream *stream, char *buffer) {
    char *old = stream->buffer;
    stream->buffer = stream->next = stream->end = buffer;
    return old;
}

bool stream_close(Stream *stream, Error *error) {
    bool ok = true;
    while (stream) {
        Stream *source = stream->source;
        ok &= stream->kind->close(stream, error);
        free(stream->buffer);
        free(stream);
        stream = source;
    }
    return ok;
}

void stream_discard(Stream *stream) {
    Error ignored;
    (void)stream_close(stream, &ignored);
}
