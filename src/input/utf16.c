#include "input/utf16.h"

#include <errno.h>
#include <iconv.h>
#include <string.h>

typedef struct {
    Stream stream;
    iconv_t converter;
    const char *encoding;
} WideStream;

static bool is_ascii_unit(char low, char high) {
    return high == 0 && (is_space(low) || (low >= ' ' && low <= '~'));
}

const char *utf16_detect(Span head) {
    if (HAS_MAGIC(head, "\xff\xfe\0\0"))
        return "UTF-32LE";
    if (HAS_MAGIC(head, "\0\0\xfe\xff"))
        return "UTF-32BE";
    const char *at = head.at;
    bool has_two = head.length >= 4;
    if (HAS_MAGIC(head, "\xff\xfe") ||
        (has_two && is_ascii_unit(at[0], at[1]) && is_ascii_unit(at[2], at[3])))
        return "UTF-16LE";
    if (HAS_MAGIC(head, "\xfe\xff") ||
        (has_two && is_ascii_unit(at[1], at[0]) && is_ascii_unit(at[3], at[2])))
        return "UTF-16BE";
    return NULL;
}

static bool read_wide(Stream *stream, char *to, size_t room, size_t *count, Error *error) {
    WideStream *wide = (WideStream *)stream;
    Stream *source = stream->source;
    if (!stream_fill(source, 4, error))
        return false;
    size_t unread = stream_unread(source).length;
    size_t left = room;
    bool stopped = iconv(wide->converter, &source->next, &unread, &to, &left) == (size_t)-1;
    *count = room - left;
    if (stopped && *count == 0)
        return FAIL(error, "the %s text is %s", wide->encoding,
                    errno == EINVAL ? "cut short" : "corrupt");
    return true;
}

static bool close_wide(Stream *stream, Error *error) {
    return iconv_close(((WideStream *)stream)->converter) == 0 ||
           FAIL(error, "cannot close: %s", strerror(errno));
}

Stream *utf16_open(Stream *source, const char *encoding, Error *error) {
    static const StreamKind kind = {read_wide, close_wide};
    iconv_t converter = iconv_open("UTF-8", encoding);
    if ((intptr_t)converter == -1) {
        error_set(error, ERROR_FAILURE, "cannot read %s here (%s); save it as UTF-8", encoding,
                  strerror(errno));
        return NULL;
    }
    WideStream *wide = stream_create(sizeof *wide, &kind, source, source->notes, error);
    if (!wide) {
        (void)iconv_close(converter);
        return NULL;
    }
    wide->converter = converter;
    wide->encoding = encoding;
    return &wide->stream;
}
