#include "input/fastx.h"

#include <inttypes.h>

#include "input/sniff.h"
#include "seq/iupac.h"

enum { END_OF_INPUT = -1, FAILED = -2 };

typedef struct {
    RecordReader reader;
    Stream *stream;
    const char *uncopied; /* the first byte not yet in reader.copy */
    uint64_t line;
    char line_end; /* the byte that counts lines: CR only where LF is not used */
    bool at_line_start, is_fastq;
    int64_t bases;
    Text header; /* only for one that is split between buffers */
} Parser;

#define FAIL_HERE(parser, error, ...)                                                              \
    (error_set(error, ERROR_FAILURE, __VA_ARGS__), locate(parser, error), false)

static void locate(const Parser *parser, Error *error) {
    if (parser->reader.name.count > 0)
        error_locate(error, "line %" PRIu64 ", record %.80s", parser->line,
                     parser->reader.name.items);
    else
        error_locate(error, "line %" PRIu64, parser->line);
}

static bool copy_consumed(Parser *parser, Error *error) {
    const char *from = parser->uncopied;
    parser->uncopied = parser->stream->next;
    return !parser->reader.copy ||
           text_append(parser->reader.copy, from, (size_t)(parser->uncopied - from)) ||
           FAIL_MEMORY(error);
}

static bool refill(Parser *parser, size_t wanted, Error *error) {
    if (!copy_consumed(parser, error))
        return false;
    if (!stream_fill(parser->stream, wanted, error)) {
        locate(parser, error);
        return false;
    }
    parser->uncopied = parser->stream->next;
    return true;
}

static inline int peek(Parser *parser, Error *error) {
    Stream *stream = parser->stream;
    if (stream->next == stream->end) {
        if (!refill(parser, 1, error))
            return FAILED;
        if (stream->next == stream->end)
            return END_OF_INPUT;
    }
    return (uint8_t)*stream->next;
}

static inline void take_space(Parser *parser) {
    char space = *parser->stream->next++;
    parser->line += space == parser->line_end;
    parser->at_line_start |= space == '\n' || space == '\r';
}

/* Takes the buffered part of the line, but not its end. Returns whether the end is buffered. */
static inline bool take_line_part(Parser *parser, Span *part) {
    *part = stream_unread(parser->stream);
    const char *end = memchr(part->at, parser->line_end, part->length);
    size_t length = end ? (size_t)(end - part->at) : part->length;
    const char *other = memchr(part->at, '\n' + '\r' - parser->line_end, length);
    part->length = other ? (size_t)(other - part->at) : length;
    parser->stream->next += part->length;
    parser->at_line_start = false;
    return end || other;
}

/* Skips to the line's end, and measures it without trailing blanks. */
static inline bool skip_line(Parser *parser, int64_t *length, Error *error) {
    int64_t passed = 0;
    for (*length = 0;;) {
        Span part;
        bool ended = take_line_part(parser, &part);
        size_t kept = part.length;
        while (kept > 0 && is_space(part.at[kept - 1]))
            kept--;
        *length = kept > 0 ? passed + (int64_t)kept : *length;
        passed += (int64_t)part.length;
        int next = ended ? END_OF_INPUT : peek(parser, error);
        if (next < 0)
            return next != FAILED;
    }
}

/* Skips white space, comments and the byte-order marks of joined files. Returns the next byte. */
static inline int skip_filler(Parser *parser, Error *error) {
    for (;;) {
        int next = peek(parser, error);
        int64_t length;
        if (is_space(next)) {
            take_space(parser);
        } else if (next == ';' && parser->at_line_start) {
            if (!skip_line(parser, &length, error))
                return FAILED;
        } else if (next == (uint8_t)BYTE_ORDER_MARK[0] && parser->at_line_start) {
            if (!refill(parser, 3, error))
                return FAILED;
            if (!HAS_MAGIC(stream_unread(parser->stream), BYTE_ORDER_MARK))
                return next;
            parser->stream->next += 3;
        } else {
            return next;
        }
    }
}

static bool read_header(Parser *parser, Error *error) {
    Span header;
    bool ended = take_line_part(parser, &header);
    parser->header.count = 0;
    parser->reader.name.count = 0;
    for (Span part = header; !ended || parser->header.count > 0;
         ended = take_line_part(parser, &part)) {
        if (parser->header.count + part.length > MAX_HEADER_BYTES + 1)
            return FAIL_HERE(parser, error, "the header is over the limit of 1 MiB");
        if (!text_append(&parser->header, part.at, part.length))
            return FAIL_MEMORY(error);
        header = (Span){parser->header.items, parser->header.count};
        int next = ended ? END_OF_INPUT : peek(parser, error);
        if (next == FAILED)
            return false;
        if (next == END_OF_INPUT)
            break;
    }
    Span name = span_first_word(span_from(header, 1));
    if (memchr(name.at, '\0', name.length))
        return FAIL_HERE(parser, error, "the header has a NUL byte, so the file is damaged");
    if (name.length == 0)
        name = span_of(".");
    return text_append(&parser->reader.name, name.at, name.length) || FAIL_MEMORY(error);
}

static bool refuse_start(Parser *parser, int found, Error *error) {
    if (parser->reader.name.count > 0)
        return FAIL_HERE(parser, error, "expected the next record's '@' after the quality");
    if (set_of((char)found))
        return FAIL_HERE(parser, error,
                         "not FASTA or FASTQ; if these are bases, put a '>name' line before them");
    return FAIL_HERE(parser, error,
                     "not FASTA, FASTQ, SAM or BAM: a record must start with '>' or '@'");
}

static ReadStatus next_record(RecordReader *reader, Error *error) {
    Parser *parser = (Parser *)reader;
    int next = skip_filler(parser, error);
    if (next < 0)
        return next == FAILED ? READ_FAILED : READ_END;
    parser->is_fastq = next == '@';
    parser->bases = 0;
    bool ok =
        next == '>' || next == '@' ? read_header(parser, error) : refuse_start(parser, next, error);
    return ok ? READ_MORE : READ_FAILED;
}

/* Quality is told from the next header by its length alone, since it may start with '@'. */
static bool skip_quality(Parser *parser, Error *error) {
    int64_t length;
    int64_t total = 0;
    if (!skip_line(parser, &length, error))
        return false;
    for (int lines = 0; total < parser->bases; lines++, total += length) {
        int next = peek(parser, error);
        for (; next == '\n' || next == '\r'; next = peek(parser, error))
            take_space(parser);
        if (next == END_OF_INPUT)
            return FAIL_HERE(parser, error,
                             "the FASTQ record is cut short: %" PRId64 " bases but %" PRId64
                             " quality values",
                             parser->bases, total);
        if (next == FAILED || !skip_line(parser, &length, error))
            return false;
        if (total + length > parser->bases)
            return FAIL_HERE(parser, error,
                             "quality and sequence differ in length: %" PRId64 " bases but %" PRId64
                             " quality values",
                             parser->bases, lines > 0 && next == '@' ? total : total + length);
    }
    return skip_filler(parser, error) != FAILED;
}

static bool end_record(Parser *parser, int next, Error *error) {
    if (parser->is_fastq && next != '+')
        return FAIL_HERE(parser, error, "the FASTQ record is cut short: it has no quality");
    return (!parser->is_fastq || skip_quality(parser, error)) && copy_consumed(parser, error);
}

static bool refuse_letter(Parser *parser, int found, Error *error) {
    if (is_letter(found))
        return FAIL_HERE(parser, error,
                         "'%c' is no nucleotide code; this seems to be protein, and oligrep "
                         "searches DNA and RNA",
                         found);
    if (found == '>')
        return FAIL_HERE(parser, error,
                         "'>' inside a sequence line; was a file with no final newline joined to "
                         "another?");
    if (found > ' ' && found <= '~')
        return FAIL_HERE(parser, error, "'%c' is no nucleotide code", found);
    return FAIL_HERE(parser, error, "byte 0x%02X is no nucleotide code", (unsigned)found);
}

static size_t repeat_length(Span text) {
    uint64_t eight = (uint8_t)text.at[0] * 0x0101010101010101ULL;
    size_t length = 1;
    while (length + 8 <= text.length && memcmp(text.at + length, &eight, 8) == 0)
        length += 8;
    while (length < text.length && text.at[length] == text.at[0])
        length++;
    return length;
}

/* Takes what the packing kernel stopped at. */
static bool take_other(Parser *parser, PackedSeq *seq, int64_t length, int next, Error *error) {
    Span text = stream_unread(parser->stream);
    bool is_mark = next == '-' || next == '.' || next == '*' || (next | 32) == 'x';
    if (is_mark || set_size(set_of((char)next)) > 1) {
        text.length = MIN(text.length, (size_t)(length - seq->length));
        size_t count = repeat_length(text);
        parser->stream->next += count;
        parser->bases += (int64_t)count;
        parser->at_line_start = false;
        return packed_append_run(seq, (char)(is_letter(next) ? next & ~32 : next),
                                 (int64_t)count) ||
               FAIL_MEMORY(error);
    }
    if (is_digit(next) && !parser->is_fastq) {
        parser->stream->next++;
        parser->at_line_start = false;
        return true;
    }
    return set_of((char)next) || refuse_letter(parser, next, error);
}

static bool take_plain(Parser *parser, PackedSeq *seq, int64_t length, Error *error) {
    Span text = stream_unread(parser->stream);
    Copied copied;
    if (!packed_append_lines(seq, text.at, MIN(text.length, (size_t)(length - seq->length)),
                             parser->line_end, &copied))
        return FAIL_MEMORY(error);
    parser->stream->next += copied.bytes;
    parser->bases += (int64_t)copied.bases;
    parser->line += copied.lines;
    if (copied.bytes > 0)
        parser->at_line_start = is_space(text.at[copied.bytes - 1]);
    return true;
}

static ReadStatus read_bases(RecordReader *reader, PackedSeq *seq, int64_t length, Error *error) {
    Parser *parser = (Parser *)reader;
    while (seq->length < length) {
        if (!take_plain(parser, seq, length, error))
            return READ_FAILED;
        if (seq->length == length)
            break;
        int next = skip_filler(parser, error);
        bool starts_part = next == '>' || next == '@' || (next == '+' && parser->is_fastq);
        if (next == END_OF_INPUT || (starts_part && parser->at_line_start))
            return end_record(parser, next, error) ? READ_END : READ_FAILED;
        if (next == FAILED || !take_other(parser, seq, length, next, error))
            return READ_FAILED;
    }
    return READ_MORE;
}

static bool close_parser(RecordReader *reader, Error *error) {
    Parser *parser = (Parser *)reader;
    ARRAY_FREE(&parser->header);
    return stream_close(parser->stream, error);
}

RecordReader *fastx_open(Stream *stream, Error *error) {
    static const RecordKind kind = {next_record, read_bases, close_parser};
    Parser *parser = records_create(sizeof *parser, &kind, error);
    if (!parser)
        return NULL;
    Span head = stream_unread(stream);
    bool only_returns = !memchr(head.at, '\n', head.length) && memchr(head.at, '\r', head.length);
    parser->stream = stream;
    parser->uncopied = stream->next;
    parser->line = 1;
    parser->line_end = only_returns ? '\r' : '\n';
    parser->at_line_start = true;
    return &parser->reader;
}
