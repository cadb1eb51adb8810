#define _DEFAULT_SOURCE /* NOLINT: for MAP_ANONYMOUS and madvise */
#include "base/pages.h"

#include <stdint.h>
#include <sys/mman.h>

#include "base/array.h"

enum { HUGE_PAGE = 2 << 20, WORTH_A_HUGE_PAGE = HUGE_PAGE / 8 };

static size_t whole_pages(size_t bytes) {
    return (bytes + HUGE_PAGE - 1) / HUGE_PAGE * HUGE_PAGE;
}

void *pages_allocate(size_t bytes) {
    if (bytes < WORTH_A_HUGE_PAGE)
        return allocate_zeroed(bytes, 1);
    size_t size = whole_pages(bytes);
    char *mapped =
        mmap(NULL, size + HUGE_PAGE, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
    if (mapped == MAP_FAILED) /* NOLINT(performance-no-int-to-ptr) */
        return NULL;
    size_t lead = whole_pages((uintptr_t)mapped) - (uintptr_t)mapped;
    if (lead > 0)
        (void)munmap(mapped, lead);
    (void)munmap(mapped + lead + size, HUGE_PAGE - lead);
#ifdef MADV_HUGEPAGE
    (void)madvise(mapped + lead, size, MADV_HUGEPAGE);
#endif
    return mapped + lead;
}

void pages_free(void *pages, size_t bytes) {
    if (bytes < WORTH_A_HUGE_PAGE)
        free(pages);
    else if (pages)
        (void)munmap(pages, whole_pages(bytes));
}
