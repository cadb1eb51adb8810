#include "input/records.h"

#include <errno.h>
#include <htslib/hts.h>

#include "input/alignments.h"
#include "input/fastx.h"
#include "input/sniff.h"

void *records_create(size_t size, const RecordKind *kind, Error *error) {
    RecordReader *reader = calloc(1, size);
    if (reader)
        reader->kind = kind;
    else
        (void)FAIL_MEMORY(error);
    return reader;
}

/* htslib's detection is trusted for BAM alone: it misjudges text with a blank line or a U. */
static bool is_bam(hFILE *file) {
    char head[4];
    htsFormat format;
    return hpeek(file, head, sizeof head) == sizeof head &&
           (memcmp(head, "\x1f\x8b", 2) == 0 || memcmp(head, "BAM\1", 4) == 0) &&
           hts_detect_format(file, &format) == 0 && format.format == bam;
}

RecordReader *records_from_file(hFILE *file, Helpers helpers, InputNotes *notes, Error *error) {
    if (is_bam(file))
        return bam_records_open(file, notes, error);
    Stream *stream = source_decode(file, helpers, notes, error);
    if (!stream)
        return NULL;
    RecordReader *reader = NULL;
    if (stream_fill(stream, SNIFF_BYTES, error) && sniff_check(stream_unread(stream), error))
        reader = sniff_is_sam(stream_unread(stream)) ? sam_records_open(stream, error)
                                                     : fastx_open(stream, error);
    if (!reader)
        stream_discard(stream);
    return reader;
}

RecordReader *records_open(const char *path, Helpers helpers, InputNotes *notes, Error *error) {
    hFILE *file = source_open(path, error);
    return file ? records_from_file(file, helpers, notes, error) : NULL;
}

bool records_close(RecordReader *reader, Error *error) {
    if (!reader)
        return true;
    bool ok = reader->kind->close(reader, error);
    ARRAY_FREE(&reader->name);
    free(reader);
    return ok;
}
