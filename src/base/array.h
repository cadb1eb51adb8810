/* Growable arrays whose every allocation can be checked. All zeros is an empty array. */
#ifndef OLIGREP_BASE_ARRAY_H
#define OLIGREP_BASE_ARRAY_H

#include <stdbool.h>
#include <stddef.h>
#include <stdlib.h>

#define COUNT_OF(table) (sizeof(table) / sizeof((table)[0]))
#define MIN(a, b) ((a) < (b) ? (a) : (b))
#define MAX(a, b) ((a) > (b) ? (a) : (b))
/* For qsort: negative, zero or positive. */
#define COMPARE(a, b) (((a) > (b)) - ((a) < (b)))

#define ARRAY(Type)                                                                                \
    struct {                                                                                       \
        Type *items;                                                                               \
        size_t count, capacity;                                                                    \
    }

/* Returns the grown block. Out of memory, returns the old one and leaves capacity as it was. */
void *array_grow(void *items, size_t *capacity, size_t needed, size_t item_size);

/* RESERVE and PUSH are false when out of memory, and the array stays valid. */
#define ARRAY_RESERVE(array, needed)                                                               \
    (((array)->items != NULL && (needed) <= (array)->capacity) ||                                  \
     ((array)->items =                                                                             \
          array_grow((array)->items, &(array)->capacity, (needed), sizeof *(array)->items),        \
      (array)->items != NULL && (needed) <= (array)->capacity))

#define ARRAY_PUSH(array, item)                                                                    \
    (ARRAY_RESERVE(array, (array)->count + 1) && ((array)->items[(array)->count++] = (item), true))

#define ARRAY_SORT(array, compare)                                                                 \
    ((array)->count > 1 ? qsort((array)->items, (array)->count, sizeof *(array)->items, compare)   \
                        : (void)0)

#define ARRAY_FREE(array)                                                                          \
    (free((array)->items), (array)->items = NULL, (array)->count = (array)->capacity = 0)

/* Bytes, with a NUL after the last once anything has been appended. */
typedef ARRAY(char) Text;

bool text_append(Text *text, const void *bytes, size_t count);

/* Like calloc, but no items is no failure. */
void *allocate_zeroed(size_t count, size_t item_size);

#endif
