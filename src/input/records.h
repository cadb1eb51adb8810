/* Sequence records from any target format, a piece at a time. Errors do not name the file. */
#ifndef OLIGREP_INPUT_RECORDS_H
#define OLIGREP_INPUT_RECORDS_H

#include "input/source.h"
#include "seq/packed.h"

enum { MAX_HEADER_BYTES = 1 << 20 };

typedef enum { READ_FAILED, READ_END, READ_MORE } ReadStatus;

typedef struct RecordReader RecordReader;

typedef struct {
    /* Moves to the next record, once the last has been read to its end. */
    ReadStatus (*next)(RecordReader *reader, Error *error);
    /* Appends the record's bases until seq has `length` (READ_MORE) or they end. */
    ReadStatus (*bases)(RecordReader *reader, PackedSeq *seq, int64_t length, Error *error);
    /* Releases all but the name and the reader's own memory. */
    bool (*close)(RecordReader *reader, Error *error);
} RecordKind;

/* The first member of each format's own struct. */
struct RecordReader {
    const RecordKind *kind;
    Text name;
    int64_t skipped; /* bases at the record's start that the reader has seeked past */
    Text *copy;      /* if set, each record's text is appended here by the time its bases end */
};

/* Detects the format. `notes` must outlive the reader. NULL on failure. */
RecordReader *records_open(const char *path, Helpers helpers, InputNotes *notes, Error *error);

/* As records_open. Owns `file` whatever happens. */
RecordReader *records_from_file(hFILE *file, Helpers helpers, InputNotes *notes, Error *error);

/* Accepts NULL. */
bool records_close(RecordReader *reader, Error *error);

/* For the formats: allocates a zeroed reader of `size` bytes. */
void *records_create(size_t size, const RecordKind *kind, Error *error);

#endif
