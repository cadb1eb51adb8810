/* The headline, and the table of probes or assays with dropouts first. */
#include "report/report.h"
#include "report/template.h"

enum { LISTED_ITEMS = 500, OPEN_ITEMS = 12, BAR_WIDTH = 1000 };

static const char *const unit_words[UNIT_COUNT] = {"record", "file"};

typedef struct {
    uint64_t found, found_otherwise, without_probe, exact;
    size_t item;
} Rank;

static int compare_ranks(const void *left, const void *right) {
    const Rank *a = left;
    const Rank *b = right;
    const int orders[] = {COMPARE(a->found, b->found), COMPARE(b->without_probe, a->without_probe),
                          COMPARE(a->exact, b->exact),
                          COMPARE(a->found_otherwise, b->found_otherwise)};
    for (size_t i = 0; i < COUNT_OF(orders); i++)
        if (orders[i] != 0)
            return orders[i];
    return COMPARE(a->item, b->item);
}

/* A genome is a record where something is found in nearly every record, and otherwise a file. */
static Unit genome_unit(const Summary *summary) {
    for (size_t i = 0; i < summary->item_count; i++)
        if (10 * share_found(&summary->items[i].shares[UNIT_RECORD]) >=
            9 * summary->totals[UNIT_RECORD])
            return UNIT_RECORD;
    return summary->totals[UNIT_FILE] > 1 ? UNIT_FILE : UNIT_RECORD;
}

static void put_share(Writer *writer, const Share *share, Unit unit, uint64_t total) {
    uint64_t sum = 0;
    int64_t ends[ERROR_LEVELS];
    for (int level = 0; level < ERROR_LEVELS; level++) {
        sum += share->by_errors[level];
        ends[level] = total > 0 ? (int64_t)(BAR_WIDTH * (double)sum / (double)total) : 0;
    }
    PUT_PART(writer, "share", text_field("unit", unit_words[unit]), count_field("found", sum),
             count_field("total", total),
             number_field("percent", ends[ERROR_LEVELS - 1] * 100 / BAR_WIDTH),
             count_field("e0", share->by_errors[0]), count_field("e1", share->by_errors[1]),
             count_field("e2", share->by_errors[2]), count_field("e3", share->by_errors[3]),
             number_field("w0", ends[0]), number_field("w1", ends[1]), number_field("w2", ends[2]),
             number_field("w3", ends[3]));
}

static void put_misses(const Report *report, Writer *writer, const Share *share, Unit unit) {
    const Summary *summary = report->summary;
    for (int i = 0; i < share->miss_count; i++) {
        uint64_t miss = share->misses[i];
        if (unit == UNIT_FILE)
            PUT_PART(writer, "miss", name_field("name", report->paths[miss]));
        else if (miss < summary->record_names.count)
            PUT_PART(writer, "miss", name_field("name", summary->record_names.items[miss]));
        else
            PUT_PART(writer, "numbered miss", count_field("number", miss + 1));
    }
    uint64_t more = summary->totals[unit] - share_found(share) - (uint64_t)share->miss_count;
    if (more > 0)
        PUT_PART(writer, "more misses", count_field("count", more));
}

static void put_item(const Report *report, Writer *writer, Rank rank, Unit unit) {
    const Summary *summary = report->summary;
    const ItemSummary *item = &summary->items[rank.item];
    PUT_PART(writer, "item",
             text_field("state", rank.found < summary->totals[unit] ? "dropout" : "found"),
             name_field("name", report_item_name(report, rank.item)),
             name_field("pool", report->assays ? report->assays->assays.items[rank.item].pool
                                               : report->probes[rank.item].pool),
             count_field("results", item->results));
    put_share(writer, &item->shares[unit], unit, summary->totals[unit]);
    put_share(writer, &item->shares[!unit], !unit, summary->totals[!unit]);
    put_fixed_part(writer, "notes");
    put_misses(report, writer, &item->shares[unit], unit);
    if (item->without_probe > 0)
        PUT_PART(writer, "without probe", count_field("count", item->without_probe));
    put_fixed_part(writer, "item end");
}

static void put_table(const Report *report, Writer *writer, const Rank *ranks, size_t count,
                      Unit unit) {
    PUT_PART(writer, "items", text_field("item", report_item_word(report)),
             text_field("result", report_result_word(report)), text_field("unit", unit_words[unit]),
             text_field("other", unit_words[!unit]));
    for (size_t i = 0; i < count; i++)
        put_item(report, writer, ranks[i], unit);
    put_fixed_part(writer, "items end");
}

static void put_headline(const Report *report, Writer *writer, size_t dropouts, Unit unit) {
    const Summary *summary = report->summary;
    const char *part = dropouts > 0 ? "dropouts" : "no dropouts";
    PUT_PART(writer, summary->totals[UNIT_RECORD] > 0 ? part : "no records",
             count_field("dropouts", dropouts), count_field("items", summary->item_count),
             text_field("item", report_item_word(report)),
             text_field("result", report_result_word(report)),
             text_field("unit", unit_words[unit]));
    PUT_PART(writer, "totals", count_field("results", summary->results),
             text_field("result", report_result_word(report)),
             count_field("records", summary->totals[UNIT_RECORD]),
             count_field("files", summary->totals[UNIT_FILE]),
             text_field("errors", report->assays ? "errors in both primers together" : "errors"));
    if (summary->cross_products > 0)
        PUT_PART(writer, "cross products", count_field("count", summary->cross_products));
    if (report->is_capped)
        put_fixed_part(writer, "capped");
}

bool report_put_items(const Report *report, Writer *writer) {
    const Summary *summary = report->summary;
    Unit unit = genome_unit(summary);
    Rank *ranks = allocate_zeroed(summary->item_count, sizeof *ranks);
    if (!ranks)
        return false;
    size_t dropouts = 0;
    for (size_t i = 0; i < summary->item_count; i++) {
        const Share *shares = summary->items[i].shares;
        ranks[i] = (Rank){share_found(&shares[unit]), share_found(&shares[!unit]),
                          summary->items[i].without_probe, shares[unit].by_errors[0], i};
        dropouts += ranks[i].found < summary->totals[unit];
    }
    qsort(ranks, summary->item_count, sizeof *ranks, compare_ranks);
    put_headline(report, writer, dropouts, unit);
    size_t listed = MIN(summary->item_count, LISTED_ITEMS);
    size_t open = MIN(listed, MAX(dropouts, OPEN_ITEMS));
    put_table(report, writer, ranks, open, unit);
    if (open < listed) {
        PUT_PART(writer, "fold", count_field("count", listed - open),
                 text_field("what", "more with no dropout"));
        put_table(report, writer, ranks + open, listed - open, unit);
        put_fixed_part(writer, "fold end");
    }
    if (listed < summary->item_count)
        PUT_PART(writer, "left out", count_field("count", summary->item_count - listed),
                 text_field("what", "more rows, none worse than those above; --count lists all"));
    free(ranks);
    return true;
}
