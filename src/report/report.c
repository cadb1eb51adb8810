#include "report/report.h"

#include "report/template.h"

enum { LISTED_PATHS = 50, LONGEST_COMMAND = 4000 };

static void put_run(const Report *report, Writer *writer) {
    Field command = text_field("command", report->command);
    size_t left_out = command.text.length - MIN(command.text.length, LONGEST_COMMAND);
    command.text.length -= left_out;
    PUT_PART(writer, "run", command, text_field("cut", left_out > 0 ? " …" : NULL),
             text_field("version", report->version));
    for (size_t i = 0; i < MIN(report->path_count, LISTED_PATHS); i++)
        PUT_PART(writer, "input", name_field("path", report->paths[i]));
    put_fixed_part(writer, "inputs end");
    if (report->path_count > LISTED_PATHS)
        PUT_PART(writer, "left out", count_field("count", report->path_count - LISTED_PATHS),
                 text_field("what", "more input files"));
}

bool report_write(const Report *report, Writer *writer) {
    PUT_PART(writer, "head", text_field("command", report->assays ? "pcr" : "find"));
    put_text(writer, (const char *)embedded_style_css);
    put_fixed_part(writer, "body");
    if (!report_put_items(report, writer))
        return false;
    report_put_map(report, writer);
    if (!report_put_oligos(report, writer))
        return false;
    put_run(report, writer);
    put_fixed_part(writer, "foot");
    return true;
}
