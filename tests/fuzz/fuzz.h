#ifndef OLIGREP_TESTS_FUZZ_H
#define OLIGREP_TESTS_FUZZ_H

#include <htslib/hfile.h>
#include <htslib/hts_log.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

static inline void require(int condition) {
    if (!condition)
        abort();
}

/* htslib's in-memory file takes over the copy. */
static inline hFILE *open_bytes(const uint8_t *data, size_t size) {
    hts_set_log_level(HTS_LOG_OFF);
    char *copy = malloc(size + 1);
    require(copy != NULL);
    memcpy(copy, data, size);
    /* NOLINTNEXTLINE(clang-analyzer-unix.Malloc) */
    hFILE *file = hopen("mem:", "r:", copy, size);
    require(file != NULL);
    return file;
}

#endif
