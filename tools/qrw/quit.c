#include "tools/qrw/quit.h"

#include <glib.h>
#include <gmp.h>
#include <jansson.h>
#include <poll.h>
#include <qrw/qrw.h>
#include <signal.h>
#include <string.h>
#include <unistd.h>

static const char *_Atomic doomed_path;

static void delete_doomed(void) {
    const char *path = doomed_path;
    if (path)
        unlink(path);
}

// The handler has been reset, so the signal then ends the program as it would have.
static void on_fatal_signal(int signal_number) {
    delete_doomed();
    raise(signal_number);
}

void quit_deletes(const char *path) {
    static const int fatal[] = {SIGHUP, SIGQUIT, SIGXCPU, SIGUSR1, SIGUSR2};
    doomed_path = path;
    for (size_t i = 0; path && i < G_N_ELEMENTS(fatal); i++) {
        struct sigaction old,
            action = {.sa_handler = on_fatal_signal, .sa_flags = (int)SA_RESETHAND};
        if (sigaction(fatal[i], NULL, &old) == 0 && old.sa_handler == SIG_DFL) // not under nohup
            sigaction(fatal[i], &action, NULL);
    }
}

bool quit_would_block(int descriptor) {
    return poll(&(struct pollfd){.fd = descriptor, .events = POLLOUT}, 1, 0) == 0;
}

void quit_now(const char *message) {
    delete_doomed();
    if (!quit_would_block(STDERR_FILENO)) {
        G_GNUC_UNUSED ssize_t written = write(STDERR_FILENO, message, strlen(message));
    }
    _exit(QRW_STATUS_PARTIAL);
}

// GLib tells of a failed allocation only in the text of a fatal message.
static void on_glib_error(const char *domain, GLogLevelFlags level, const char *message,
                          void *context) {
    if (strstr(message, "allocat") || strstr(message, "overflow"))
        quit_now("qrw: out of memory: the system refused more. A lower --memory makes a search "
                 "stop in time with what it has\n");
    g_log_default_handler(domain, level, message, context);
}

static void *reallocate(void *memory, size_t old_size, size_t size) {
    (void)old_size;
    return g_realloc(memory, size);
}

void quit_when_out_of_memory(void) {
    g_log_set_handler("GLib", G_LOG_LEVEL_ERROR | G_LOG_FLAG_FATAL, on_glib_error, NULL);
    mp_set_memory_functions(g_malloc, reallocate, NULL);
    json_set_alloc_funcs(g_malloc, g_free);
}
