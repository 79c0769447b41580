#include "tools/qrw/quit.h"

#include "tools/qrw/command.h"

#include <gmp.h>
#include <jansson.h>
#include <string.h>
#include <unistd.h>

static const char *_Atomic doomed_path;

void quit_deletes(const char *path) {
    doomed_path = path;
}

void quit_now(const char *message) {
    const char *path = doomed_path;
    if (path)
        unlink(path);
    G_GNUC_UNUSED ssize_t written = write(STDERR_FILENO, message, strlen(message));
    _exit(STATUS_PARTIAL);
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
