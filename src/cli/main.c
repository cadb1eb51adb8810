#include <errno.h>
#include <fcntl.h>
#include <htslib/hts_log.h>
#include <signal.h>
#include <stdio.h>
#include <unistd.h>

#include "cli/help.h"
#include "cli/messages.h"
#include "cli/run.h"
#include "config.h"

enum { EXIT_DONE, EXIT_FAILED, EXIT_USAGE, EXIT_MISSING };

#define VERSION_LINE "oligrep " PACKAGE_VERSION "\n"

static void end_on_signal(int number) {
    writers_remove_temporaries();
    progress_clear();
    (void)signal(number, SIG_DFL);
    (void)raise(number);
}

static void handle_signals(void) {
    static const int numbers[] = {SIGHUP, SIGINT, SIGQUIT, SIGTERM, SIGXCPU, SIGPIPE};
    for (size_t i = 0; i < COUNT_OF(numbers); i++) {
        /* What nohup or a shell has us ignore stays ignored, but a closed pipe always ends us. */
        struct sigaction action;
        if (sigaction(numbers[i], NULL, &action) != 0 ||
            (action.sa_handler == SIG_IGN && numbers[i] != SIGPIPE))
            continue;
        action.sa_handler = end_on_signal;
        (void)sigaction(numbers[i], &action, NULL);
    }
    (void)signal(SIGXFSZ, SIG_IGN); /* so that it is a failed write */
}

/* A file opened in the place of a closed standard stream would receive what was meant for that.
 * Opened the wrong way round, these still fail when used. */
static void fill_closed_streams(void) {
    for (int stream = STDIN_FILENO; stream <= STDERR_FILENO; stream++)
        if (fcntl(stream, F_GETFD) < 0)
            (void)open("/dev/null", stream == STDIN_FILENO ? O_WRONLY : O_RDONLY);
}

static int print_text(const char *text) {
    if (fputs(text, stdout) >= 0 && fflush(stdout) == 0)
        return EXIT_DONE;
    say("standard output: cannot write: %s", strerror(errno));
    return EXIT_FAILED;
}

static int report_failure(Command command, const Error *error) {
    say("%s", error->message);
    if (error->kind != ERROR_USAGE)
        return EXIT_FAILED;
    say("see `oligrep %s --help`", command_names[command]);
    return EXIT_USAGE;
}

static int name_missing(const Run *run) {
    int status = EXIT_DONE;
    for (size_t i = 0; i < run->required; i++) {
        if (run->tally.counts.items[i].hits == 0) {
            say("--require-all: no %s for %s",
                run->options->command == COMMAND_PCR ? "product" : "hit",
                run->tally.counts.items[i].name);
            status = EXIT_MISSING;
        }
    }
    return status;
}

static int run_command(const Options *options) {
    static bool (*const commands[COMMAND_COUNT])(Run *, Error *) = {command_find, command_pcr,
                                                                    command_filter, command_probes};
    hts_set_log_level(HTS_LOG_OFF);
    handle_signals();
    Run run = {.options = options};
    Error error;
    int status = EXIT_DONE;
    if (!run_open(&run, &error) || !commands[options->command](&run, &error) ||
        !run_commit(&run, &error))
        status = report_failure(options->command, &error);
    else if (options->require_all)
        status = name_missing(&run);
    run_destroy(&run);
    return status;
}

static Command command_named(const char *name) {
    Command command = 0;
    while (command < COMMAND_COUNT && strcmp(name, command_names[command]) != 0)
        command++;
    return command;
}

static int run_without_command(int argc, char **argv) {
    if (argc < 2) {
        (void)fputs(help_text(COMMAND_COUNT), stderr);
        return EXIT_USAGE;
    }
    if (span_is_one_of(span_of(argv[1]), "-h --help help"))
        return print_text(help_text(argc > 2 ? command_named(argv[2]) : COMMAND_COUNT));
    if (strcmp(argv[1], "--version") == 0)
        return print_text(VERSION_LINE);
    say("\"%s\" is no command; start with find, pcr, filter or probes", argv[1]);
    return EXIT_USAGE;
}

int main(int argc, char **argv) {
    fill_closed_streams();
    Command command = argc > 1 ? command_named(argv[1]) : COMMAND_COUNT;
    if (command == COMMAND_COUNT)
        return run_without_command(argc, argv);
    Options options;
    Error error;
    int status;
    if (!options_parse(&options, command, argc, argv, &error))
        status = report_failure(command, &error);
    else if (options.help || options.version)
        status = print_text(options.help ? help_text(command) : VERSION_LINE);
    else
        status = run_command(&options);
    options_destroy(&options);
    return status;
}
