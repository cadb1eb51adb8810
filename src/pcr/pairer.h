/* Turns the ordered hits of a chunk into products. Does no I/O. */
#ifndef OLIGREP_PCR_PAIRER_H
#define OLIGREP_PCR_PAIRER_H

#include "match/hit.h"
#include "match/options.h"
#include "probe/assays.h"
#include "seq/chunk.h"

enum { DEFAULT_MAX_SIZE = 4000, SIZE_NOT_GIVEN = -1 };

typedef enum { PAIRING_ASSAY, PAIRING_STRICT, PAIRING_POOL } Pairing;

typedef struct {
    const Probe *probes;
    const Assays *assays; /* every probe must have one */
    Pairing pairing;
    Strands strands;
    int64_t min_size, max_size; /* from flags, or SIZE_NOT_GIVEN */
} PairRules;

/* The sizes allowed for an assay's products, or for cross products where `assay` is NULL. */
SizeRange product_sizes(const PairRules *rules, const Assay *assay);

/* The longest product: the lookahead that the matcher must give. */
int64_t product_reach(const PairRules *rules);

typedef struct {
    const Hit *forward, *reverse;
    const Hit *probe; /* the best within the product, or NULL */
    int64_t start, end;
    uint32_t forward_assay, reverse_assay;
    bool is_minus, has_probe;
} Product;

/* Returns false to stop the pairing. */
typedef bool (*ProductSink)(void *context, const Product *product);

typedef struct Pairer Pairer;

/* `rules` must outlive the pairer. NULL when out of memory. */
Pairer *pairer_create(const PairRules *rules, ProductSink sink, void *context);
void pairer_destroy(Pairer *pairer);

/* Takes the next hits of a chunk: all that start before `cursor`, which at the last is the chunk's
 * length. Hands on, in output order, the products that start in the chunk's own bases. Returns
 * false when out of memory or when the sink does. */
bool pairer_feed(Pairer *pairer, const Chunk *chunk, const HitList *hits, int64_t cursor);

#endif
