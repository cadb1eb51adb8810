/* A hit or a product, ready to be written. Positions are 0-based and half-open, in the record. */
#ifndef OLIGREP_OUTPUT_FINDING_H
#define OLIGREP_OUTPUT_FINDING_H

#include "base/span.h"

typedef struct {
    uint32_t probe;
    const char *name;
    Span oligo;      /* the part that was searched for */
    Span site, diff; /* empty unless the format needs them */
    int errors;
} Binding;

enum { FORWARD_BINDING, REVERSE_BINDING, PROBE_BINDING, MAX_BINDINGS };

typedef struct {
    const char *file, *record;
    const char *name; /* of the probe or the assay */
    int64_t start, end;
    bool is_minus, is_product;
    bool has_probe; /* its binding is there only if it was found */
    int errors;     /* of the probe, or of both primers */
    int binding_count;
    Binding bindings[MAX_BINDINGS];

    /* Only if the format needs it: with flanks, or without primers. */
    Span sequence;
    int64_t sequence_start;
} Finding;

typedef enum {
    FIELD_TEXT,   /* from the user */
    FIELD_SYMBOL, /* ours, and harmless in every format */
    FIELD_NUMBER,
    FIELD_ABSENT,
} FieldKind;

typedef struct {
    const char *key;
    FieldKind kind;
    Span text;
    int64_t number;
} Field;

enum { MAX_FIELDS = 14, PLACE_FIELDS = 6 /* file to name */ };

/* Fills the columns of the TSV, and returns their number. */
size_t finding_fields(const Finding *finding, Field fields[MAX_FIELDS]);

/* NULL gives an absent field. */
static inline Field text_field(const char *key, const char *text) {
    return text ? (Field){key, FIELD_TEXT, span_of(text), 0}
                : (Field){key, FIELD_ABSENT, {".", 1}, 0};
}

static inline Field number_field(const char *key, int64_t number) {
    return (Field){key, FIELD_NUMBER, {"", 0}, number};
}

static inline char strand_sign(const Finding *finding) {
    return finding->is_minus ? '-' : '+';
}

#endif
