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
    GRACE_MICROSECONDS = 500000
};

static atomic_bool interrupted, quit_at_once, progress_shown;
static _Atomic int64_t first_interrupt_ms, next_redraw;

// Some programs that stop others send each signal twice, so the second must come later.
static void on_interrupt(int signal_number) {
    (void)signal_number;
    struct timespec time;
    clock_gettime(CLOCK_MONOTONIC, &time);
    int64_t now = (int64_t)time.tv_sec * 1000 + time.tv_nsec / 1000000;
    if (quit_at_once || (interrupted && now - first_interrupt_ms >= 1000))
        quit_now("qrw: interrupted\n");
    if (!interrupted)
        first_interrupt_ms = now;
    interrupted = true;
}

static void on_overtime(int signal_number) {
    (void)signal_number;
    if (quit_at_once)
        quit_now("qrw: the time ran out before there was a result\n");
}

static void watch_deadline(int64_t deadline) {
    struct sigaction action = {.sa_handler = on_overtime, .sa_flags = SA_RESTART};
    sigaction(SIGALRM, &action, NULL);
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
    budget->interrupted = &interrupted;
    if (budget->deadline)
        watch_deadline(budget->deadline);
    if (isatty(STDERR_FILENO) && g_strcmp0(g_getenv("TERM"), "dumb") != 0) {
        next_redraw = g_get_monotonic_time() + QUIET_MICROSECONDS;
        budget->progress = show_progress;
    }
}

void terminal_quit_on_interrupt(bool quit) {
    quit_at_once = quit;
}

void terminal_clear_progress(void) {
    if (atomic_exchange(&progress_shown, false))
        fputs("\r\033[K", stderr);
}
