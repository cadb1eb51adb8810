/* No thread has a fixed job. Each takes the first of these that is free: decompress ahead, read a
 * chunk of the earliest file that nobody is reading, or match a chunk and then pass finished ones
 * to the sink. So the serial stages come first and tend to stay on one core, with its cache, and
 * several files inflate at once. */
#include "search/search.h"

#include <pthread.h>
#include <stdatomic.h>
#include <sys/stat.h>

#include "base/clock.h"

enum {
    BACKLOG_BYTES = 16 << 20, /* chunks that wait for their turn */
    KEPT_HITS = 1 << 16,
    STACK_BYTES = 1 << 20,
};

/* Waking a thread can take longer than reading a chunk of plain text. */
#define SPIN_SECONDS 200e-6

typedef struct Task {
    struct Task *next, *next_unmatched;
    Chunk chunk;
    HitList hits;
    Batch batch;
    size_t bytes;
    bool is_ready, has_failed;
    Error error;
} Task;

typedef struct {
    Chunker *chunker, *mates;
    Task *first, *last;
    int queued;
    bool is_busy, is_read;
} Target;

typedef struct {
    const SearchJob *job;
    pthread_mutex_t lock;
    pthread_cond_t changed;
    atomic_uint changes;
    Target *targets;
    size_t head;         /* the target whose turn it is */
    size_t first_unread; /* all before are read to their ends */
    size_t opened;
    ReadAhead *aheads[2]; /* for a single target and its mates; may be NULL */
    Task *first_unmatched, *last_unmatched;
    int unmatched; /* with those being read */
    Task *spare;
    size_t backlog;
    bool is_sinking, is_stopped, has_failed;
    Error *error;
    SearchTotals totals;
} Search;

static void announce(Search *search) {
    atomic_fetch_add(&search->changes, 1);
    pthread_cond_broadcast(&search->changed);
}

static void await_change(Search *search) {
    unsigned seen = atomic_load(&search->changes);
    pthread_mutex_unlock(&search->lock);
    double deadline = clock_seconds() + SPIN_SECONDS;
    while (atomic_load(&search->changes) == seen && clock_seconds() < deadline)
        continue;
    while (pthread_mutex_trylock(&search->lock) != 0)
        if (clock_seconds() > deadline && pthread_mutex_lock(&search->lock) == 0)
            break;
    while (atomic_load(&search->changes) == seen)
        pthread_cond_wait(&search->changed, &search->lock);
}

static void stop_with(Search *search, const Error *error) {
    if (error && !search->is_stopped) {
        *search->error = *error;
        search->has_failed = true;
    }
    search->is_stopped = true;
    announce(search);
}

/* Opening a pipe early could block, or take bytes that an earlier failure leaves unwanted. */
static bool can_open_early(const char *path) {
    struct stat status;
    return strcmp(path, "-") != 0 && stat(path, &status) == 0 && S_ISREG(status.st_mode);
}

static Target *claim_target(Search *search) {
    const SearchJob *job = search->job;
    while (search->first_unread < search->opened && search->targets[search->first_unread].is_read)
        search->first_unread++;
    int open = 0;
    for (size_t i = search->first_unread; i < job->path_count && search->unmatched < job->threads;
         i++) {
        Target *target = &search->targets[i];
        if (search->backlog > BACKLOG_BYTES && (i > search->head || target->queued >= job->threads))
            return NULL;
        if (i == search->opened) {
            if (open >= job->threads || (open > 0 && !can_open_early(job->paths[i])))
                return NULL;
            search->opened++;
        }
        open += !target->is_read;
        if (!target->is_read && !target->is_busy)
            return target;
    }
    return NULL;
}

static Task *queue_task(Search *search, Target *target) {
    Task *task = search->spare;
    if (task)
        search->spare = task->next;
    else if ((task = calloc(1, sizeof *task)))
        chunk_init(&task->chunk, search->job->chunking.simd);
    else
        return NULL;
    size_t file = (size_t)(target - search->targets);
    task->next = task->next_unmatched = NULL;
    task->is_ready = task->has_failed = false;
    task->batch = (Batch){
        .file = file, .path = search->job->paths[file], .chunk = &task->chunk, .hits = &task->hits};
    *(target->first ? &target->last->next : &target->first) = task;
    target->last = task;
    target->queued++;
    return task;
}

static bool close_target(Target *target, Error *error) {
    bool ok = chunker_close(target->chunker, error);
    ok &= chunker_close(target->mates, error);
    target->chunker = target->mates = NULL;
    return ok;
}

static void read_task(const Search *search, Target *target, Task *task) {
    const SearchJob *job = search->job;
    ReadStatus status = READ_FAILED;
    chunk_clear(&task->chunk);
    if (!target->chunker)
        target->chunker =
            chunker_open(task->batch.path, &job->chunking, search->aheads[0], &task->error);
    if (target->chunker && job->mate_path && !target->mates)
        target->mates =
            chunker_open(job->mate_path, &job->chunking, search->aheads[1], &task->error);
    if (target->mates) {
        status = chunker_fill_pairs(target->chunker, target->mates, &task->chunk, &task->error);
        task->batch.mate_notes = chunker_notes(target->mates);
    } else if (target->chunker && !job->mate_path) {
        status = chunker_fill(target->chunker, &task->chunk, &task->error);
    }
    if (target->chunker)
        task->batch.notes = chunker_notes(target->chunker);
    task->batch.ends_file = status != READ_MORE;
    task->has_failed =
        status == READ_FAILED || (status == READ_END && !close_target(target, &task->error));
}

static void match_task(const SearchJob *job, Task *task, MatchSpace *space) {
    task->hits.count = 0;
    if (!matcher_scan(job->matcher, space, &task->chunk, &task->batch.cursor, &task->hits)) {
        task->has_failed = !FAIL_MEMORY(&task->error);
        task->hits.count = 0;
        task->batch.cursor = 0;
        chunk_clear(&task->chunk);
    }
}

/* Only the thread that holds the sink touches the counts of bases and records. */
static SinkStatus sink_task(Search *search, Task *task, MatchSpace *space, Error *error) {
    const SearchJob *job = search->job;
    const Chunk *chunk = &task->chunk;
    bool continues = chunk->segments.count > 0 && !chunk->segments.items[0].starts_record;
    task->batch.first_record = search->totals.records - continues;
    task->batch.space = space;
    search->totals.records += chunk->segments.count - continues;
    for (size_t i = 0; i < chunk->segments.count; i++)
        search->totals.bases +=
            (uint64_t)(chunk->segments.items[i].own_end - chunk->segments.items[i].own_begin);
    for (;;) {
        Batch batch = task->batch;
        batch.ends_chunk = batch.cursor >= chunk->seq.length;
        batch.ends_file &= batch.ends_chunk && !task->has_failed;
        SinkStatus status = job->sink(job->context, &batch, error);
        if (status == SINK_MORE && batch.ends_chunk && task->has_failed) {
            *error = task->error;
            return SINK_FAILED;
        }
        if (status != SINK_MORE || batch.ends_chunk)
            return status;
        match_task(job, task, space);
    }
}

static void retire_task(Search *search, Target *target) {
    Task *task = target->first;
    target->first = task->next;
    target->queued--;
    search->backlog -= task->bytes;
    search->head += task->batch.ends_file;
    if (task->hits.capacity > KEPT_HITS)
        ARRAY_FREE(&task->hits);
    task->next = search->spare;
    search->spare = task;
    announce(search);
}

static void sink_ready_tasks(Search *search, MatchSpace *space) {
    if (search->is_sinking)
        return;
    search->is_sinking = true;
    while (!search->is_stopped) {
        Target *target = &search->targets[search->head];
        Task *task = target->first;
        if (!task || !task->is_ready)
            break;
        pthread_mutex_unlock(&search->lock);
        Error error;
        double began = clock_seconds();
        SinkStatus status = sink_task(search, task, space, &error);
        search->totals.writing += clock_seconds() - began;
        pthread_mutex_lock(&search->lock);
        retire_task(search, target);
        if (status != SINK_MORE || search->head == search->job->path_count)
            stop_with(search, status == SINK_FAILED ? &error : NULL);
    }
    search->is_sinking = false;
}

static size_t task_bytes(const Task *task) {
    const Chunk *chunk = &task->chunk;
    return sizeof *task + task->hits.capacity * sizeof(Hit) + chunk->seq.bytes.capacity +
           chunk->seq.runs.capacity * sizeof(LetterRun) +
           chunk->segments.capacity * sizeof(Segment) + chunk->names.capacity +
           chunk->text.capacity;
}

/* The three jobs. Each is called and left with the lock held, and is false if there is none. */

static bool read_ahead(Search *search, bool is_idle) {
    for (size_t i = 0; i < COUNT_OF(search->aheads); i++) {
        if (!search->aheads[i] || !read_ahead_claim(search->aheads[i], is_idle))
            continue;
        pthread_mutex_unlock(&search->lock);
        double began = clock_seconds();
        read_ahead_work(search->aheads[i]);
        double seconds = clock_seconds() - began;
        pthread_mutex_lock(&search->lock);
        search->totals.reading_ahead += seconds;
        return true;
    }
    return false;
}

static void stop_for_memory(Search *search) {
    Error error;
    (void)FAIL_MEMORY(&error);
    stop_with(search, &error);
}

static bool read_next(Search *search) {
    Target *target = claim_target(search);
    if (!target)
        return false;
    Task *task = queue_task(search, target);
    if (!task) {
        stop_for_memory(search);
        return true;
    }
    target->is_busy = true;
    search->unmatched++;
    pthread_mutex_unlock(&search->lock);
    double began = clock_seconds();
    read_task(search, target, task);
    double seconds = clock_seconds() - began;
    pthread_mutex_lock(&search->lock);
    search->totals.reading += seconds;
    target->is_busy = false;
    target->is_read = task->batch.ends_file;
    *(search->first_unmatched ? &search->last_unmatched->next_unmatched
                              : &search->first_unmatched) = task;
    search->last_unmatched = task;
    announce(search);
    return true;
}

static bool match_next(Search *search, MatchSpace *space) {
    Task *task = search->first_unmatched;
    if (!task)
        return false;
    search->first_unmatched = task->next_unmatched;
    search->unmatched--;
    announce(search);
    pthread_mutex_unlock(&search->lock);
    double began = clock_seconds();
    match_task(search->job, task, space);
    double seconds = clock_seconds() - began;
    pthread_mutex_lock(&search->lock);
    search->totals.matching += seconds;
    task->is_ready = true;
    task->bytes = task_bytes(task);
    search->backlog += task->bytes;
    sink_ready_tasks(search, space);
    return true;
}

static void *work(void *argument) {
    Search *search = argument;
    MatchSpace *space = match_space_create();
    pthread_mutex_lock(&search->lock);
    if (!space)
        stop_for_memory(search);
    while (!search->is_stopped)
        if (!read_ahead(search, false) && !read_next(search) && !match_next(search, space) &&
            !read_ahead(search, true))
            await_change(search);
    pthread_mutex_unlock(&search->lock);
    match_space_destroy(space);
    return NULL;
}

static void free_tasks(Task *task) {
    while (task) {
        Task *next = task->next;
        chunk_destroy(&task->chunk);
        ARRAY_FREE(&task->hits);
        free(task);
        task = next;
    }
}

/* Where threads cannot be had, fewer do the same work. */
static void work_on_threads(Search *search) {
    pthread_t *helpers = allocate_zeroed((size_t)search->job->threads, sizeof *helpers);
    pthread_attr_t attributes;
    int started = 0;
    if (helpers && pthread_attr_init(&attributes) == 0) {
        (void)pthread_attr_setstacksize(&attributes, STACK_BYTES);
        while (started + 1 < search->job->threads &&
               pthread_create(&helpers[started], &attributes, work, search) == 0)
            started++;
        pthread_attr_destroy(&attributes);
    }
    (void)work(search);
    while (started > 0)
        pthread_join(helpers[--started], NULL);
    free(helpers);
}

bool search_run(const SearchJob *job, SearchTotals *totals, Error *error) {
    Search search = {.job = job,
                     .lock = PTHREAD_MUTEX_INITIALIZER,
                     .changed = PTHREAD_COND_INITIALIZER,
                     .targets = allocate_zeroed(job->path_count, sizeof(Target)),
                     .is_stopped = job->path_count == 0,
                     .error = error};
    if (!search.targets)
        return FAIL_MEMORY(error);
    /* Several files keep the threads busy without it. Failing to make one only costs time. */
    for (size_t i = 0; job->threads > 1 && job->path_count == 1 && i < COUNT_OF(search.aheads); i++)
        search.aheads[i] = read_ahead_create();
    work_on_threads(&search);
    for (size_t i = 0; i < search.opened; i++) {
        Error ignored; /* still open only when the search was given up */
        (void)close_target(&search.targets[i], &ignored);
        free_tasks(search.targets[i].first);
    }
    for (size_t i = 0; i < COUNT_OF(search.aheads); i++)
        read_ahead_destroy(search.aheads[i]);
    free_tasks(search.spare);
    free(search.targets);
    *totals = search.totals;
    return !search.has_failed;
}
