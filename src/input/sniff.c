#include "input/sniff.h"

#include "base/array.h"

static Span skip_blank_start(Span head) {
    if (HAS_MAGIC(head, BYTE_ORDER_MARK))
        head = span_from(head, 3);
    while (head.length > 0 && is_space(head.at[0]))
        head = span_from(head, 1);
    return head;
}

bool sniff_is_sam(Span head) {
    head = skip_blank_start(head);
    Span line = span_split(&head, '\n');
    Span first = span_split(&line, '\t');
    if (span_equals(first, span_of("@CO")))
        return line.length > 0;
    if (span_starts_with(first, "@") || span_starts_with(first, ">"))
        return span_is_one_of(first, "@HD @SQ @RG @PG") && line.length > 2 && line.at[2] == ':';
    int64_t number;
    bool has_flag = span_to_count(span_split(&line, '\t'), &number);
    (void)span_split(&line, '\t');
    return has_flag && span_to_count(span_split(&line, '\t'), &number) &&
           span_to_count(span_split(&line, '\t'), &number) && line.length > 0;
}

#define SIGNATURE(offset, magic)                                                                   \
    offset, {                                                                                      \
        magic, sizeof(magic) - 1                                                                   \
    }

bool sniff_check(Span head, Error *error) {
    static const struct {
        size_t offset;
        Span magic;
        const char *advice;
    } signatures[] = {
        {SIGNATURE(257, "ustar\0"), "a tar archive; unpack it, or pipe in `tar -xOf FILE`"},
        {SIGNATURE(257, "ustar  \0"), "a tar archive; unpack it, or pipe in `tar -xOf FILE`"},
        {SIGNATURE(0, "PK\3\4"), "a zip archive; unpack it, or pipe in `unzip -p FILE '*.fna'`"},
        {SIGNATURE(0, "CRAM"), "CRAM; pipe in `samtools fastq FILE`"},
        {SIGNATURE(0, "BAM\1"), "BAM with a second compression; decompress it first"},
        {SIGNATURE(0, "\x43\x27\x41\x1a"), "2bit; convert it to FASTA with twoBitToFa"},
        {SIGNATURE(0, "\x1a\x41\x27\x43"), "2bit; convert it to FASTA with twoBitToFa"},
        {SIGNATURE(0, "LOCUS "), "GenBank; download it as FASTA, or convert it with seqret"},
        {SIGNATURE(0, "ID   "), "EMBL; download it as FASTA, or convert it with seqret"},
        {SIGNATURE(0, "<"), "an HTML or XML page, perhaps from a failed download; fetch it again"},
        {SIGNATURE(0, "{"), "JSON, perhaps from a failed download; fetch it again"},
    };
    for (size_t i = 0; i < COUNT_OF(signatures); i++) {
        size_t offset = signatures[i].offset;
        Span text =
            offset == 0 ? skip_blank_start(head) : span_from(head, MIN(offset, head.length));
        text.length = MIN(text.length, signatures[i].magic.length);
        if (span_equals(text, signatures[i].magic))
            return FAIL(error, "seems to be %s", signatures[i].advice);
    }
    return true;
}
