/* The FASTA and FASTQ parser. It never holds a whole record or line, as htslib's does. */
#ifndef OLIGREP_INPUT_FASTX_H
#define OLIGREP_INPUT_FASTX_H

#include "input/records.h"

/* On failure, returns NULL and leaves `stream` to the caller. */
RecordReader *fastx_open(Stream *stream, Error *error);

#endif
