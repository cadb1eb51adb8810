#include "input/read_ahead.h"

#include <pthread.h>
#include <string.h>

#include "base/array.h"

enum { SLOTS = 15 };

typedef struct {
    size_t count, handed_on;
    InputNotes notes;
    char *bytes;
} Slot;

struct ReadAhead {
    pthread_mutex_t lock;
    pthread_cond_t changed;
    Stream *source;       /* NULL unless open */
    size_t filled, taken; /* slots, ever */
    bool is_claimed, has_ended, has_failed;

    /* Only for the thread with the claim. */
    InputNotes notes;
    Error error;

    Slot slots[SLOTS]; /* a ring */
};

typedef struct {
    Stream stream;
    ReadAhead *ahead;
} Layer;

ReadAhead *read_ahead_create(void) {
    ReadAhead *ahead = malloc(sizeof *ahead);
    if (ahead)
        *ahead =
            (ReadAhead){.lock = PTHREAD_MUTEX_INITIALIZER, .changed = PTHREAD_COND_INITIALIZER};
    return ahead;
}

void read_ahead_destroy(ReadAhead *ahead) {
    for (size_t i = 0; ahead && i < SLOTS; i++)
        free(ahead->slots[i].bytes);
    free(ahead);
}

/* Called and left with the lock and the claim. */
static void fill_slot(ReadAhead *ahead) {
    Slot *slot = &ahead->slots[ahead->filled % SLOTS];
    Stream *source = ahead->source;
    pthread_mutex_unlock(&ahead->lock);
    slot->count = slot->handed_on = 0;
    if (!slot->bytes)
        slot->bytes = stream_buffer_create();
    bool ok = slot->bytes ? stream_take(source, slot->bytes, &slot->count, &ahead->error)
                          : FAIL_MEMORY(&ahead->error);
    slot->notes = ahead->notes;
    pthread_mutex_lock(&ahead->lock);
    ahead->has_failed = !ok;
    ahead->has_ended |= !ok || slot->count == 0;
    ahead->filled += ok;
    pthread_cond_broadcast(&ahead->changed);
}

bool read_ahead_claim(ReadAhead *ahead, bool is_idle) {
    pthread_mutex_lock(&ahead->lock);
    bool has_work = ahead->source && !ahead->is_claimed && !ahead->has_ended &&
                    (is_idle || ahead->source->source) &&
                    ahead->filled - ahead->taken <= SLOTS * 2 / 3;
    ahead->is_claimed |= has_work;
    pthread_mutex_unlock(&ahead->lock);
    return has_work;
}

void read_ahead_work(ReadAhead *ahead) {
    pthread_mutex_lock(&ahead->lock);
    while (!ahead->has_ended && ahead->filled - ahead->taken < SLOTS)
        fill_slot(ahead);
    ahead->is_claimed = false;
    pthread_cond_broadcast(&ahead->changed);
    pthread_mutex_unlock(&ahead->lock);
}

/* NULL after a failure. */
static Slot *await_slot(ReadAhead *ahead) {
    pthread_mutex_lock(&ahead->lock);
    while (ahead->filled == ahead->taken && !ahead->has_failed) {
        if (ahead->is_claimed) {
            pthread_cond_wait(&ahead->changed, &ahead->lock);
        } else {
            ahead->is_claimed = true;
            ahead->filled = ahead->taken = 0; /* the first buffer is still in the cache */
            fill_slot(ahead);
            ahead->is_claimed = false;
        }
    }
    Slot *slot = ahead->filled > ahead->taken ? &ahead->slots[ahead->taken % SLOTS] : NULL;
    pthread_mutex_unlock(&ahead->lock);
    return slot;
}

static bool read_slots(Stream *stream, char *to, size_t room, size_t *count, Error *error) {
    ReadAhead *ahead = ((Layer *)stream)->ahead;
    Slot *slot = await_slot(ahead);
    if (!slot) {
        *error = ahead->error;
        return false;
    }
    *stream->notes = slot->notes;
    *count = MIN(room, slot->count - slot->handed_on);
    if (room == STREAM_CAPACITY && slot->handed_on == 0)
        slot->bytes = stream_swap_buffer(stream, slot->bytes);
    else
        memcpy(to, slot->bytes + slot->handed_on, *count);
    slot->handed_on += *count;
    if (slot->count > 0 && slot->handed_on == slot->count) {
        pthread_mutex_lock(&ahead->lock);
        ahead->taken++;
        pthread_mutex_unlock(&ahead->lock);
    }
    return true;
}

static bool close_layer(Stream *stream, Error *error) {
    (void)error;
    ReadAhead *ahead = ((Layer *)stream)->ahead;
    pthread_mutex_lock(&ahead->lock);
    ahead->has_ended = true;
    while (ahead->is_claimed)
        pthread_cond_wait(&ahead->changed, &ahead->lock);
    ahead->source = NULL;
    pthread_mutex_unlock(&ahead->lock);
    return true;
}

Stream *read_ahead_open(ReadAhead *ahead, Stream *source, Error *error) {
    static const StreamKind kind = {read_slots, close_layer};
    Layer *layer = stream_create(sizeof *layer, &kind, source, source->notes, error);
    if (!layer)
        return NULL;
    layer->ahead = ahead;
    /* The layers below run on other threads, so their notes travel with each slot. */
    ahead->notes = *source->notes;
    for (Stream *below = source; below; below = below->source)
        below->notes = &ahead->notes;
    pthread_mutex_lock(&ahead->lock);
    ahead->source = source;
    pthread_mutex_unlock(&ahead->lock);
    return &layer->stream;
}
