/* Runs targets through the matcher on several threads, and hands on the hits in order. */
#ifndef OLIGREP_SEARCH_SEARCH_H
#define OLIGREP_SEARCH_SEARCH_H

#include "input/chunker.h"
#include "match/matcher.h"

/* Some hits of one chunk. A chunk with dense hits comes in several batches. */
typedef struct {
    size_t file;
    const char *path;
    const Chunk *chunk;
    uint64_t first_record; /* the number of the first segment's record, counted over all files */
    const HitList *hits;
    int64_t cursor; /* every hit that starts before this has come */
    bool ends_chunk, ends_file;
    InputNotes notes, mate_notes;
    MatchSpace *space; /* the calling thread's, for matcher_spell */
} Batch;

typedef enum { SINK_FAILED, SINK_SATISFIED, SINK_MORE } SinkStatus;

/* Called for one batch at a time, in output order, on any thread. */
typedef SinkStatus (*Sink)(void *context, const Batch *batch, Error *error);

/* Seconds spent in each stage, over all threads. */
typedef struct {
    double reading_ahead; /* with decompressing; what is not done ahead is part of reading */
    double reading, matching, writing;
    uint64_t bases, records;
} SearchTotals;

typedef struct {
    const char *const *paths;
    size_t path_count;
    const char *mate_path; /* of the only path; may be NULL */
    ChunkOptions chunking;
    const Matcher *matcher;
    int threads;
    Sink sink;
    void *context;
} SearchJob;

/* Stops at the first failure in output order, after the sink has had all that came before it. */
bool search_run(const SearchJob *job, SearchTotals *totals, Error *error);

#endif
