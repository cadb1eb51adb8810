/* Watches where each assay's primers bind, to explain an assay that has no product. */
#ifndef OLIGREP_PCR_CLUES_H
#define OLIGREP_PCR_CLUES_H

#include "pcr/pairer.h"

typedef struct {
    uint64_t record;
    int64_t latest[2][2]; /* by primer (forward, reverse) and strand: a start in `record`, plus 1 */
    int64_t shortest;     /* of the spans between facing primers; 0 if none */
    bool binds[2];
    bool on_one_strand, facing_away;
} Clues;

/* `clues` has a zeroed item for each assay. Hits must come in output order. */
void clues_observe(Clues *clues, const PairRules *rules, const Chunk *chunk, uint64_t first_record,
                   const HitList *hits);

/* Writes a short sentence, or returns false where the cause is not plain. */
bool clues_explain(const Clues *clues, SizeRange sizes, char *sentence, size_t room);

#endif
