/* The codec layer: what it accepts with a thread pool, it decodes alike without one. */
#include "base/array.h"
#include "fuzz.h"
#include "input/source.h"

static bool decode(const uint8_t *data, size_t size, hts_tpool *pool, Text *decoded) {
    InputNotes notes = {0};
    Error error;
    Stream *stream = source_decode(open_bytes(data, size), (Helpers){.pool = pool}, &notes, &error);
    bool ok = stream != NULL;
    while (ok && stream->next < stream->end) {
        require(text_append(decoded, stream->next, stream_unread(stream).length));
        stream->next = stream->end;
        ok = decoded->count < 1 << 22 && stream_fill(stream, 1, &error);
    }
    return stream_close(stream, &error) && ok;
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    static hts_tpool *pool;
    if (!pool)
        pool = hts_tpool_init(1);
    Text threaded = {0};
    Text serial = {0};
    if (decode(data, size, pool, &threaded))
        require(decode(data, size, NULL, &serial) &&
                span_equals((Span){threaded.items, threaded.count},
                            (Span){serial.items, serial.count}));
    ARRAY_FREE(&threaded);
    ARRAY_FREE(&serial);
    return 0;
}
