/* The sequence parsers: the result may not depend on the kernel, or on how much is asked for. */
#include "input/records.h"
#include "fuzz.h"

static bool read_all(const uint8_t *data, size_t size, SimdLevel simd, int64_t step, Text *read) {
    static PackedSeq seq;
    InputNotes notes = {0};
    Error error;
    Text copy = {0};
    RecordReader *reader = records_from_file(open_bytes(data, size), (Helpers){0}, &notes, &error);
    if (!reader)
        return false;
    reader->copy = &copy;
    packed_init(&seq, simd);
    ReadStatus status;
    while ((status = reader->kind->next(reader, &error)) == READ_MORE && copy.count < 1 << 20) {
        packed_clear(&seq);
        do
            status = reader->kind->bases(reader, &seq, seq.length + step, &error);
        while (status == READ_MORE);
        if (status == READ_FAILED)
            break;
        require(packed_seal(&seq) && ARRAY_RESERVE(read, read->count + (size_t)seq.length + 1));
        packed_letters(&seq, 0, seq.length, read->items + read->count);
        read->count += (size_t)seq.length;
        require(text_append(read, reader->name.items, reader->name.count + 1));
    }
    require(text_append(read, copy.items, status == READ_END ? copy.count : 0));
    packed_destroy(&seq);
    ARRAY_FREE(&copy);
    return records_close(reader, &error) && status == READ_END;
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    Text first = {0};
    Text second = {0};
    require(read_all(data, size, SIMD_SCALAR, 7, &first) ==
            read_all(data, size, simd_best(), 1 << 20, &second));
    require(span_equals((Span){first.items, first.count}, (Span){second.items, second.count}));
    ARRAY_FREE(&first);
    ARRAY_FREE(&second);
    return 0;
}
