/* The probe file reader: whatever it accepts is named, and made of IUPAC letters. */
#include "probe/sheet.h"
#include "fuzz.h"
#include "probe/assays.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    ProbeSet set = {0};
    Assays assays = {0};
    SheetNotes notes;
    Error error;
    if (sheet_read(open_bytes(data, size), &set, &notes, &error)) {
        require(assays_build(&assays, &set));
        for (size_t i = 0; i < set.probes.count; i++) {
            const Probe *probe = &set.probes.items[i];
            require(probe->name[0] &&
                    strspn(probe->sequence.at, "ACGTRYKMSWBDHVN") == probe->sequence.length);
        }
    }
    assays_destroy(&assays);
    probe_set_destroy(&set);
    return 0;
}
