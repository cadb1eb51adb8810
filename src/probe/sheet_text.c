#include "probe/sheet_text.h"

#include <iconv.h>
#include <string.h>

#include "probe/probe_set.h"

/* Far more text than the longest probe takes in any notation. */
enum { MAX_ENTRY_BYTES = 1 << 20 };

/* Watches the limits while the text arrives. An entry is a FASTA record, or else a line. */
typedef struct {
    size_t line, line_bytes, entry_bytes, entries;
    char line_start[sizeof "SEQUENCE_"];
    char previous;
    bool is_fasta, has_content;
} Gauge;

static bool gauge_text(Gauge *gauge, Span part, Error *error) {
    if (gauge->line_bytes < sizeof gauge->line_start)
        memcpy(gauge->line_start + gauge->line_bytes, part.at,
               MIN(part.length, sizeof gauge->line_start - gauge->line_bytes));
    gauge->line_bytes += part.length;
    Span start = {gauge->line_start, MIN(gauge->line_bytes, sizeof gauge->line_start)};
    Span content = span_trim(part);
    if (!gauge->has_content && content.length > 0) {
        gauge->has_content = true;
        gauge->is_fasta |= content.at[0] == '>';
        if (content.at[0] == '>' || (!gauge->is_fasta && content.at[0] != '#')) {
            gauge->entries++;
            gauge->entry_bytes = 0;
        }
    }
    /* Primer3 echoes its template, which is no probe. */
    if (!span_starts_with(start, "SEQUENCE_"))
        gauge->entry_bytes += part.length;
    if (memchr(part.at, '\0', part.length))
        return FAIL(error, "line %zu: has a NUL byte, so this is not a text file", gauge->line);
    if (gauge->entry_bytes > MAX_ENTRY_BYTES + 1)
        return FAIL(error, "line %zu: %s", gauge->line,
                    start.at[0] == '>' ? "the header is over the limit of 1 MiB" : PROBE_TOO_LONG);
    return gauge->entries <= MAX_PROBES + 1 || FAIL(error, TOO_MANY_PROBES);
}

/* Turns each line end into LF, in place, and shortens `bytes` to match. */
static bool gauge_bytes(Gauge *gauge, char *bytes, size_t *count, Error *error) {
    size_t kept = 0;
    for (size_t at = 0; at < *count;) {
        size_t end = at;
        while (end < *count && bytes[end] != '\n' && bytes[end] != '\r')
            end++;
        if (end > at) {
            if (!gauge_text(gauge, (Span){bytes + at, end - at}, error))
                return false;
            memmove(bytes + kept, bytes + at, end - at);
            kept += end - at;
            gauge->previous = 0;
        }
        if (end < *count) {
            bool ends_line = bytes[end] == '\r' || gauge->previous != '\r';
            gauge->previous = bytes[end];
            if (ends_line) {
                bytes[kept++] = '\n';
                gauge->line++;
                gauge->line_bytes = 0;
                gauge->has_content = false;
            }
        }
        at = end + 1;
    }
    *count = kept;
    return true;
}

static bool is_utf8(Span text) {
    for (size_t at = 0, length; at < text.length; at += length)
        if ((length = text.at[at] & 0x80 ? utf8_length(span_from(text, at)) : 1) == 0)
            return false;
    return true;
}

static bool convert_windows_1252(Text *text, Error *error) {
    Text converted = {0};
    if (!ARRAY_RESERVE(&converted, 3 * text->count + 1))
        return FAIL_MEMORY(error);
    char *from = text->items;
    char *to = converted.items;
    size_t left = text->count;
    size_t room = converted.capacity;
    iconv_t converter = iconv_open("UTF-8", "WINDOWS-1252");
    bool ok = (intptr_t)converter != -1;
    if (ok) {
        ok = iconv(converter, &from, &left, &to, &room) != (size_t)-1;
        ok &= iconv_close(converter) == 0;
    }
    converted.count = converted.capacity - room;
    ARRAY_FREE(text);
    *text = converted;
    return ok || FAIL(error, "is not in UTF-8, UTF-16 or Windows-1252; save it as CSV UTF-8");
}

static void replace_invisibles(Text *text) {
    static const char spaces[] = "\u00a0\u2002\u2003\u2007\u2009\u202f\u3000";
    static const char nothings[] = "\u00ad\u200b\u200e\u2060\ufeff";
    size_t kept = 0;
    for (size_t at = 0, length; at < text->count; at += length) {
        length = 1;
        if (!(text->items[at] & 0x80)) {
            text->items[kept++] = text->items[at];
            continue;
        }
        char character[5] = {0};
        length = utf8_length((Span){text->items + at, text->count - at});
        memcpy(character, text->items + at, length);
        if (strstr(spaces, character)) {
            text->items[kept++] = ' ';
        } else if (!strstr(nothings, character)) {
            memcpy(text->items + kept, character, length);
            kept += length;
        }
    }
    text->count = kept;
}

bool sheet_text_read(Stream *stream, SheetText *sheet, Error *error) {
    Text *text = &sheet->text;
    if (!stream_fill(stream, 8, error))
        return false;
    Span head = stream_unread(stream);
    if (HAS_MAGIC(head, "PK\3\4") || HAS_MAGIC(head, "\xd0\xcf\x11\xe0"))
        return FAIL(error, "is a workbook or an archive; open it and save as CSV");
    if (HAS_MAGIC(head, "\xef\xbb\xbf"))
        stream->next += 3;

    /* Once memory runs out, read on: a passed limit is the more useful thing to report. */
    Gauge gauge = {.line = 1};
    bool has_memory = text_append(text, "", 0);
    while (stream->next < stream->end || !stream->at_end) {
        size_t count = stream_unread(stream).length;
        if (!gauge_bytes(&gauge, stream->next, &count, error))
            return false;
        sheet->entries = gauge.entries;
        has_memory = has_memory && text_append(text, stream->next, count);
        stream->next = stream->end;
        if (!stream_fill(stream, 1, error))
            return false;
    }
    if (!has_memory)
        return FAIL_MEMORY(error);
    sheet->is_code_page_guessed = !is_utf8((Span){text->items, text->count});
    if (sheet->is_code_page_guessed && !convert_windows_1252(text, error))
        return false;
    replace_invisibles(text);
    return true;
}
