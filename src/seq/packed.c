#include "seq/packed.h"

#include "seq/iupac.h"

enum { MARGIN_BYTES = PACKED_MARGIN / 4 };

void packed_init(PackedSeq *seq, SimdLevel simd) {
    memset(seq, 0, sizeof *seq);
    seq->kernels = pack_kernels(simd);
}

void packed_clear(PackedSeq *seq) {
    seq->length = 0;
    seq->staged = 0;
    seq->runs.count = 0;
}

void packed_destroy(PackedSeq *seq) {
    ARRAY_FREE(&seq->runs);
    ARRAY_FREE(&seq->bytes);
}

/* Letters of a part-filled byte stay on the stage, so that packing always starts on a byte. */
static bool pack_stage(PackedSeq *seq) {
    bool is_new = seq->bytes.items == NULL;
    if (!ARRAY_RESERVE(&seq->bytes, (size_t)seq->length / 4 + 1 + 2 * (size_t)MARGIN_BYTES))
        return false;
    if (is_new)
        memset(seq->bytes.items, 0, MARGIN_BYTES);
    size_t packed = ((size_t)seq->length - seq->staged) / 4;
    seq->kernels->pack(seq->stage, seq->staged, seq->bytes.items + MARGIN_BYTES + packed);
    size_t kept = seq->staged % 4;
    memmove(seq->stage, seq->stage + seq->staged - kept, kept);
    seq->staged = kept;
    return true;
}

static bool add_staged(PackedSeq *seq, size_t count) {
    seq->staged += count;
    seq->length += (int64_t)count;
    return seq->staged < PACKED_STAGE || pack_stage(seq);
}

bool packed_append_lines(PackedSeq *seq, const char *text, size_t count, char line_end,
                         Copied *copied) {
    *copied = (Copied){0, 0, 0};
    for (;;) {
        Copied step =
            seq->kernels->copy_bases(text + copied->bytes, MIN(count - copied->bytes, PACKED_STAGE),
                                     line_end, seq->stage + seq->staged);
        copied->bytes += step.bytes;
        copied->bases += step.bases;
        copied->lines += step.lines;
        if (!add_staged(seq, step.bases))
            return false;
        if (step.bytes < PACKED_STAGE)
            return true;
    }
}

static bool note_run(PackedSeq *seq, char letter, int64_t begin, int64_t end) {
    LetterRun *last = seq->runs.count > 0 ? &seq->runs.items[seq->runs.count - 1] : NULL;
    if (!last || last->end != begin || last->letter != letter)
        return ARRAY_PUSH(&seq->runs, ((LetterRun){begin, end, letter}));
    last->end = end;
    return true;
}

bool packed_append_run(PackedSeq *seq, char letter, int64_t count) {
    if (!note_run(seq, letter, seq->length, seq->length + count))
        return false;
    while (count > 0) {
        size_t step = (size_t)MIN(count, PACKED_STAGE);
        memset(seq->stage + seq->staged, letter, step);
        if (!add_staged(seq, step))
            return false;
        count -= (int64_t)step;
    }
    return true;
}

bool packed_append_letters(PackedSeq *seq, const char *letters, size_t count) {
    for (size_t i = 0; i < count; i++) {
        if (set_size(set_of(letters[i])) != 1 &&
            !note_run(seq, letters[i], seq->length, seq->length + 1))
            return false;
        seq->stage[seq->staged] = letters[i];
        if (!add_staged(seq, 1))
            return false;
    }
    return true;
}

static void decode(const uint8_t *bits, int64_t from, int64_t to, char *letters) {
    /* The two letters for each value of four bits. */
    static const char pairs[] = "AACATAGAACCCTCGCATCTTTGTAGCGTGGG";
    for (; from < to; from += WINDOW_BASES) {
        uint64_t codes = window_at(bits, from);
        int64_t left = MIN(to - from, WINDOW_BASES);
        for (; left > 1; left -= 2, letters += 2, codes >>= 4)
            memcpy(letters, &pairs[2 * (codes & 15)], 2);
        if (left > 0)
            *letters++ = BASE_LETTERS[codes & 3];
    }
}

bool packed_append_range(PackedSeq *seq, const PackedSeq *source, int64_t from, int64_t to) {
    if (from >= to)
        return true;
    int64_t shift = seq->length - from;
    for (size_t i = packed_next_run(source, from); i < source->runs.count; i++) {
        const LetterRun *run = &source->runs.items[i];
        if (run->begin >= to)
            break;
        if (!note_run(seq, run->letter, MAX(run->begin, from) + shift, MIN(run->end, to) + shift))
            return false;
    }
    while (from < to) {
        int64_t step = MIN(to - from, PACKED_STAGE);
        decode(packed_bits(source), from, from + step, seq->stage + seq->staged);
        if (!add_staged(seq, (size_t)step))
            return false;
        from += step;
    }
    return true;
}

bool packed_seal(PackedSeq *seq) {
    if (!pack_stage(seq))
        return false;
    memset(seq->bytes.items + MARGIN_BYTES + (seq->length + 3) / 4, 0, MARGIN_BYTES);
    return true;
}

size_t packed_next_run(const PackedSeq *seq, int64_t position) {
    size_t low = 0;
    for (size_t high = seq->runs.count; low < high;) {
        size_t middle = (low + high) / 2;
        if (seq->runs.items[middle].end <= position)
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

void packed_letters(const PackedSeq *seq, int64_t from, int64_t to, char *letters) {
    decode(packed_bits(seq), from, to, letters);
    for (size_t i = packed_next_run(seq, from); i < seq->runs.count; i++) {
        const LetterRun *run = &seq->runs.items[i];
        if (run->begin >= to)
            break;
        int64_t begin = MAX(run->begin, from);
        memset(letters + (begin - from), run->letter, (size_t)(MIN(run->end, to) - begin));
    }
}
