#include "match/scan_list.h"

static bool add_columns(ScanList *list, const Pattern *pattern, ScanItem *item) {
    item->first_column = list->columns.count;
    for (int i = 0; i < item->length; i++) {
        BaseSet set = pattern->sets[item->offset + i];
        if (set == SET_ANY)
            continue;
        list->sets_used |= 1U << set;
        if (!ARRAY_PUSH(&list->columns, plane_offset(set, i % 4) + (uint32_t)i / 4))
            return false;
    }
    if (list->columns.count % 2 && !ARRAY_PUSH(&list->columns, plane_offset(0, 0)))
        return false;
    item->column_count = list->columns.count - item->first_column;
    return true;
}

bool scan_list_add(ScanList *list, const Pattern *pattern, uint32_t index,
                   const Information *information, Tolerance tolerance) {
    if (tolerance.errors > (tolerance.indels ? MAX_CHECKED_EDITS : MAX_SLICED_ERRORS))
        return ARRAY_PUSH(&list->unfiltered, index);
    int wanted = sliced_window(pattern->length, tolerance.errors);
    int slack = pattern->length - effective_length(pattern);
    ScanItem item = {.pattern = index};
    item.length =
        MIN(pattern->length, tolerance.indels ? EDIT_ROWS : MIN(wanted + slack, MAX_SLICED_WINDOW));
    item.offset = best_window(information, 0, pattern->length, item.length);
    list->max_offset = MAX(list->max_offset, item.offset);
    list->max_length = MAX(list->max_length, item.length);
    if (tolerance.indels)
        item.edit = edit_window(pattern, item.offset);
    else if (!add_columns(list, pattern, &item))
        return false;
    return ARRAY_PUSH(&list->items, item);
}

void scan_list_destroy(ScanList *list) {
    ARRAY_FREE(&list->items);
    ARRAY_FREE(&list->columns);
    ARRAY_FREE(&list->unfiltered);
}
