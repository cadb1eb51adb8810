/* SAM and BAM: the primary records, as they were sequenced. Their text is FASTQ. */
#ifndef OLIGREP_INPUT_ALIGNMENTS_H
#define OLIGREP_INPUT_ALIGNMENTS_H

#include "input/records.h"

/* On failure, returns NULL and leaves `stream` to the caller. */
RecordReader *sam_records_open(Stream *stream, Error *error);

/* Owns `file` whatever happens. NULL on failure. */
RecordReader *bam_records_open(hFILE *file, InputNotes *notes, Error *error);

#endif
