#include "cli/files.h"

#include <errno.h>
#include <limits.h>
#include <stdio.h>
#include <sys/stat.h>
#include <unistd.h>

#include "input/chunker.h"
#include "input/sniff.h"
#include "input/source.h"

#define UNSIZED_BASES 3e8
#define COMPRESSION_RATIO 3.5

static bool is_standard(const char *path) {
    return strcmp(path, "-") == 0;
}

static bool add_listed(Targets *targets, Span line, Error *error) {
    if (HAS_MAGIC(line, BYTE_ORDER_MARK))
        line = span_from(line, 3);
    if (span_trim(line).length == 0)
        return true;
    if (memchr(line.at, '\0', line.length) || line.length >= PATH_MAX)
        return FAIL(error, "is not a list of paths, one a line");
    const char *path = arena_copy(&targets->listed, line);
    return (path && ARRAY_PUSH(&targets->paths, path)) || FAIL_MEMORY(error);
}

static bool read_lines(Targets *targets, Stream *stream, Error *error) {
    while (stream_fill(stream, PATH_MAX, error)) {
        Span text = stream_unread(stream);
        if (text.length == 0)
            return true;
        size_t length = 0;
        while (length < text.length && text.at[length] != '\n' && text.at[length] != '\r')
            length++;
        if (!add_listed(targets, span_slice(text, 0, length), error))
            return false;
        stream->next += MIN(length + 1, text.length);
    }
    return false;
}

static bool read_list(Targets *targets, const char *path, Error *error) {
    InputNotes notes = {0};
    hFILE *file = source_open(path, error);
    Stream *stream = file ? source_decode(file, (Helpers){0}, &notes, error) : NULL;
    if (stream && read_lines(targets, stream, error))
        return stream_close(stream, error) || FAIL_AT(error, "%s", display_path(path));
    stream_discard(stream);
    return FAIL_AT(error, "%s", display_path(path));
}

typedef struct {
    const char *path;
    struct stat status; /* of the file, or else of its folder */
    bool exists;
} Output;

typedef struct {
    Output outputs[MAX_WRITERS];
    size_t output_count, standard_inputs;
} Guard;

static bool are_one_file(const struct stat *a, const struct stat *b) {
    return a->st_dev == b->st_dev && a->st_ino == b->st_ino;
}

static const char *base_name(const char *path) {
    const char *slash = strrchr(path, '/');
    return slash ? slash + 1 : path;
}

static bool add_output(Guard *guard, const char *path, Error *error) {
    Output output = {.path = path};
    output.exists = (is_standard(path) ? fstat(STDOUT_FILENO, &output.status)
                                       : stat(path, &output.status)) == 0;
    if (!output.exists) {
        char folder[PATH_MAX];
        (void)snprintf(folder, sizeof folder, "%.*s.", (int)(base_name(path) - path), path);
        if (stat(folder, &output.status) != 0)
            return true; /* opening it will say why */
    }
    for (size_t i = 0; i < guard->output_count; i++) {
        const Output *other = &guard->outputs[i];
        if (are_one_file(&other->status, &output.status) && !S_ISCHR(output.status.st_mode) &&
            (output.exists || strcmp(base_name(path), base_name(other->path)) == 0))
            return FAIL_USAGE(error, "two outputs would go to %s; give each its own file",
                              is_standard(path) ? "standard output" : path);
    }
    guard->outputs[guard->output_count++] = output;
    return true;
}

/* Fills `status`, with no mode for a URL. */
static bool check_input(Guard *guard, const char *path, struct stat *status, Error *error) {
    *status = (struct stat){0};
    if (is_url(path))
        return true;
    if (is_standard(path) && ++guard->standard_inputs > 1)
        return FAIL_USAGE(error, "standard input can be read only once; name a file for the rest");
    if ((is_standard(path) ? fstat(STDIN_FILENO, status) : stat(path, status)) != 0)
        return FAIL(error, "%s: cannot open: %s", display_path(path), strerror(errno));
    for (size_t i = 0; i < guard->output_count; i++)
        if (S_ISREG(status->st_mode) && are_one_file(status, &guard->outputs[i].status))
            return FAIL_USAGE(error, "%s is both an input and an output; write to another file",
                              display_path(path));
    return true;
}

static bool check_target(Guard *guard, Targets *targets, const char *path, Error *error) {
    struct stat status;
    if (!check_input(guard, path, &status, error))
        return false;
    const char *dot = strrchr(path, '.');
    bool is_compressed = dot && span_is_one_of(span_of(dot + 1), "gz bgz xz bz2 zst bam");
    targets->has_unsized |= !S_ISREG(status.st_mode);
    targets->bytes += (uint64_t)status.st_size;
    targets->expected_bases +=
        !S_ISREG(status.st_mode) ? UNSIZED_BASES
                                 : (double)status.st_size * (is_compressed ? COMPRESSION_RATIO : 1);
    return true;
}

static bool list_targets(const Options *options, Guard *guard, Targets *targets, Error *error) {
    for (size_t i = 0; i < options->given.count; i++) {
        Given given = options->given.items[i];
        struct stat status;
        if ((given.kind == GIVEN_SHEET || given.kind == GIVEN_LIST) &&
            !check_input(guard, given.text, &status, error))
            return false;
        if (given.kind == GIVEN_LIST && !read_list(targets, given.text, error))
            return false;
        if (given.kind == GIVEN_TARGET && !ARRAY_PUSH(&targets->paths, given.text))
            return FAIL_MEMORY(error);
    }
    if (targets->paths.count > 0 || options_count(options, GIVEN_LIST) > 0 ||
        options->command == COMMAND_PROBES)
        return true;
    if (isatty(STDIN_FILENO))
        return FAIL_USAGE(error, "nothing to search: name a FASTA or FASTQ file, or pipe one in");
    return ARRAY_PUSH(&targets->paths, "-") || FAIL_MEMORY(error);
}

bool files_gather(const Options *options, Targets *targets, Error *error) {
    Guard guard = {0};
    if (!add_output(&guard, options->output ? options->output : "-", error) ||
        (options->mate_output && !add_output(&guard, options->mate_output, error)) ||
        (options->report && !add_output(&guard, options->report, error)) ||
        !list_targets(options, &guard, targets, error))
        return false;
    if (options->mate && targets->paths.count != 1)
        return FAIL_USAGE(error, "--mate goes with exactly one other file");
    for (size_t i = 0; i < targets->paths.count; i++)
        if (!check_target(&guard, targets, targets->paths.items[i], error))
            return false;
    return !options->mate || check_target(&guard, targets, options->mate, error);
}

void targets_destroy(Targets *targets) {
    ARRAY_FREE(&targets->paths);
    arena_destroy(&targets->listed);
}
