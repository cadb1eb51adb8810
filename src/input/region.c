#include "input/region.h"

#include <ctype.h>
#include <htslib/faidx.h>
#include <stdio.h>
#include <sys/stat.h>

#include "seq/iupac.h"

#define NO_END (INT64_MAX / 4)

static bool parse_position(Span text, int64_t *position) {
    char digits[24];
    size_t count = 0;
    for (size_t i = 0; i < text.length && count < sizeof digits; i++)
        if (text.at[i] != ',')
            digits[count++] = text.at[i];
    return span_to_count((Span){digits, count}, position);
}

bool region_parse(const char *text, Region *region, Error *error) {
    *region = (Region){span_of(text), span_of(text), 0, NO_END};
    const char *colon = strrchr(text, ':');
    if (!colon)
        return *text || FAIL_USAGE(error, "--region needs a record name, as in chr1:1000-2000");
    Span last = span_of(colon + 1);
    int64_t from;
    int64_t to = NO_END;
    if (!parse_position(span_split(&last, '-'), &from) ||
        (last.length > 0 && !parse_position(last, &to)))
        return true;
    if (from < 1 || to < from)
        return FAIL_USAGE(error, "--region %s: positions start at 1, and FROM may not exceed TO",
                          text);
    *region = (Region){region->text, {text, (size_t)(colon - text)}, from - 1, to};
    return true;
}

bool region_selects(const Region *region, Span record, int64_t *from, int64_t *to) {
    bool is_whole = span_equals(record, region->text);
    *from = is_whole ? 0 : region->from;
    *to = is_whole ? NO_END : region->to;
    return is_whole || span_equals(record, region->name);
}

typedef struct {
    RecordReader reader;
    faidx_t *index;
    int64_t position;
    bool was_offered;
} Indexed;

static ReadStatus next_indexed(RecordReader *reader, Error *error) {
    (void)error;
    Indexed *indexed = (Indexed *)reader;
    bool is_first = !indexed->was_offered;
    indexed->was_offered = true;
    return is_first ? READ_MORE : READ_END;
}

static bool append_fetched(PackedSeq *seq, char *letters, int64_t count, Error *error) {
    for (int64_t i = 0; i < count; i++) {
        char letter = (char)toupper((unsigned char)letters[i]);
        if (!set_of(letter) && !strchr("X-.*", letter))
            return FAIL(error, "its .fai index leads to '%c', which is no base; remove the index",
                        letter);
        letters[i] = letter;
    }
    return packed_append_letters(seq, letters, (size_t)count) || FAIL_MEMORY(error);
}

static ReadStatus indexed_bases(RecordReader *reader, PackedSeq *seq, int64_t length,
                                Error *error) {
    enum { STEP = 1 << 20 };
    Indexed *indexed = (Indexed *)reader;
    while (seq->length < length) {
        /* htslib clamps a range silently, even to the last base: one more tells where it ends. */
        int64_t repeated = indexed->position > 0;
        int64_t wanted = MIN(length - seq->length, STEP);
        hts_pos_t count = 0;
        char *letters =
            faidx_fetch_seq64(indexed->index, reader->name.items, indexed->position - repeated,
                              indexed->position + wanted - 1, &count);
        count = MAX(count - repeated, 0);
        bool ok = letters ? append_fetched(seq, letters + repeated, count, error)
                          : FAIL(error, "cannot read it through its .fai index; remove the index");
        free(letters);
        if (!ok)
            return READ_FAILED;
        indexed->position += count;
        if (count < wanted)
            return READ_END;
    }
    return READ_MORE;
}

static bool close_indexed(RecordReader *reader, Error *error) {
    (void)error;
    fai_destroy(((Indexed *)reader)->index);
    return true;
}

static faidx_t *load_current_index(const char *path) {
    /* The "./" keeps htslib from reading a name as a URL scheme. */
    char local[MESSAGE_SIZE];
    char index[MESSAGE_SIZE + 4];
    (void)snprintf(local, sizeof local, "%s%s", path[0] == '/' ? "" : "./", path);
    (void)snprintf(index, sizeof index, "%s.fai", local);
    struct stat file_status;
    struct stat index_status;
    if (strcmp(path, "-") == 0 || stat(local, &file_status) != 0 || !S_ISREG(file_status.st_mode) ||
        stat(index, &index_status) != 0)
        return NULL;
    struct timespec written = file_status.st_mtim;
    struct timespec indexed = index_status.st_mtim;
    if (written.tv_sec != indexed.tv_sec ? written.tv_sec > indexed.tv_sec
                                         : written.tv_nsec > indexed.tv_nsec)
        return NULL;
    return fai_load3(local, index, NULL, 0);
}

RecordReader *region_open_indexed(const char *path, const Region *region, int64_t lead) {
    static const RecordKind kind = {next_indexed, indexed_bases, close_indexed};
    faidx_t *index = load_current_index(path);
    Error ignored;
    Indexed *indexed = index ? records_create(sizeof *indexed, &kind, &ignored) : NULL;
    if (!indexed) {
        fai_destroy(index);
        return NULL;
    }
    indexed->index = index;
    for (int i = 0; i < faidx_nseq(index); i++) {
        Span name = span_of(faidx_iseq(index, i));
        int64_t from;
        int64_t to;
        if (!region_selects(region, name, &from, &to))
            continue;
        if (faidx_seq_len(index, name.at) == 0 ||
            !text_append(&indexed->reader.name, name.at, name.length))
            break;
        indexed->position = indexed->reader.skipped = MAX(from - lead, 0);
        return &indexed->reader;
    }
    (void)records_close(&indexed->reader, &ignored);
    return NULL;
}
