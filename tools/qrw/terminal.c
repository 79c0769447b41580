#include "tools/qrw/terminal.h"

#include "tools/qrw/quit.h"

#include <glib.h>
#include <inttypes.h>
#include <signal.h>
#include <stdio.h>
#include <sys/time.h>
#include <time.h>
#include <unistd.h>

enum {
    QUIET_MICROSECONDS = 400000,
    REDRAW_MICROSECONDS = 100000,
    GRACE_MICROSECONDS = 500000,
    // `timeout` and others send each signal twice. A repeat counts only after this long, which for
    // SIGINT is less than two key presses take.
    SIGINT_ECHO_MS = 100,
    SIGTERM_ECHO_MS = 1000
};

static atomic_bool interrupted, quit_at_once, progress_shown;
static _Atomic int64_t first_interrupt_ms, next_redraw;
static atomic_int watched_pipe = -1;

static void on_interrupt(int signal_number) {
    struct timespec time;
    clock_gettime(CLOCK_MONOTONIC, &time);
    int64_t now = (int64_t)time.tv_sec * 1000 + time.tv_nsec / 1000000;
    int64_t echo = signal_number == SIGINT ? SIGINT_ECHO_MS : SIGTERM_ECHO_MS;
    if (quit_at_once || (interrupted && now - first_interrupt_ms >= echo))
        quit_now("qrw: interrupted\n");
    if (!interrupted)
        first_interrupt_ms = now;
    interrupted = true;
    if (watched_pipe >= 0)
        alarm(1);
}

static void on_alarm(int signal_number) {
    (void)signal_number;
    if (interrupted && watched_pipe >= 0) {
        if (quit_at_once || quit_would_block(watched_pipe))
            quit_now("qrw: interrupted\n");
        alarm(1);
    } else if (quit_at_once) {
        quit_now("qrw: the time ran out before there was a result\n");
    }
}

void terminal_watch_deadline(int64_t deadline) {
    int64_t wait = MAX(deadline - g_get_monotonic_time(), 0) + GRACE_MICROSECONDS;
    struct itimerval timer = {.it_value = {wait / G_USEC_PER_SEC, wait % G_USEC_PER_SEC},
                              .it_interval = {0, GRACE_MICROSECONDS}};
    setitimer(ITIMER_REAL, &timer, NULL);
}

static void show_progress(const char *task, uint64_t done, uint64_t total) {
    int64_t now = g_get_monotonic_time(), due = next_redraw;
    if (now < due || !atomic_compare_exchange_strong(&next_redraw, &due, now + REDRAW_MICROSECONDS))
        return;
    if (total)
        fprintf(stderr, "\r%s: %.1f%%\033[K", task, 100 * (double)done / (double)total);
    else
        fprintf(stderr, "\r%s: %" PRIu64 "\033[K", task, done);
    progress_shown = true;
}

void terminal_attach(Budget *budget) {
    struct sigaction action = {.sa_handler = on_interrupt, .sa_flags = SA_RESTART};
    sigaction(SIGINT, &action, NULL);
    sigaction(SIGTERM, &action, NULL);
    action.sa_handler = on_alarm;
    sigaction(SIGALRM, &action, NULL);
    budget->interrupted = &interrupted;
    if (budget->deadline)
        terminal_watch_deadline(budget->deadline);
    if (isatty(STDERR_FILENO) && g_strcmp0(g_getenv("TERM"), "dumb") != 0) {
        next_redraw = g_get_monotonic_time() + QUIET_MICROSECONDS;
        budget->progress = show_progress;
    }
}

void terminal_quit_on_interrupt(bool quit) {
    quit_at_once = quit;
}

void terminal_watch_pipe(int descriptor) {
    watched_pipe = descriptor;
}

void terminal_clear_progress(void) {
    if (atomic_exchange(&progress_shown, false))
        fputs("\r\033[K", stderr);
}
