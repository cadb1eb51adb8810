#include "output/finding.h"

static Field spelled_field(const char *key, Span text) {
    /* A spreadsheet would take a leading dash for a formula. */
    bool is_harmless = text.length > 0 && text.at[0] != '-';
    return (Field){key, is_harmless ? FIELD_SYMBOL : FIELD_TEXT, text, 0};
}

static Field probe_errors_field(const Finding *finding) {
    if (finding->binding_count > PROBE_BINDING)
        return number_field("probe_errors", finding->bindings[PROBE_BINDING].errors);
    return text_field("probe_errors", finding->has_probe ? "none" : NULL);
}

size_t finding_fields(const Finding *finding, Field fields[MAX_FIELDS]) {
    const Binding *forward = &finding->bindings[FORWARD_BINDING];
    const Binding *reverse = &finding->bindings[REVERSE_BINDING];
    Field *next = fields;
    *next++ = text_field("file", finding->file);
    *next++ = text_field("record", finding->record);
    *next++ = number_field("start", finding->start + 1);
    *next++ = number_field("end", finding->end);
    *next++ = (Field){"strand", FIELD_SYMBOL, {finding->is_minus ? "-" : "+", 1}, 0};
    *next++ = text_field(finding->is_product ? "assay" : "probe", finding->name);
    if (finding->is_product) {
        *next++ = number_field("size", finding->end - finding->start);
        *next++ = text_field("forward", forward->name);
        *next++ = text_field("reverse", reverse->name);
        *next++ = number_field("forward_errors", forward->errors);
        *next++ = number_field("reverse_errors", reverse->errors);
        *next++ = spelled_field("forward_diff", forward->diff);
        *next++ = spelled_field("reverse_diff", reverse->diff);
        *next++ = probe_errors_field(finding);
    } else {
        *next++ = number_field("errors", finding->errors);
        *next++ = spelled_field("site", forward->site);
        *next++ = spelled_field("diff", forward->diff);
    }
    return (size_t)(next - fields);
}
