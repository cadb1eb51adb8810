/* For each oligo: where it mismatches, and its commonest variant sites. */
#include "report/report.h"
#include "report/template.h"

enum { LISTED_OLIGOS = 250, LISTED_VARIANTS = 4, BASE_WIDTH = 14, BAR_HEIGHT = 40, END_BASES = 5 };

typedef struct {
    double share; /* of its sites with errors; negative if it has no site */
    size_t probe;
} Rank;

static int compare_ranks(const void *left, const void *right) {
    const Rank *a = left;
    const Rank *b = right;
    int order = COMPARE(b->share, a->share);
    return order != 0 ? order : COMPARE(a->probe, b->probe);
}

static void put_profile(Writer *writer, const OligoSummary *oligo, Span whole) {
    Span bases = profiled_part(whole);
    uint64_t most = 1;
    for (size_t i = 0; i < bases.length; i++)
        most = MAX(most, oligo->errors_at[i]);
    size_t width = BASE_WIDTH * bases.length;
    size_t end_width = BASE_WIDTH * MIN(bases.length, END_BASES);
    PUT_PART(writer, "profile", count_field("width", width + 80), count_field("right", width),
             count_field("end", width - end_width), count_field("end width", end_width),
             count_field("most", most),
             text_field("start", bases.length < whole.length ? "…" : "5′"));
    for (size_t i = 0; i < bases.length; i++) {
        Field letter = {"letter", FIELD_TEXT, span_slice(bases, i, i + 1), 0};
        PUT_PART(writer, "base", count_field("x", BASE_WIDTH * i), letter);
        uint64_t height = MAX(BAR_HEIGHT * oligo->errors_at[i] / most, 2);
        if (oligo->errors_at[i] > 0)
            PUT_PART(writer, "base errors", count_field("x", BASE_WIDTH * i),
                     count_field("y", BAR_HEIGHT - height), count_field("height", height),
                     count_field("base", whole.length - bases.length + i + 1),
                     count_field("count", oligo->errors_at[i]));
    }
    put_fixed_part(writer, "variants");
    uint64_t shown = 0;
    for (size_t i = 0; i < MIN(oligo->variants.count, LISTED_VARIANTS); i++) {
        const Variant *variant = &oligo->variants.items[i];
        shown += variant->count - variant->surplus;
        PUT_PART(writer, "variant", text_field("site", variant->site),
                 text_field("diff", variant->site + strlen(variant->site) + 1),
                 text_field("bound", variant->surplus > 0 ? "≥" : NULL),
                 count_field("count", variant->count - variant->surplus));
    }
    if (shown < oligo->with_errors)
        PUT_PART(writer, "other variants", count_field("count", oligo->with_errors - shown));
    put_fixed_part(writer, "oligo end");
}

bool report_put_oligos(const Report *report, Writer *writer) {
    const Summary *summary = report->summary;
    Rank *ranks = allocate_zeroed(summary->oligo_count, sizeof *ranks);
    if (!ranks)
        return false;
    size_t count = 0;
    for (size_t i = 0; i < summary->oligo_count; i++) {
        const OligoSummary *oligo = &summary->oligos[i];
        if (oligo->sites == 0 || oligo->with_errors > 0)
            ranks[count++] =
                (Rank){oligo->sites ? (double)oligo->with_errors / (double)oligo->sites : -1, i};
    }
    qsort(ranks, count, sizeof *ranks, compare_ranks);
    PUT_PART(writer, "oligos", text_field("result", report_result_word(report)),
             count_field("exact", summary->oligo_count - count),
             count_field("all", summary->oligo_count), count_field("end bases", END_BASES),
             count_field("profiled", PROFILED_BASES));
    for (size_t i = 0; i < MIN(count, LISTED_OLIGOS); i++) {
        const OligoSummary *oligo = &summary->oligos[ranks[i].probe];
        PUT_PART(writer, oligo->sites > 0 ? "oligo" : "unused oligo",
                 name_field("name", report->probes[ranks[i].probe].name),
                 text_field("result", report_result_word(report)),
                 count_field("sites", oligo->sites),
                 count_field("with errors", oligo->with_errors));
        if (oligo->sites > 0)
            put_profile(writer, oligo, report->oligos[ranks[i].probe]);
    }
    put_fixed_part(writer, "oligos end");
    if (count > LISTED_OLIGOS)
        PUT_PART(writer, "left out", count_field("count", count - LISTED_OLIGOS),
                 text_field("what", "more oligos that mismatch less often or have no site"));
    free(ranks);
    return true;
}
