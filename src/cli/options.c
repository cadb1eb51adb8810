#include "cli/options.h"

#include <getopt.h>
#include <inttypes.h>
#include <stddef.h>

#include "cli/environment.h"

const char *const command_names[COMMAND_COUNT] = {"find", "pcr", "filter", "probes"};

enum {
    FIND = 1 << COMMAND_FIND,
    PCR = 1 << COMMAND_PCR,
    FILTER = 1 << COMMAND_FILTER,
    PROBES = 1 << COMMAND_PROBES,
    SEARCHES = FIND | PCR | FILTER,
    ALL = SEARCHES | PROBES,
    FIRST_LONG_CODE = 256,
    OPERAND = 1, /* getopt's code for an argument that is no option */
};

#define MAX_DISTANCE 1000000000000LL

typedef enum { SWITCH, NUMBER, TEXT, LISTED, FORMAT, STRAND, PAIRING, COLOUR } Kind;

typedef struct {
    const char *name;
    char letter;
    int commands;
    Kind kind;
    size_t place; /* in Options; or a GivenKind */
    int64_t least, most;
} Flag;

#define AT(member) offsetof(Options, member)

static const Flag flags[] = {
    {"probe", 'p', ALL, LISTED, GIVEN_PROBE, 0, 0},
    {"probes", 'f', ALL, LISTED, GIVEN_SHEET, 0, 0},
    {"forward", 'F', PCR | PROBES, LISTED, GIVEN_FORWARD, 0, 0},
    {"reverse", 'R', PCR | PROBES, LISTED, GIVEN_REVERSE, 0, 0},
    {"files-from", 0, SEARCHES, LISTED, GIVEN_LIST, 0, 0},
    {"mismatches", 'm', SEARCHES, NUMBER, AT(mismatches), 0, MAX_PROBE_LENGTH},
    {"edits", 'e', SEARCHES, NUMBER, AT(edits), 0, MAX_PROBE_LENGTH},
    {"clamp", 0, SEARCHES, NUMBER, AT(clamp), 0, MAX_PROBE_LENGTH},
    {"anneal", 0, SEARCHES, NUMBER, AT(anneal), 1, MAX_PROBE_LENGTH},
    {"max-ambiguous", 0, SEARCHES, NUMBER, AT(max_ambiguous), 0, INT32_MAX},
    {"max-hits", 0, SEARCHES, NUMBER, AT(max_hits), 1, INT64_MAX},
    {"strand", 0, SEARCHES, STRAND, 0, 0, 0},
    {"circular", 0, SEARCHES, SWITCH, AT(circular), 0, 0},
    {"region", 0, FIND | PCR, TEXT, AT(region_text), 0, 0},
    {"min-size", 0, PCR, NUMBER, AT(min_size), 0, MAX_DISTANCE},
    {"max-size", 0, PCR, NUMBER, AT(max_size), 0, MAX_DISTANCE},
    {"pairing", 0, PCR, PAIRING, 0, 0, 0},
    {"trim-primers", 0, PCR, SWITCH, AT(trim_primers), 0, 0},
    {"invert", 'v', FILTER, SWITCH, AT(invert), 0, 0},
    {"mate", 0, FILTER, TEXT, AT(mate), 0, 0},
    {"mate-output", 0, FILTER, TEXT, AT(mate_output), 0, 0},
    {"output", 'o', ALL, TEXT, AT(output), 0, 0},
    {"format", 0, FIND | PCR | PROBES, FORMAT, 0, 0, 0},
    {"flank", 0, FIND | PCR, NUMBER, AT(flank), 0, MAX_DISTANCE},
    {"color", 0, FIND | PCR, COLOUR, 0, 0, 0},
    {"count", 'c', SEARCHES, SWITCH, AT(count), 0, 0},
    {"report", 0, FIND | PCR, TEXT, AT(report), 0, 0},
    {"require-all", 0, SEARCHES, SWITCH, AT(require_all), 0, 0},
    {"threads", 't', ALL, NUMBER, AT(threads), 1, 1024},
    {"no-header", 0, ALL, SWITCH, AT(no_header), 0, 0},
    {"quiet", 'q', ALL, SWITCH, AT(quiet), 0, 0},
    {"verbose", 0, ALL, SWITCH, AT(verbose), 0, 0},
    {"help", 'h', ALL, SWITCH, AT(help), 0, 0},
    {"version", 0, ALL, SWITCH, AT(version), 0, 0},
};

/* The place of `value` among the words, or -1. */
static int choice_of(const char *value, const char *words) {
    Span rest = span_of(words);
    for (int choice = 0; rest.length > 0; choice++)
        if (span_equals(span_split(&rest, '|'), span_of(value)))
            return choice;
    return -1;
}

static bool set_choice(Options *options, const Flag *flag, const char *value, Error *error) {
    static const char *const words[] = {
        [STRAND] = "+|-|both", [PAIRING] = "assay|strict|pool", [COLOUR] = "auto|always|never"};
    int choice = choice_of(value, words[flag->kind]);
    if (choice < 0)
        return FAIL_USAGE(error, "--%s takes %s, not \"%s\"", flag->name, words[flag->kind], value);
    if (flag->kind == STRAND)
        options->strands = (Strands)(STRAND_PLUS + choice);
    else if (flag->kind == PAIRING)
        options->pairing = (Pairing)choice;
    else
        options->colour = (Colour)choice;
    return true;
}

static bool set_flag(Options *options, const Flag *flag, const char *value, Error *error) {
    void *member = (char *)options + flag->place;
    int64_t number;
    if (!(flag->commands >> options->command & 1))
        return FAIL_USAGE(error, "--%s is not an option of %s", flag->name,
                          command_names[options->command]);
    if (flag->kind != SWITCH && !*value)
        return FAIL_USAGE(error, "--%s has an empty value", flag->name);
    switch (flag->kind) {
    case SWITCH:
        *(bool *)member = true;
        return true;
    case NUMBER:
        if (!span_to_count(span_of(value), &number) || number < flag->least)
            return FAIL_USAGE(error, "--%s takes a whole number, %" PRId64 " or more, not \"%s\"",
                              flag->name, flag->least, value);
        *(int64_t *)member = number;
        return number <= flag->most ||
               FAIL_USAGE(error, "--%s is at most %" PRId64, flag->name, flag->most);
    case TEXT:
        if (*(const char **)member)
            return FAIL_USAGE(error, "--%s can be given only once", flag->name);
        *(const char **)member = value;
        return true;
    case LISTED:
        return ARRAY_PUSH(&options->given, ((Given){(GivenKind)flag->place, value})) ||
               FAIL_MEMORY(error);
    case FORMAT:
        options->format = format_named(value);
        return options->format ||
               FAIL_USAGE(error, "--format takes " FORMAT_NAMES ", not \"%s\"", value);
    default:
        return set_choice(options, flag, value, error);
    }
}

static const Flag *flag_with_code(int code) {
    for (size_t i = 0; code != 0 && i < COUNT_OF(flags); i++)
        if (code == flags[i].letter || code == FIRST_LONG_CODE + (int)i)
            return &flags[i];
    return NULL;
}

static bool refuse_unknown(Span typed, Error *error) {
    const Flag *closest = NULL;
    size_t most_shared = 2;
    for (size_t i = 0; i < COUNT_OF(flags); i++) {
        size_t shared = 0;
        while (shared < typed.length && typed.at[shared] == flags[i].name[shared])
            shared++;
        if (shared > most_shared) {
            most_shared = shared;
            closest = &flags[i];
        }
    }
    if (closest)
        return FAIL_USAGE(error, "unknown option --%.*s; did you mean --%s?", SPAN_SHOWN(typed),
                          closest->name);
    return FAIL_USAGE(error, "unknown option --%.*s", SPAN_SHOWN(typed));
}

static bool take_option(Options *options, int code, const char *argument, int argc, char **argv,
                        Error *error) {
    const Flag *flag = flag_with_code(code == '?' || code == ':' ? optopt : code);
    /* getopt accepts abbreviations, which a later option could make ambiguous in a script. */
    if (span_starts_with(span_of(argument), "--")) {
        Span rest = span_of(argument + 2);
        Span typed = span_split(&rest, '=');
        if (!flag || !span_equals(typed, span_of(flag->name)))
            return refuse_unknown(typed, error);
    }
    if (!flag)
        return FAIL_USAGE(error, "unknown option -%c", optopt);
    if (code == '?' || code == ':')
        return FAIL_USAGE(error, "--%s %s", flag->name,
                          code == ':' ? "needs a value" : "takes no value");
    const char *value = optarg ? optarg : "always";
    if (flag->kind == COLOUR && !optarg && optind < argc &&
        choice_of(argv[optind], "auto|always|never") >= 0)
        value = argv[optind++];
    return set_flag(options, flag, value, error);
}

static bool read_arguments(Options *options, int argc, char **argv, Error *error) {
    struct option longs[COUNT_OF(flags) + 1] = {0};
    char letters[2 * COUNT_OF(flags) + 3] = "-:";
    for (size_t i = 0, used = 2; i < COUNT_OF(flags); i++) {
        int takes = flags[i].kind == COLOUR ? optional_argument : flags[i].kind != SWITCH;
        longs[i] = (struct option){flags[i].name, takes, NULL, FIRST_LONG_CODE + (int)i};
        if (flags[i].letter)
            letters[used++] = flags[i].letter;
        if (flags[i].letter && takes)
            letters[used++] = ':';
    }
    for (;;) {
        const char *argument = argv[optind];
        int code = getopt_long(argc, argv, letters, longs, NULL);
        if (code == -1)
            break;
        if (code != OPERAND && !take_option(options, code, argument, argc, argv, error))
            return false;
        if (code == OPERAND && !ARRAY_PUSH(&options->given, ((Given){GIVEN_TARGET, optarg})))
            return FAIL_MEMORY(error);
    }
    for (; optind < argc; optind++)
        if (!ARRAY_PUSH(&options->given, ((Given){GIVEN_TARGET, argv[optind]})))
            return FAIL_MEMORY(error);
    return true;
}

size_t options_count(const Options *options, GivenKind kind) {
    size_t count = 0;
    for (size_t i = 0; i < options->given.count; i++)
        count += options->given.items[i].kind == kind;
    return count;
}

static bool check_together(const Options *o, Error *error) {
    size_t forwards = options_count(o, GIVEN_FORWARD);
    size_t probes = options_count(o, GIVEN_PROBE);
    bool has_oligos = forwards + probes + options_count(o, GIVEN_SHEET) > 0;
    bool is_listing = o->command == COMMAND_PROBES;
    const struct {
        bool is_wrong;
        const char *message;
    } rules[] = {
        {forwards != options_count(o, GIVEN_REVERSE),
         "a primer is unpaired: give one -R SEQ for each -F SEQ"},
        {!has_oligos && o->command == COMMAND_PCR, "no primers: give -F SEQ -R SEQ, or -f FILE"},
        {!has_oligos, "no probes: give -p SEQ or -f FILE"},
        {forwards > 1 && probes > 0 && probes != forwards,
         "with several -F and -R, give one -p for each pair, or none"},
        {is_listing && options_count(o, GIVEN_TARGET) > 0,
         "probes reads no targets: put -f before a probe file"},
        {o->mismatches != NOT_GIVEN && o->edits != NOT_GIVEN,
         "give -m or -e, not both; -e counts substitutions too"},
        {o->max_size != NOT_GIVEN && o->min_size > o->max_size, "--min-size is above --max-size"},
        {(o->count || is_listing) && !o->format->put_row,
         "this output is a table: its --format is tsv, csv or jsonl"},
        {o->flank != NOT_GIVEN && o->format != &format_fasta, "--flank needs --format fasta"},
        {o->trim_primers && o->format != &format_fasta, "--trim-primers needs --format fasta"},
        {o->trim_primers && o->flank > 0, "give --trim-primers or --flank, not both"},
        {o->mate && !o->mate_output && !o->count, "--mate needs --mate-output FILE"},
        {o->mate_output && !o->mate, "--mate-output needs --mate FILE"},
        {o->mate_output && o->count, "--count writes no records: leave out --mate-output"},
        {o->circular && o->region_text && (o->region.from > 0 || o->region.to < MAX_DISTANCE),
         "a range is not circular: with --circular, give --region only a record's name"},
    };
    for (size_t i = 0; i < COUNT_OF(rules); i++)
        if (rules[i].is_wrong)
            return FAIL_USAGE(error, "%s", rules[i].message);
    return true;
}

bool options_parse(Options *options, Command command, int argc, char **argv, Error *error) {
    *options = (Options){.command = command,
                         .argc = argc,
                         .argv = argv,
                         .format = &format_tsv,
                         .strands = STRAND_BOTH};
    for (size_t i = 0; i < COUNT_OF(flags); i++)
        if (flags[i].kind == NUMBER)
            *(int64_t *)((char *)options + flags[i].place) = NOT_GIVEN;
    if (!read_arguments(options, argc - 1, argv + 1, error))
        return false;
    if (options->help || options->version)
        return true;
    return (!options->region_text || region_parse(options->region_text, &options->region, error)) &&
           check_together(options, error) && environment_read(options, error);
}

void options_destroy(Options *options) {
    ARRAY_FREE(&options->given);
}
