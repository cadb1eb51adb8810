#include "base/array.h"

#include <stdint.h>
#include <string.h>

void *array_grow(void *items, size_t *capacity, size_t needed, size_t item_size) {
    size_t grown = MAX(needed, *capacity + *capacity / 2 + 8);
    void *block = grown <= SIZE_MAX / item_size ? realloc(items, grown * item_size) : NULL;
    if (!block)
        return items;
    *capacity = grown;
    return block;
}

bool text_append(Text *text, const void *bytes, size_t count) {
    if (!ARRAY_RESERVE(text, text->count + count + 1))
        return false;
    if (count > 0)
        memcpy(text->items + text->count, bytes, count);
    text->count += count;
    text->items[text->count] = '\0';
    return true;
}

void *allocate_zeroed(size_t count, size_t item_size) {
    return calloc(MAX(count, 1), item_size);
}
