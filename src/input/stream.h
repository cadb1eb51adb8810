/* Buffered bytes. Streams stack: a file, then its decoders, then a text encoding. */
#ifndef OLIGREP_INPUT_STREAM_H
#define OLIGREP_INPUT_STREAM_H

#include "base/error.h"
#include "base/span.h"

/* What the layers of one input have to tell besides its bytes. */
typedef struct {
    uint64_t file_bytes; /* read so far, before decoding */
    const char *warning; /* static text, or NULL */
} InputNotes;

typedef struct Stream Stream;

typedef struct {
    /* Gives at least one byte, or none at the end. */
    bool (*read)(Stream *stream, char *to, size_t room, size_t *count, Error *error);
    /* Releases what the layer holds besides its own memory and its source. */
    bool (*close)(Stream *stream, Error *error);
} StreamKind;

/* The first member of each layer's own struct. PACK_SLACK bytes after `end` are readable. */
struct Stream {
    const StreamKind *kind;
    Stream *source;
    InputNotes *notes;
    char *next, *end; /* the unread bytes */
    char *buffer;
    bool at_end; /* nothing follows the unread bytes */
};

enum { STREAM_CAPACITY = 1 << 18 };

/* Allocates a zeroed layer of `size` bytes. It owns `source`, which may be NULL, from then on. */
void *stream_create(size_t size, const StreamKind *kind, Stream *source, InputNotes *notes,
                    Error *error);

/* Reads until `wanted` bytes are unread or the stream ends. May move the unread bytes. */
bool stream_fill(Stream *stream, size_t wanted, Error *error);

/* Moves the next bytes, or none at the end, to a buffer from stream_buffer_create. */
bool stream_take(Stream *stream, char *buffer, size_t *count, Error *error);

/* For `read` to hand over a filled buffer, when it is offered a whole one. Returns the old. */
char *stream_swap_buffer(Stream *stream, char *buffer);

/* NULL when out of memory. */
char *stream_buffer_create(void);

/* Closes the whole stack. Accepts NULL. */
bool stream_close(Stream *stream, Error *error);

/* For clean-up after a failure that has been recorded already. */
void stream_discard(Stream *stream);

static inline Span stream_unread(const Stream *stream) {
    return (Span){stream->next, (size_t)(stream->end - stream->next)};
}

/* Whether the bytes start with a string literal, which may hold NULs. */
#define HAS_MAGIC(span, magic)                                                                     \
    ((span).length >= sizeof(magic) - 1 &&                                                         \
     span_equals((Span){(span).at, sizeof(magic) - 1}, (Span){magic, sizeof(magic) - 1}))

#endif
