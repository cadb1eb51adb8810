/* Buffered output. A regular file is written under a temporary name and appears only when
 * committed. A failed write is remembered, so that callers check once for many. */
#ifndef OLIGREP_OUTPUT_WRITER_H
#define OLIGREP_OUTPUT_WRITER_H

#include <htslib/bgzf.h>
#include <htslib/thread_pool.h>
#include <string.h>

#include "base/error.h"
#include "base/span.h"

enum { MAX_WRITERS = 3, WRITER_BYTES = 1 << 16 };

typedef struct {
    size_t count;
    const char *name; /* for messages */
    int descriptor;
    BGZF *bgzf;
    char *destination, *temporary; /* NULL when written in place */
    int failure;                   /* an errno */
    bool is_terminal;
    char buffer[WRITER_BYTES];
} Writer;

/* NULL or "-" is standard output. A .gz or .bgz name gives BGZF, on `pool` unless that is NULL.
 * NULL on failure. */
Writer *writer_open(const char *path, hts_tpool *pool, Error *error);

/* Whether all has gone well so far. */
bool writer_check(const Writer *writer, Error *error);

void writer_flush(Writer *writer);

/* Close every writer of a run, then commit each. */
bool writer_close(Writer *writer, Error *error);
bool writer_commit(Writer *writer, Error *error);

/* Removes a file that was not committed. Accepts NULL. */
void writer_destroy(Writer *writer);

/* Safe in a signal handler. */
void writers_remove_temporaries(void);

void put_long_span(Writer *writer, Span text);
void put_number(Writer *writer, int64_t number);

static inline void put_span(Writer *writer, Span text) {
    if (text.length > WRITER_BYTES - writer->count) {
        put_long_span(writer, text);
    } else if (text.length > 0) {
        memcpy(writer->buffer + writer->count, text.at, text.length);
        writer->count += text.length;
    }
}

static inline void put_text(Writer *writer, const char *text) {
    put_span(writer, (Span){text, strlen(text)});
}

static inline void put_char(Writer *writer, char c) {
    put_span(writer, (Span){&c, 1});
}

/* Writes text, but hands `escape` each control character, each byte that is not valid UTF-8, and
 * each of the `special` characters. */
void put_escaped(Writer *writer, Span text, const char *special,
                 void (*escape)(Writer *writer, uint8_t byte));

/* Two upper-case digits. */
void put_hex(Writer *writer, uint8_t byte);

#endif
