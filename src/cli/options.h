/* The command line, checked. Strings point into argv. */
#ifndef OLIGREP_CLI_OPTIONS_H
#define OLIGREP_CLI_OPTIONS_H

#include "input/region.h"
#include "output/format.h"
#include "pcr/pairer.h"

typedef enum { COMMAND_FIND, COMMAND_PCR, COMMAND_FILTER, COMMAND_PROBES, COMMAND_COUNT } Command;

extern const char *const command_names[COMMAND_COUNT];

typedef enum {
    GIVEN_PROBE,
    GIVEN_SHEET,
    GIVEN_FORWARD,
    GIVEN_REVERSE,
    GIVEN_TARGET,
    GIVEN_LIST
} GivenKind;

/* An argument whose order matters. */
typedef struct {
    GivenKind kind;
    const char *text;
} Given;

typedef enum { COLOUR_AUTO, COLOUR_ALWAYS, COLOUR_NEVER } Colour;

enum { NOT_GIVEN = SIZE_NOT_GIVEN };

typedef struct {
    Command command;
    int argc;
    char **argv;
    ARRAY(Given) given;

    /* Each is NOT_GIVEN unless it was. */
    int64_t mismatches, edits, clamp, anneal, max_ambiguous, max_hits, flank, min_size, max_size;
    int64_t threads;

    /* Each is NULL unless given. */
    const char *output, *report, *mate, *mate_output, *region_text;

    const Format *format;
    Region region;
    Strands strands;
    Pairing pairing;
    Colour colour;
    bool circular, count, require_all, invert, trim_primers, no_header, quiet, verbose;
    bool help, version;

    /* From the environment. */
    SimdLevel simd;
    Scheme forced;
    int64_t chunk_bases; /* 0 to let the plan choose */
} Options;

/* argv[1] is the command. Call options_destroy whatever happens. */
bool options_parse(Options *options, Command command, int argc, char **argv, Error *error);
void options_destroy(Options *options);

size_t options_count(const Options *options, GivenKind kind);

#endif
