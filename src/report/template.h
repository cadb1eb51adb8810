/* Writes the parts of page.html, which is embedded at build time. */
#ifndef OLIGREP_REPORT_TEMPLATE_H
#define OLIGREP_REPORT_TEMPLATE_H

#include "base/array.h"
#include "output/finding.h"
#include "output/writer.h"

extern const unsigned char embedded_page_html[], embedded_style_css[];

/* Writes the part with that name, with each {{key}} replaced by its field, escaped. */
void template_put(Writer *writer, const char *part, const Field *fields, size_t count);

#define PUT_PART(writer, part, ...)                                                                \
    template_put(writer, part, (const Field[]){__VA_ARGS__},                                       \
                 sizeof((const Field[]){__VA_ARGS__}) / sizeof(Field))

static inline void put_fixed_part(Writer *writer, const char *part) {
    template_put(writer, part, NULL, 0);
}

static inline Field count_field(const char *key, uint64_t count) {
    return number_field(key, (int64_t)count);
}

/* A name, cut so that no input can make the page large. */
Field name_field(const char *key, const char *name);

#endif
