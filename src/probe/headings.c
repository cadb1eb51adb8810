#include "probe/headings.h"

#include <string.h>

Role role_of_word(Span word) {
    if (span_is_one_of(word, "f fw fwd for forward left sense fp"))
        return ROLE_FORWARD;
    if (span_is_one_of(word, "r rv rev reverse right antisense rp"))
        return ROLE_REVERSE;
    return span_is_one_of(word, "p pr prb probe internal") ? ROLE_PROBE : ROLE_NONE;
}

/* Takes the next run of letters. A capital after a small letter starts a word: ForwardPrimer. */
static Span take_word(Span *rest) {
    while (rest->length > 0 && !is_letter(rest->at[0]))
        *rest = span_from(*rest, 1);
    size_t end = 0;
    while (end < rest->length && is_letter(rest->at[end]) &&
           !(end > 0 && rest->at[end - 1] >= 'a' && rest->at[end] < 'a'))
        end++;
    Span word = span_slice(*rest, 0, end);
    *rest = span_from(*rest, end);
    return word;
}

static bool has_word(Span cell, const char *words) {
    while (cell.length > 0)
        if (span_is_one_of(take_word(&cell), words))
            return true;
    return false;
}

Heading heading_read(Span cell) {
    /* The first that fits wins: "Sequence name" is a name, and "Primer length" is neither. */
    static const struct {
        const char *words;
        HeadingKind kind;
    } meanings[] = {
        {"min minimum", HEADING_MIN_SIZE},
        {"max maximum", HEADING_MAX_SIZE},
        {"length len size tm gc start end position pos conc concentration scale plate well order "
         "modification mod complement rc revcomp notes note comment comments dye",
         HEADING_OTHER},
        {"pool", HEADING_POOL},
        {"role direction orientation type", HEADING_ROLE},
        {"name names id nom nombre bezeichnung primername oligoname", HEADING_NAME},
        {"amplicon product template", HEADING_TARGET},
        {"sequence sequences seq sequenz secuencia sequenza quence", HEADING_SEQUENCE},
        {"assay pair set", HEADING_ASSAY},
        {"primer primers oligo oligos oligonucleotide probes pattern barcode", HEADING_OLIGO},
        {"target gene locus marker", HEADING_TARGET},
    };
    Heading heading = {HEADING_OTHER, ROLE_NONE};
    for (Span rest = cell; heading.role == ROLE_NONE && rest.length > 0;)
        heading.role = role_of_word(take_word(&rest));
    for (size_t i = 0; i < COUNT_OF(meanings); i++) {
        if (!has_word(cell, meanings[i].words))
            continue;
        heading.kind = meanings[i].kind;
        if (heading.kind == HEADING_NAME && has_word(cell, "assay pair set"))
            heading.kind = HEADING_ASSAY;
        if ((heading.kind == HEADING_MIN_SIZE || heading.kind == HEADING_MAX_SIZE) &&
            has_word(cell, "tm gc temp"))
            heading.kind = HEADING_OTHER;
        return heading;
    }
    if (role_of_word(take_word(&cell)) != ROLE_NONE)
        heading.kind = HEADING_OLIGO;
    return heading;
}

/* Takes the last part of a name, and what separates it, off the name. Drops a number at its end. */
static Span take_ending(Span *name) {
    size_t begin = name->length;
    while (begin > 0 && !strchr("_-. ", name->at[begin - 1]))
        begin--;
    Span ending = span_from(*name, begin);
    name->length = begin > 0 ? begin - 1 : 0;
    while (ending.length > 0 && is_digit(ending.at[ending.length - 1]))
        ending.length--;
    return ending;
}

Role role_of_name(Span name, Span *assay) {
    /* bedtools getfasta adds the place and the strand to a name. */
    if (span_ends_with(name, "(+)") || span_ends_with(name, "(-)"))
        name.length -= 3;
    for (size_t i = 0; i + 1 < name.length; i++)
        if (name.at[i] == ':' && name.at[i + 1] == ':')
            name.length = i;
    Span ending = take_ending(&name);
    for (int extras = 0; extras < 2 && (ending.length == 0 || span_is_one_of(ending, "alt primer"));
         extras++)
        ending = take_ending(&name);
    *assay = name;
    return name.length > 0 ? role_of_word(ending) : ROLE_NONE;
}
