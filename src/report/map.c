/* Hits or products along the first records, a lane for each pool. */
#include "report/report.h"
#include "report/template.h"

enum { MAP_WIDTH = 1000, MAX_LANES = 6, LANE_HEIGHT = 12 };

typedef struct {
    const char *pools[MAX_LANES];
    int count;
    bool is_crowded; /* the last lane takes all further pools */
} Lanes;

static int lane_of(Lanes *lanes, const char *pool) {
    pool = pool ? pool : "";
    for (int lane = 0; lane < lanes->count; lane++)
        if (strcmp(lanes->pools[lane], pool) == 0)
            return lane;
    if (lanes->count < MAX_LANES)
        lanes->pools[lanes->count++] = pool;
    else
        lanes->is_crowded = true;
    return lanes->count - 1;
}

static int64_t x_of(const MappedRecord *record, int64_t position) {
    return (int64_t)(MAP_WIDTH * (double)(MIN(position, record->end) - record->begin) /
                     (double)MAX(record->end - record->begin, 1));
}

static void put_stretch(Writer *writer, const char *part, const MappedRecord *record, Mark mark,
                        const char *name, int y) {
    int64_t x = x_of(record, mark.start);
    PUT_PART(writer, part, number_field("x", x),
             number_field("width", MAX(x_of(record, mark.end) - x, 2)), number_field("y", y),
             number_field("level", MIN(mark.errors, ERROR_LEVELS - 1)), name_field("name", name),
             number_field("start", mark.start + 1), number_field("end", mark.end));
}

/* Where products cover most of their span they are a tiling, and a gap between them is a fault. */
static bool is_tiling(const MappedRecord *record) {
    int64_t covered = 0;
    int64_t reached = 0;
    for (size_t i = 0; i < record->marks.count; i++) {
        const Mark *mark = &record->marks.items[i];
        covered += MAX(mark->end - MAX(mark->start, reached), 0);
        reached = MAX(reached, mark->end);
    }
    return record->marks.count > 1 && 2 * covered > reached - record->marks.items[0].start;
}

static void put_gaps(Writer *writer, const MappedRecord *record, int height) {
    int64_t reached = record->marks.items[0].start;
    for (size_t i = 0; i < record->marks.count; i++) {
        const Mark *mark = &record->marks.items[i];
        if (mark->start > reached)
            put_stretch(writer, "gap", record, (Mark){.start = reached, .end = mark->start}, NULL,
                        height);
        reached = MAX(reached, mark->end);
    }
}

static void put_record(const Report *report, Writer *writer, size_t number, Lanes *lanes) {
    const MappedRecord *record = &report->summary->mapped[number];
    int height = lanes->count * LANE_HEIGHT;
    PUT_PART(
        writer, "mapped record", name_field("name", report->summary->record_names.items[number]),
        name_field("path", report->paths[record->file]), number_field("start", record->begin + 1),
        number_field("end", record->end), count_field("results", record->results),
        text_field("result", report_result_word(report)), number_field("height", height));
    for (int lane = 0; lane < lanes->count; lane++)
        PUT_PART(writer, "lane", number_field("y", (int64_t)lane * LANE_HEIGHT),
                 name_field("pool", lanes->is_crowded && lane + 1 == MAX_LANES
                                        ? "other pools"
                                        : lanes->pools[lane]));
    if (report->assays && is_tiling(record))
        put_gaps(writer, record, height);
    for (size_t i = 0; i < record->marks.count; i++) {
        Mark mark = record->marks.items[i];
        put_stretch(writer, "mark", record, mark,
                    mark.item == NO_ASSAY ? "cross product" : report_item_name(report, mark.item),
                    lane_of(lanes, report->probes[mark.probe].pool) * LANE_HEIGHT);
    }
    put_fixed_part(writer, "mapped record end");
    if (record->results > record->marks.count)
        PUT_PART(writer, "left out", count_field("count", record->results - record->marks.count),
                 text_field("what", "more in this record, after those drawn"));
}

void report_put_map(const Report *report, Writer *writer) {
    const Summary *summary = report->summary;
    Lanes lanes = {0};
    for (size_t i = 0; i < summary->oligo_count; i++)
        (void)lane_of(&lanes, report->probes[i].pool);
    size_t count = MIN(summary->record_names.count, MAPPED_RECORDS);
    PUT_PART(writer, "map", text_field("result", report_result_word(report)));
    for (size_t i = 0; i < count; i++)
        put_record(report, writer, i, &lanes);
    if (summary->totals[UNIT_RECORD] > count)
        PUT_PART(writer, "left out", count_field("count", summary->totals[UNIT_RECORD] - count),
                 text_field("what", "more records"));
}
