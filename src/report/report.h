/* The HTML report: one page that needs nothing else. */
#ifndef OLIGREP_REPORT_REPORT_H
#define OLIGREP_REPORT_REPORT_H

#include "output/writer.h"
#include "report/summary.h"

typedef struct {
    const Summary *summary; /* finished */
    const char *version, *command;
    const char *const *paths;
    size_t path_count;
    const Probe *probes;
    const Span *oligos;   /* by probe: what was searched for */
    const Assays *assays; /* NULL for find */
    bool is_capped;       /* by --max-hits */
} Report;

/* Returns false when out of memory. */
bool report_write(const Report *report, Writer *writer);

/* Its sections. */
bool report_put_items(const Report *report, Writer *writer);
bool report_put_oligos(const Report *report, Writer *writer);
void report_put_map(const Report *report, Writer *writer);

static inline const char *report_item_name(const Report *report, size_t item) {
    return report->assays ? report->assays->assays.items[item].name : report->probes[item].name;
}

static inline const char *report_item_word(const Report *report) {
    return report->assays ? "assay" : "probe";
}

static inline const char *report_result_word(const Report *report) {
    return report->assays ? "product" : "hit";
}

#endif
