#include "probe/labels.h"

#include <string.h>

#include "base/array.h"

bool is_label(Span word) {
    if (span_is_one_of(word,
                       "c3 c6 c7 c12 nh2 cy2 cy3 cy3b cy5 cy7 cy3.5 cy5.5 atto647n ispc3 spc3"))
        return true;
    while (word.length > 0 && is_digit(word.at[0]))
        word = span_from(word, 1);
    while (word.length > 0 && is_digit(word.at[word.length - 1]))
        word.length--;
    return span_is_one_of(
        word, DYES_IN_IUPAC_LETTERS
        " fam hex tet joe ned pet rox tam tmr jun sun yak yy yakima yellow texas red txred texasred"
        " texred atto alexa fluor af quasar cal orange gold lc fitc fluorescein amca rhodamine"
        " bhq bbq qsy nfq mgbnfq mgbeq edq eclipse dabcyl zen tao iabkfq iabrqsp ibfq ibrq iowa"
        " black fq rq biotin bio btn dig p ph phos phosphate amino spacer sp isp isppc icy invdt");
}

static bool ends_with_exactly(Span name, const char *suffix) {
    Span wanted = span_of(suffix);
    return name.length >= wanted.length &&
           span_equals(span_from(name, name.length - wanted.length), wanted);
}

char modified_base(Span name) {
    static const struct {
        const char *ending;
        char letter;
    } whole[] = {{"NitInd", 'N'}, {"dSp", 'N'}, {"2AmPr", 'A'}, {"FAMK", 'T'}, {"TAMK", 'T'}};
    static const char *const sugars[] = {"d", "deoxy", "Deoxy", "r", "2F", "AmMC6", "Me", "OMe"};

    /* An inverted base only blocks the end. */
    if (name.length < 2 || span_contains(name, "inv"))
        return 0;
    for (size_t i = 0; i < COUNT_OF(whole); i++)
        if (ends_with_exactly(name, whole[i].ending))
            return whole[i].letter;
    char last = name.at[--name.length];
    for (size_t i = 0; last && strchr("ACGTUI", last) && i < COUNT_OF(sugars); i++)
        if (ends_with_exactly(name, sugars[i]))
            return last;
    return 0;
}
