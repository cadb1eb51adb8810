#include "input/source.h"

#include <errno.h>
#include <fcntl.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "input/bgzf_blocks.h"
#include "input/decoder.h"
#include "input/utf16.h"

enum { MAX_NESTING = 4 };

bool is_url(const char *path) {
    Span rest = span_of(path);
    Span scheme = span_split(&rest, ':');
    return span_starts_with(rest, "//") &&
           span_is_one_of(scheme, "http https ftp ftps s3 s3+http s3+https gs gs+http gs+https");
}

/* hopen would give meaning to names such as "data:x", so local files bypass it. */
static hFILE *open_local(const char *path) {
    int descriptor = strcmp(path, "-") == 0 ? dup(STDIN_FILENO) : open(path, O_RDONLY | O_CLOEXEC);
    if (descriptor < 0)
        return NULL;
    struct stat status;
    hFILE *file = NULL;
    if (fstat(descriptor, &status) == 0 && S_ISDIR(status.st_mode))
        errno = EISDIR;
    else
        file = hdopen(descriptor, "r");
    if (!file) {
        int cause = errno;
        (void)close(descriptor);
        errno = cause;
    }
    return file;
}

hFILE *source_open(const char *path, Error *error) {
    hFILE *file = is_url(path) ? hopen(path, "r") : open_local(path);
    if (file)
        return file;
    if (errno == EISDIR)
        error_set(error, ERROR_FAILURE, "is a directory; name the files in it, as in %s/*", path);
    else if (is_url(path) && errno == ENOENT)
        error_set(error, ERROR_FAILURE, "cannot fetch: not found on the server (404)");
    else
        error_set(error, ERROR_FAILURE, "cannot %s: %s", is_url(path) ? "fetch" : "open",
                  strerror(errno));
    return NULL;
}

typedef struct {
    Stream stream;
    hFILE *file;
} FileStream;

static bool read_file(Stream *stream, char *to, size_t room, size_t *count, Error *error) {
    ssize_t got = hread(((FileStream *)stream)->file, to, room);
    if (got < 0)
        return FAIL(error, "cannot read: %s",
                    errno == EPIPE ? "the transfer broke off" : strerror(errno));
    *count = (size_t)got;
    stream->notes->file_bytes += *count;
    return true;
}

static bool close_file(Stream *stream, Error *error) {
    return hclose(((FileStream *)stream)->file) == 0 ||
           FAIL(error, "cannot close: %s", strerror(errno));
}

/* Stacks layers on *top, which stays the caller's to close. */
static bool add_layers(Stream **top, Helpers helpers, Error *error) {
    for (int depth = 0; depth <= MAX_NESTING; depth++) {
        if (!stream_fill(*top, BGZF_HEADER_SIZE, error))
            return false;
        Span head = stream_unread(*top);
        const Codec *codec = codec_detect(head);
        const char *encoding = codec ? NULL : utf16_detect(head);
        Stream *layer = *top;
        if (helpers.pool && bgzf_block_size(head) > 0) {
            layer = bgzf_blocks_open(*top, helpers.pool, error);
            helpers.ahead = NULL;
        } else if (codec) {
            layer = decoder_open(*top, codec, false, error);
        } else if (encoding) {
            layer = utf16_open(*top, encoding, error);
        } else if (helpers.ahead) {
            layer = read_ahead_open(helpers.ahead, *top, error);
        }
        if (!layer)
            return false;
        *top = layer;
        if (!codec && !encoding)
            return true;
    }
    return FAIL(error, "is compressed more than %d times over; decompress it first", MAX_NESTING);
}

Stream *source_decode(hFILE *file, Helpers helpers, InputNotes *notes, Error *error) {
    static const StreamKind kind = {read_file, close_file};
    FileStream *bottom = stream_create(sizeof *bottom, &kind, NULL, notes, error);
    if (!bottom) {
        hclose_abruptly(file);
        return NULL;
    }
    bottom->file = file;
    Stream *stream = &bottom->stream;
    if (add_layers(&stream, helpers, error) && stream_fill(stream, 1, error))
        return stream;
    stream_discard(stream);
    return NULL;
}
