#include "tools/qrw/terminal.h"

#include "tools/qrw/quit.h"

#include <glib.h>
#include <inttypes.h>
#include <signal.h>
#include <stdatomic.h>
#include <stdio.h>
#include <sys/time.h>
#include <unistd.h>

// In microseconds.
enum {
    QUIET_TIME = 400000,
    REDRAW_TIME = 100000,
    WATCH_TIME = 100000,
    PIPE_PATIENCE = 1000000,
    // `timeout` and others send each signal twice. A repeat counts only after this long, which for
    // SIGINT is less than two key presses take.
    SIGINT_ECHO = 100000,
    SIGTERM_ECHO = 1000000
};

static QrwOptions *_Atomic attached;
static atomic_bool progress_shown;
static _Atomic int64_t interrupted_at, next_redraw, opening_deadline;
static atomic_int watched_pipe = PIPE_NONE;

static void on_signal(int signal_number) {
    QrwOptions *options = attached;
    int64_t now = g_get_monotonic_time(), first = interrupted_at;
    if (!options)
        return;
    if (signal_number != SIGALRM && !first) {
        interrupted_at = first = now;
        qrw_options_cancel(options);
    }
    int pipe = watched_pipe;
    bool is_repeated = signal_number != SIGALRM &&
                       now - first >= (signal_number == SIGINT ? SIGINT_ECHO : SIGTERM_ECHO);
    bool is_stuck = pipe == PIPE_OPENING ? first || (opening_deadline && now > opening_deadline)
                                         : pipe >= 0 && first && now - first >= PIPE_PATIENCE &&
                                               quit_would_block(pipe);
    if (is_repeated || is_stuck || qrw_options_is_overrun(options))
        quit_now(first ? "qrw: interrupted\n"
                       : "qrw: the time ran out before there was a result\n");
}

static void show_progress(void *context, const char *task, uint64_t done, uint64_t total) {
    (void)context;
    int64_t now = g_get_monotonic_time(), due = next_redraw;
    if (now < due || !atomic_compare_exchange_strong(&next_redraw, &due, now + REDRAW_TIME))
        return;
    if (total)
        fprintf(stderr, "\r%s: %.1f%%\033[K", task, 100 * (double)done / (double)total);
    else
        fprintf(stderr, "\r%s: %" PRIu64 "\033[K", task, done);
    progress_shown = true;
}

void terminal_attach(QrwOptions *options) {
    double seconds = MIN(qrw_options_seconds(options), INT32_MAX);
    opening_deadline =
        seconds > 0 ? g_get_monotonic_time() + (int64_t)(seconds * G_USEC_PER_SEC) : 0;
    attached = options;
    struct sigaction action = {.sa_handler = on_signal, .sa_flags = SA_RESTART};
    sigaction(SIGINT, &action, NULL);
    sigaction(SIGTERM, &action, NULL);
    sigaction(SIGALRM, &action, NULL);
    setitimer(ITIMER_REAL, &(struct itimerval){{0, WATCH_TIME}, {0, WATCH_TIME}}, NULL);
    if (isatty(STDERR_FILENO) && g_strcmp0(g_getenv("TERM"), "dumb") != 0) {
        next_redraw = g_get_monotonic_time() + QUIET_TIME;
        qrw_options_set_progress(options, show_progress, NULL);
    }
}

void terminal_detach(void) {
    attached = NULL;
    setitimer(ITIMER_REAL, &(struct itimerval){0}, NULL);
}

void terminal_watch_pipe(int descriptor) {
    watched_pipe = descriptor;
}

void terminal_clear_progress(void) {
    if (atomic_exchange(&progress_shown, false))
        fputs("\r\033[K", stderr);
}
