#include "output/writer.h"

#include <errno.h>
#include <fcntl.h>
#include <htslib/hfile.h>
#include <limits.h>
#include <stdio.h>
#include <sys/stat.h>
#include <unistd.h>

#include "base/array.h"

/* Static, so that a signal handler can always read them. */
static char temporaries[MAX_WRITERS][PATH_MAX];

void writers_remove_temporaries(void) {
    for (size_t i = 0; i < MAX_WRITERS; i++)
        if (temporaries[i][0])
            (void)unlink(temporaries[i]);
}

static mode_t new_file_mode(void) {
    mode_t mask = umask(0);
    (void)umask(mask);
    return 0666 & ~mask;
}

/* Follows a link, so that the link stays and the rename does not cross file systems. */
static bool open_temporary(Writer *writer, const char *path, const struct stat *existing) {
    if (existing && access(path, W_OK) != 0)
        return false;
    writer->destination = existing ? realpath(path, NULL) : strdup(path);
    if (!writer->destination)
        return false;
    size_t slot = 0;
    while (slot + 1 < MAX_WRITERS && temporaries[slot][0])
        slot++;
    const char *slash = strrchr(writer->destination, '/');
    int folder = slash ? (int)(slash + 1 - writer->destination) : 0;
    if (snprintf(temporaries[slot], PATH_MAX, "%.*s.oligrep-XXXXXX", folder, writer->destination) >=
        PATH_MAX)
        errno = ENAMETOOLONG;
    else
        writer->descriptor = mkstemp(temporaries[slot]);
    if (writer->descriptor < 0) {
        temporaries[slot][0] = '\0';
        return false;
    }
    writer->temporary = temporaries[slot];
    /* Some file systems have no modes to set. */
    (void)fchmod(writer->descriptor, existing ? existing->st_mode & 0777 : new_file_mode());
    return true;
}

static bool open_path(Writer *writer, const char *path) {
    Span name = span_of(path);
    struct stat status;
    bool exists = stat(path, &status) == 0;
    if (!exists && errno != ENOENT)
        return false;
    bool names_descriptor = span_starts_with(name, "/dev/std") ||
                            span_starts_with(name, "/dev/fd/") ||
                            span_starts_with(name, "/proc/self/fd/");
    if (!names_descriptor && (!exists || S_ISREG(status.st_mode)))
        return open_temporary(writer, path, exists ? &status : NULL);
    writer->descriptor = open(path, O_WRONLY | O_APPEND | O_CLOEXEC);
    return writer->descriptor >= 0;
}

static bool start_bgzf(Writer *writer, hts_tpool *pool) {
    writer->bgzf = bgzf_dopen(writer->descriptor, "w");
    if (!writer->bgzf)
        return false;
    writer->descriptor = -1;
    return !pool || bgzf_thread_pool(writer->bgzf, pool, 0) == 0;
}

Writer *writer_open(const char *path, hts_tpool *pool, Error *error) {
    Writer *writer = allocate_zeroed(1, sizeof *writer);
    if (!writer) {
        (void)FAIL_MEMORY(error);
        return NULL;
    }
    bool is_standard = !path || strcmp(path, "-") == 0;
    writer->name = is_standard ? "standard output" : path;
    writer->descriptor = is_standard ? STDOUT_FILENO : -1;
    Span name = span_of(writer->name);
    if ((!is_standard && !open_path(writer, path)) ||
        ((span_ends_with(name, ".gz") || span_ends_with(name, ".bgz")) &&
         !start_bgzf(writer, pool))) {
        error_set(error, ERROR_FAILURE, "%s: cannot write: %s", writer->name, strerror(errno));
        writer_destroy(writer);
        return NULL;
    }
    writer->is_terminal = isatty(writer->descriptor);
    return writer;
}

static void note_failure(Writer *writer, int cause) {
    if (!writer->failure)
        writer->failure = cause ? cause : EIO;
}

static void write_out(Writer *writer, Span bytes) {
    while (bytes.length > 0 && !writer->failure) {
        errno = 0;
        ssize_t written = writer->bgzf ? bgzf_write(writer->bgzf, bytes.at, bytes.length)
                                       : write(writer->descriptor, bytes.at, bytes.length);
        if (written > 0)
            bytes = span_from(bytes, (size_t)written);
        else if (writer->bgzf || errno != EINTR)
            note_failure(writer, errno);
    }
}

void writer_flush(Writer *writer) {
    write_out(writer, (Span){writer->buffer, writer->count});
    writer->count = 0;
}

void put_long_span(Writer *writer, Span text) {
    while (text.length > 0) {
        size_t step = MIN(text.length, WRITER_BYTES - writer->count);
        memcpy(writer->buffer + writer->count, text.at, step);
        writer->count += step;
        text = span_from(text, step);
        if (writer->count == WRITER_BYTES)
            writer_flush(writer);
    }
}

bool writer_check(const Writer *writer, Error *error) {
    return !writer->failure ||
           FAIL(error, "%s: cannot write: %s", writer->name, strerror(writer->failure));
}

static void close_file(Writer *writer) {
    errno = 0;
    if ((writer->bgzf && bgzf_close(writer->bgzf) != 0) ||
        (writer->descriptor >= 0 && close(writer->descriptor) != 0))
        note_failure(writer, errno);
    writer->bgzf = NULL;
    writer->descriptor = -1;
}

bool writer_close(Writer *writer, Error *error) {
    writer_flush(writer);
    close_file(writer);
    return writer_check(writer, error);
}

bool writer_commit(Writer *writer, Error *error) {
    if (!writer->temporary)
        return true;
    if (rename(writer->temporary, writer->destination) != 0) {
        note_failure(writer, errno);
        return writer_check(writer, error);
    }
    writer->temporary[0] = '\0';
    writer->temporary = NULL;
    return true;
}

void writer_destroy(Writer *writer) {
    if (!writer)
        return;
    /* What was found before a failure still reaches a pipe, in whole lines. */
    if (!writer->temporary && writer->count > 0)
        writer_flush(writer);
    close_file(writer);
    if (writer->temporary) {
        (void)unlink(writer->temporary);
        writer->temporary[0] = '\0';
    }
    free(writer->destination);
    free(writer);
}

void put_number(Writer *writer, int64_t number) {
    char digits[20];
    size_t first = sizeof digits;
    uint64_t left = number < 0 ? 0 - (uint64_t)number : (uint64_t)number;
    do
        digits[--first] = (char)('0' + left % 10);
    while ((left /= 10) > 0);
    if (number < 0)
        digits[--first] = '-';
    put_span(writer, (Span){digits + first, sizeof digits - first});
}

void put_hex(Writer *writer, uint8_t byte) {
    put_char(writer, "0123456789ABCDEF"[byte / 16]);
    put_char(writer, "0123456789ABCDEF"[byte % 16]);
}

void put_escaped(Writer *writer, Span text, const char *special,
                 void (*escape)(Writer *writer, uint8_t byte)) {
    size_t written = 0;
    for (size_t at = 0; at < text.length;) {
        uint8_t byte = (uint8_t)text.at[at];
        size_t length = byte < 0x80 ? 1 : utf8_length(span_from(text, at));
        if (length == 0 || byte < ' ' || byte == 127 ||
            (*special && !is_letter(byte) && strchr(special, byte))) {
            put_span(writer, span_slice(text, written, at));
            escape(writer, byte);
            written = ++at;
        } else {
            at += length;
        }
    }
    put_span(writer, span_from(text, written));
}
