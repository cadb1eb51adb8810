#include "base/numbering.h"

#include <htslib/khash.h>

#pragma GCC diagnostic push
#pragma GCC diagnostic ignored "-Wconversion"
KHASH_MAP_INIT_STR(numbers, uint32_t) /* NOLINT: htslib's code */
#pragma GCC diagnostic pop

bool numbering_add(Numbering *numbering, const char *name, uint32_t *number) {
    if (!numbering->map)
        numbering->map = kh_init(numbers);
    int is_new = -1;
    khint_t at = numbering->map ? kh_put(numbers, numbering->map, name, &is_new) : 0;
    if (is_new < 0)
        return false;
    if (is_new)
        kh_val(numbering->map, at) = kh_size(numbering->map) - 1;
    *number = kh_val(numbering->map, at);
    return true;
}

bool numbering_find(const Numbering *numbering, const char *name, uint32_t *number) {
    khint_t at = numbering->map ? kh_get(numbers, numbering->map, name) : 0;
    if (!numbering->map || at == kh_end(numbering->map))
        return false;
    *number = kh_val(numbering->map, at);
    return true;
}

void numbering_destroy(Numbering *numbering) {
    kh_destroy(numbers, numbering->map);
    numbering->map = NULL;
}
