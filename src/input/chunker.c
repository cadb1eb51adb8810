#include "input/chunker.h"

#include <inttypes.h>

#define UNLIMITED (INT64_MAX / 2)

/* Empty records and long names must not make a chunk grow without end. */
enum { MAX_SEGMENTS = 1 << 13, MAX_NAME_BYTES = 1 << 20 };

struct Chunker {
    const char *path;
    const ChunkOptions *options;
    RecordReader *reader;
    InputNotes notes;
    uint64_t records;
    bool is_finished;

    /* The current record. Positions count from its start. */
    int64_t position;  /* bases read */
    int64_t from, to;  /* the region, or all */
    bool is_cut;       /* it goes on from the last chunk */
    int64_t next_own;  /* where the last chunk's own bases ended */
    PackedSeq carried; /* what the next chunk repeats of the last */
    PackedSeq head;    /* the first bases of a circular record */
};

const char *display_path(const char *path) {
    return strcmp(path, "-") == 0 ? "standard input" : path;
}

Chunker *chunker_open(const char *path, const ChunkOptions *options, ReadAhead *ahead,
                      Error *error) {
    Chunker *chunker = calloc(1, sizeof *chunker);
    if (!chunker) {
        (void)FAIL_MEMORY(error);
        return NULL;
    }
    chunker->path = path;
    chunker->options = options;
    packed_init(&chunker->carried, options->simd);
    packed_init(&chunker->head, options->simd);
    if (options->region)
        chunker->reader = region_open_indexed(path, options->region, options->left_context);
    if (!chunker->reader)
        chunker->reader =
            records_open(path, (Helpers){options->pool, ahead}, &chunker->notes, error);
    if (chunker->reader)
        return chunker;
    error_locate(error, "%s", display_path(path));
    free(chunker);
    return NULL;
}

bool chunker_close(Chunker *chunker, Error *error) {
    if (!chunker)
        return true;
    bool ok =
        records_close(chunker->reader, error) || FAIL_AT(error, "%s", display_path(chunker->path));
    packed_destroy(&chunker->carried);
    packed_destroy(&chunker->head);
    free(chunker);
    return ok;
}

InputNotes chunker_notes(const Chunker *chunker) {
    return chunker->notes;
}

static ReadStatus no_memory(Error *error) {
    (void)FAIL_MEMORY(error);
    return READ_FAILED;
}

static ReadStatus read_into(Chunker *chunker, PackedSeq *seq, int64_t count, Error *error) {
    int64_t before = seq->length;
    ReadStatus status = chunker->reader->kind->bases(chunker->reader, seq, before + count, error);
    chunker->position += seq->length - before;
    return status;
}

static ReadStatus skip_to(Chunker *chunker, int64_t position, Error *error) {
    ReadStatus status = READ_MORE;
    while (status == READ_MORE && chunker->position < position) {
        packed_clear(&chunker->carried);
        status = read_into(chunker, &chunker->carried,
                           MIN(position - chunker->position, chunker->options->chunk_bases), error);
    }
    return status;
}

/* Moves to the next record that is wanted. */
static ReadStatus next_record(Chunker *chunker, Error *error) {
    RecordReader *reader = chunker->reader;
    const Region *region = chunker->options->region;
    for (;;) {
        ReadStatus status = chunker->is_finished ? READ_END : reader->kind->next(reader, error);
        if (status != READ_MORE)
            return status;
        chunker->records++;
        chunker->position = reader->skipped;
        chunker->from = 0;
        chunker->to = UNLIMITED;
        if (!region || region_selects(region, (Span){reader->name.items, reader->name.count},
                                      &chunker->from, &chunker->to))
            return READ_MORE;
        if (skip_to(chunker, UNLIMITED, error) == READ_FAILED)
            return READ_FAILED;
    }
}

/* Context before the origin comes from the record's end, so this reads all of it first. */
static ReadStatus read_circle(Chunker *chunker, Chunk *chunk, Segment *segment, Error *error) {
    PackedSeq *whole = &chunker->head;
    packed_clear(whole);
    if (read_into(chunker, whole, UNLIMITED, error) == READ_FAILED)
        return READ_FAILED;
    int64_t lead = MIN(chunker->options->left_context, whole->length);
    segment->origin += lead;
    if (!packed_seal(whole) ||
        !packed_append_range(&chunk->seq, whole, whole->length - lead, whole->length) ||
        !packed_append_range(&chunk->seq, whole, 0, whole->length))
        return no_memory(error);
    return READ_END;
}

static bool copy_out(PackedSeq *copy, PackedSeq *source, int64_t from, int64_t to) {
    packed_clear(copy);
    return packed_seal(source) &&
           packed_append_range(copy, source, from, MIN(to, source->length)) && packed_seal(copy);
}

/* Reads up to the chunk's end and its right context, or to the end of the record or region. */
static ReadStatus read_stretch(Chunker *chunker, Chunk *chunk, Segment *segment, int64_t own_limit,
                               Error *error) {
    const ChunkOptions *options = chunker->options;
    PackedSeq *seq = &chunk->seq;
    int64_t in_chunk =
        options->keep_text ? UNLIMITED : own_limit + options->right_context - seq->length;
    int64_t in_region = chunker->to + options->right_context - chunker->position;
    ReadStatus status = read_into(chunker, seq, MIN(in_chunk, in_region), error);
    if (status == READ_FAILED)
        return status;
    if (options->circular && segment->starts_record &&
        !copy_out(&chunker->head, seq, segment->begin, segment->begin + options->right_context))
        return no_memory(error);
    return in_region <= in_chunk ? READ_END : status;
}

static bool close_segment(Chunker *chunker, Chunk *chunk, Segment *segment, int64_t own_limit) {
    const ChunkOptions *options = chunker->options;
    PackedSeq *seq = &chunk->seq;
    int64_t own_end = seq->length;
    if (chunker->is_cut) {
        own_end = own_limit;
        chunker->next_own = own_end - segment->origin;
        if (!copy_out(&chunker->carried, seq, MAX(own_end - options->left_context, segment->begin),
                      seq->length))
            return false;
    } else {
        chunker->is_finished = options->region != NULL;
        if (chunker->position < chunker->to)
            segment->record_length = chunker->position;
        if (options->circular &&
            !packed_append_range(seq, &chunker->head, 0,
                                 MIN(options->right_context, chunker->head.length)))
            return false;
    }
    segment->end = segment->match_end = seq->length;
    segment->match_begin = segment->begin;
    if (options->region && !options->circular) {
        segment->match_begin =
            MIN(MAX(segment->begin, segment->origin + chunker->from), segment->end);
        segment->match_end =
            MAX(MIN(segment->end, segment->origin + chunker->to), segment->match_begin);
    }
    segment->own_end = MIN(MAX(own_end, segment->match_begin), segment->match_end);
    segment->own_begin = MIN(segment->own_begin, segment->own_end);
    segment->name = chunk->names.count;
    segment->text_end = chunk->text.count;
    return text_append(&chunk->names, chunker->reader->name.items,
                       chunker->reader->name.count + 1) &&
           ARRAY_PUSH(&chunk->segments, *segment);
}

/* Adds one segment. READ_END means that no record was left. */
static ReadStatus add_segment(Chunker *chunker, Chunk *chunk, Error *error) {
    const ChunkOptions *options = chunker->options;
    Segment segment = {
        .begin = chunk->seq.length, .record_length = -1, .starts_record = !chunker->is_cut};
    ReadStatus status = READ_MORE;
    chunker->reader->copy = options->keep_text ? &chunk->text : NULL;
    if (chunker->is_cut) {
        if (!packed_append_range(&chunk->seq, &chunker->carried, 0, chunker->carried.length))
            return no_memory(error);
    } else {
        status = next_record(chunker, error);
        if (status != READ_MORE)
            return status;
        chunker->next_own = chunker->from;
        status = skip_to(chunker, chunker->from - options->left_context, error);
    }
    segment.origin = chunk->seq.length - chunker->position;
    /* Each chunk owns several times its context, so that little is searched twice. */
    int64_t own_bases =
        MAX(options->chunk_bases, 4 * (options->left_context + options->right_context));
    int64_t own_limit = segment.origin + chunker->next_own + own_bases - segment.begin;
    if (status == READ_MORE)
        status = options->circular && options->left_context > 0
                     ? read_circle(chunker, chunk, &segment, error)
                     : read_stretch(chunker, chunk, &segment, own_limit, error);
    if (status == READ_FAILED)
        return status;
    segment.own_begin = segment.origin + chunker->next_own;
    chunker->is_cut = status == READ_MORE;
    return close_segment(chunker, chunk, &segment, own_limit) ? READ_MORE : no_memory(error);
}

static ReadStatus add_located(Chunker *chunker, Chunk *chunk, Error *error) {
    ReadStatus status = add_segment(chunker, chunk, error);
    if (status == READ_FAILED)
        error_locate(error, "%s", display_path(chunker->path));
    return status;
}

static bool has_room(const Chunker *chunker, const Chunk *chunk) {
    return chunk->seq.length < chunker->options->chunk_bases &&
           (int64_t)chunk->segments.count <
               MAX(MAX_SEGMENTS, chunker->options->chunk_bases / 128) &&
           chunk->names.count < MAX_NAME_BYTES &&
           chunk->text.count < MAX_NAME_BYTES + 2 * (size_t)chunker->options->chunk_bases;
}

static ReadStatus seal(Chunk *chunk, ReadStatus status, Error *error) {
    if (packed_seal(&chunk->seq))
        return status;
    chunk_clear(chunk);
    return no_memory(error);
}

ReadStatus chunker_fill(Chunker *chunker, Chunk *chunk, Error *error) {
    ReadStatus status;
    chunk_clear(chunk);
    do
        status = add_located(chunker, chunk, error);
    while (status == READ_MORE && !chunker->is_cut && has_room(chunker, chunk));
    return seal(chunk, status, error);
}

/* Mates have one name, but for an ending such as /1 and /2. */
static bool are_mates(const Text *first, const Text *second) {
    Span a = {first->items, first->count};
    Span b = {second->items, second->count};
    if (a.length > 2 && a.length == b.length && strchr("/._:-R", a.at[a.length - 2]) &&
        a.at[a.length - 1] != b.at[a.length - 1] && strchr("12", a.at[a.length - 1]) &&
        strchr("12", b.at[a.length - 1]))
        b.length = --a.length;
    return span_equals(a, b);
}

static ReadStatus add_pair(Chunker *chunker, Chunker *mates, Chunk *chunk, Error *error) {
    ReadStatus first = add_located(chunker, chunk, error);
    ReadStatus second = first == READ_FAILED ? first : add_located(mates, chunk, error);
    if (second == READ_FAILED)
        return second;
    if (first != second) {
        const Chunker *shorter = first == READ_END ? chunker : mates;
        error_set(error, ERROR_FAILURE, "%s ends after %" PRIu64 " records",
                  display_path(shorter->path), shorter->records);
    } else if (first == READ_MORE && !are_mates(&chunker->reader->name, &mates->reader->name)) {
        error_set(error, ERROR_FAILURE, "record %" PRIu64 " is %.80s in one and %.80s in the other",
                  chunker->records, chunker->reader->name.items, mates->reader->name.items);
    } else {
        return first;
    }
    error_locate(error, "%s and %s are out of step", display_path(chunker->path),
                 display_path(mates->path));
    return READ_FAILED;
}

ReadStatus chunker_fill_pairs(Chunker *chunker, Chunker *mates, Chunk *chunk, Error *error) {
    ReadStatus status;
    size_t paired;
    chunk_clear(chunk);
    do {
        paired = chunk->segments.count;
        status = add_pair(chunker, mates, chunk, error);
    } while (status == READ_MORE && has_room(chunker, chunk));
    if (status == READ_FAILED)
        chunk->segments.count = paired;
    return seal(chunk, status, error);
}
