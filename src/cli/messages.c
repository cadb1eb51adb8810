#include "cli/messages.h"

#include <inttypes.h>
#include <signal.h>
#include <stdarg.h>
#include <stdio.h>
#include <string.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include "base/array.h"

#define ERASE_LINE "\r\033[K"

static volatile sig_atomic_t is_progress_shown;

void progress_clear(void) {
    if (is_progress_shown && write(STDERR_FILENO, ERASE_LINE, sizeof ERASE_LINE - 1) >= 0)
        is_progress_shown = false;
}

/* Names come from files, and must not send the terminal commands. */
static void hide_controls(char *text) {
    for (; *text; text++)
        if ((uint8_t)*text < ' ' || *text == 127)
            *text = *text == '\t' ? ' ' : '?';
}

void say(const char *format, ...) {
    char line[MESSAGE_SIZE + 256];
    va_list arguments;
    va_start(arguments, format);
    (void)vsnprintf(line, sizeof line, format, arguments);
    va_end(arguments);
    hide_controls(line);
    progress_clear();
    (void)fprintf(stderr, "oligrep: %s\n", line);
}

void progress_show(const Progress *progress) {
    char share[16] = "";
    if (progress->share >= 0)
        (void)snprintf(share, sizeof share, "%3d%%  ", (int)(100 * MIN(progress->share, 1)));
    const char *slash = strrchr(progress->path, '/');
    double megabases = (double)progress->bases / 1e6;
    char line[256];
    (void)snprintf(line, sizeof line, "%s%.0f Mb  %.0f Mb/s  %" PRIu64 " %s  %s", share, megabases,
                   megabases / progress->seconds, progress->results, progress->result_word,
                   slash ? slash + 1 : progress->path);
    hide_controls(line);
    struct winsize window;
    int width =
        ioctl(STDERR_FILENO, TIOCGWINSZ, &window) == 0 && window.ws_col > 0 ? window.ws_col : 80;
    is_progress_shown = true;
    (void)fprintf(stderr, ERASE_LINE "%.*s", width - 1, line);
}
