#include "probe/sheet.h"

#include "input/source.h"
#include "probe/layouts.h"
#include "probe/sheet_text.h"

bool lines_next(Lines *lines, Span *line) {
    while (lines->rest.length > 0) {
        *line = span_trim(span_split(&lines->rest, '\n'));
        lines->line++;
        if (line->length > 0 && line->at[0] != '#')
            return true;
    }
    return false;
}

static bool read_layout(Span text, ProbeSet *set, SheetNotes *notes, Error *error) {
    static const SheetLayout *const layouts[] = {&layout_fasta, &layout_primer3_tags,
                                                 &layout_primer3_report, &layout_table};
    size_t before = set->probes.count;
    for (size_t i = 0; i < COUNT_OF(layouts); i++) {
        if (!layouts[i]->recognises(text))
            continue;
        if (!layouts[i]->read(text, set, &notes->layout, error))
            return false;
        break;
    }
    if (set->probes.count == before)
        return FAIL(error, "has no probes");
    return (ARRAY_PUSH(&set->file_ends, before) &&
            ARRAY_PUSH(&set->file_ends, set->probes.count)) ||
           FAIL_MEMORY(error);
}

static bool are_names_ascii(const ProbeSet *set, size_t from) {
    for (size_t i = from; i < set->probes.count; i++)
        for (const char *c = set->probes.items[i].name; *c; c++)
            if (*c & 0x80)
                return false;
    return true;
}

bool sheet_read(hFILE *file, ProbeSet *set, SheetNotes *notes, Error *error) {
    InputNotes input = {0};
    Stream *stream = source_decode(file, (Helpers){0}, &input, error);
    if (!stream)
        return false;
    SheetText sheet = {0};
    size_t before = set->probes.count;
    bool ok = sheet_text_read(stream, &sheet, error);
    if (ok)
        ok = stream_close(stream, error);
    else
        stream_discard(stream);
    ok = ok && read_layout((Span){sheet.text.items, sheet.text.count}, set, notes, error);
    ARRAY_FREE(&sheet.text);
    notes->warning = input.warning;
    if (!notes->warning && sheet.is_code_page_guessed && !are_names_ascii(set, before))
        notes->warning = "read as Windows-1252; if names look wrong, save it as CSV UTF-8";
    return ok || (sheet.entries > MAX_PROBES && FAIL(error, TOO_MANY_PROBES));
}
