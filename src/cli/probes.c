#include "cli/run.h"

bool command_probes(Run *run, Error *error) {
    const Format *format = run->options->format;
    Assays assays = {0};
    bool ok = assays_build(&assays, &run->set) || FAIL_MEMORY(error);
    for (size_t i = 0; ok && i < run->set.probes.count; i++) {
        const Probe *probe = &run->set.probes.items[i];
        const Field fields[] = {
            text_field("probe", probe->name),
            text_field("assay", probe->assay),
            text_field("role", role_name(probe->role)),
            text_field("pool", probe->pool),
            text_field("sequence", probe->sequence.at),
            number_field("length", (int64_t)probe->sequence.length),
        };
        if (i == 0 && !run->options->no_header)
            format_put_header(format, run->writers[MAIN_OUTPUT], fields, COUNT_OF(fields));
        format->put_row(run->writers[MAIN_OUTPUT], fields, COUNT_OF(fields));
    }
    assays_destroy(&assays);
    return ok;
}
