#include "input/alignments.h"

#include <errno.h>
#include <htslib/bgzf.h>
#include <htslib/sam.h>
#include <inttypes.h>

#include "input/decoder.h"
#include "input/sniff.h"
#include "seq/iupac.h"

typedef struct {
    RecordReader reader;
    Stream *sam; /* one of these two */
    BGZF *bam;
    InputNotes *notes;
    sam_hdr_t *header;
    bam1_t *record;
    uint64_t number; /* of the SAM line or the BAM record */
    Text line, letters;
    size_t handed_on;
} Alignments;

static ReadStatus read_line(Alignments *alignments, Error *error) {
    Stream *stream = alignments->sam;
    alignments->line.count = 0;
    alignments->number++;
    for (bool ended = false; !ended;) {
        if (!stream_fill(stream, 1, error))
            return READ_FAILED;
        Span rest = stream_unread(stream);
        if (rest.length == 0)
            return alignments->line.count > 0 ? READ_MORE : READ_END;
        Span part = span_split(&rest, '\n');
        part = span_split(&part, '\r');
        ended = part.length < stream_unread(stream).length;
        if (!text_append(&alignments->line, part.at, part.length)) {
            (void)FAIL_MEMORY(error);
            return READ_FAILED;
        }
        stream->next += part.length;
    }
    if (!stream_fill(stream, 2, error))
        return READ_FAILED;
    stream->next += HAS_MAGIC(stream_unread(stream), "\r\n") ? 2 : 1;
    return READ_MORE;
}

static ReadStatus read_sam(Alignments *alignments, Error *error) {
    Span line;
    do {
        ReadStatus status = read_line(alignments, error);
        if (status != READ_MORE)
            return status;
        line = (Span){alignments->line.items, alignments->line.count};
        if (HAS_MAGIC(line, BYTE_ORDER_MARK))
            line = span_from(line, 3);
    } while (span_trim(line).length == 0 || line.at[0] == '@');
    kstring_t text = {line.length, line.length + 1,
                      alignments->line.items + (line.at - alignments->line.items)};
    if (sam_parse1(&text, alignments->header, alignments->record) >= 0)
        return READ_MORE;
    error_set(error, ERROR_FAILURE, "the SAM record is malformed or cut short");
    return READ_FAILED;
}

static ReadStatus read_bam(Alignments *alignments, Error *error) {
    BGZF *bam = alignments->bam;
    alignments->number++;
    int code = bam_read1(bam, alignments->record);
    alignments->notes->file_bytes = (uint64_t)bam->block_address;
    if (code < -1 || bam->errcode) {
        error_set(error, ERROR_FAILURE,
                  "the BAM data is cut short or corrupt; fetch the file again");
        return READ_FAILED;
    }
    if (code == -1 && bam->is_compressed && !bam->is_gzip && !bam->last_block_eof)
        alignments->notes->warning = warning_no_end_block;
    return code == -1 ? READ_END : READ_MORE;
}

static bool append_fastq(Text *text, const bam1_t *record, const Text *name, const Text *letters) {
    enum { NO_QUALITY = 0xff, DEFAULT_QUALITY = 1, BEST_QUALITY = 93 };
    int mate = record->core.flag & (BAM_FREAD1 | BAM_FREAD2);
    const char *name_end = mate == BAM_FREAD1 ? "/1\n" : mate == BAM_FREAD2 ? "/2\n" : "\n";
    size_t length = letters->count;
    if (!text_append(text, "@", 1) || !text_append(text, name->items, name->count) ||
        !text_append(text, name_end, strlen(name_end)) ||
        !text_append(text, letters->items, length) || !text_append(text, "\n+\n", 3) ||
        !ARRAY_RESERVE(text, text->count + length))
        return false;
    const uint8_t *quality = bam_get_qual(record);
    for (size_t i = 0; i < length; i++) {
        int value = quality[bam_is_rev(record) ? length - 1 - i : i];
        value = quality[0] == NO_QUALITY ? DEFAULT_QUALITY : MIN(value, BEST_QUALITY);
        text->items[text->count++] = (char)('!' + value);
    }
    return text_append(text, "\n", 1);
}

static bool unpack_record(Alignments *alignments) {
    const bam1_t *record = alignments->record;
    RecordReader *reader = &alignments->reader;
    Text *letters = &alignments->letters;
    size_t length = (size_t)record->core.l_qseq;
    const char *name = bam_get_qname(record);
    reader->name.count = 0;
    if (!text_append(&reader->name, name, strnlen(name, record->core.l_qname)) ||
        !ARRAY_RESERVE(letters, length + 1))
        return false;
    for (size_t i = 0; i < length; i++)
        letters->items[i] = "NACMGRSVTWYHKDBN"[bam_seqi(bam_get_seq(record), i)];
    if (bam_is_rev(record))
        reverse_complement(letters->items, length);
    letters->count = length;
    alignments->handed_on = 0;
    return !reader->copy || append_fastq(reader->copy, record, &reader->name, letters);
}

static ReadStatus next_alignment(RecordReader *reader, Error *error) {
    Alignments *alignments = (Alignments *)reader;
    ReadStatus status;
    do
        status = alignments->bam ? read_bam(alignments, error) : read_sam(alignments, error);
    while (status == READ_MORE &&
           alignments->record->core.flag & (BAM_FSECONDARY | BAM_FSUPPLEMENTARY));
    if (status == READ_MORE && !unpack_record(alignments)) {
        (void)FAIL_MEMORY(error);
        status = READ_FAILED;
    }
    if (status == READ_FAILED)
        error_locate(error, "%s %" PRIu64, alignments->bam ? "record" : "line", alignments->number);
    return status;
}

static ReadStatus alignment_bases(RecordReader *reader, PackedSeq *seq, int64_t length,
                                  Error *error) {
    Alignments *alignments = (Alignments *)reader;
    size_t count =
        MIN(alignments->letters.count - alignments->handed_on, (size_t)(length - seq->length));
    if (!packed_append_letters(seq, alignments->letters.items + alignments->handed_on, count)) {
        (void)FAIL_MEMORY(error);
        return READ_FAILED;
    }
    alignments->handed_on += count;
    return seq->length < length ? READ_END : READ_MORE;
}

static bool close_alignments(RecordReader *reader, Error *error) {
    Alignments *alignments = (Alignments *)reader;
    sam_hdr_destroy(alignments->header);
    bam_destroy1(alignments->record);
    ARRAY_FREE(&alignments->line);
    ARRAY_FREE(&alignments->letters);
    if (!alignments->bam)
        return stream_close(alignments->sam, error);
    /* A read error is reported where it happens, and makes bgzf_close leak the handle. */
    alignments->bam->errcode = 0;
    return bgzf_close(alignments->bam) == 0 || FAIL(error, "cannot close: %s", strerror(errno));
}

static const RecordKind kind = {next_alignment, alignment_bases, close_alignments};

static RecordReader *abandon(Alignments *alignments) {
    Error ignored;
    (void)records_close(&alignments->reader, &ignored);
    return NULL;
}

RecordReader *sam_records_open(Stream *stream, Error *error) {
    /* Where reads map does not matter, and with any one reference htslib accepts all others. */
    static const char any_header[] = "@SQ\tSN:any\tLN:1\n";
    Alignments *alignments = records_create(sizeof *alignments, &kind, error);
    if (!alignments)
        return NULL;
    alignments->header = sam_hdr_parse(sizeof any_header - 1, any_header);
    alignments->record = bam_init1();
    if (!alignments->header || !alignments->record) {
        (void)FAIL_MEMORY(error);
        return abandon(alignments);
    }
    alignments->sam = stream;
    return &alignments->reader;
}

RecordReader *bam_records_open(hFILE *file, InputNotes *notes, Error *error) {
    Alignments *alignments = records_create(sizeof *alignments, &kind, error);
    if (!alignments) {
        hclose_abruptly(file);
        return NULL;
    }
    alignments->notes = notes;
    alignments->record = bam_init1();
    alignments->bam = alignments->record ? bgzf_hopen(file, "r") : NULL;
    if (!alignments->bam) {
        hclose_abruptly(file);
        (void)FAIL_MEMORY(error);
        return abandon(alignments);
    }
    alignments->header = bam_hdr_read(alignments->bam);
    if (!alignments->header) {
        error_set(error, ERROR_FAILURE,
                  "the BAM header is cut short or corrupt; fetch the file again");
        return abandon(alignments);
    }
    return &alignments->reader;
}
