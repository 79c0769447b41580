#include "tools/bench/scratch.h"

#include "tools/bench/bench.h"

#include <glib/gstdio.h>
#include <stdlib.h>

static char *folder;

static void remove_folder(void) {
    g_autoptr(GDir) listing = g_dir_open(folder, 0, NULL);
    for (const char *name; listing && (name = g_dir_read_name(listing));) {
        g_autofree char *path = g_build_filename(folder, name, NULL);
        g_remove(path);
    }
    g_rmdir(folder);
    g_free(folder);
}

char *scratch_path(const char *name) {
    if (!folder) {
        g_autoptr(GError) error = NULL;
        folder = g_dir_make_tmp("qrw-bench-XXXXXX", &error);
        if (!folder)
            bench_die("%s", error->message);
        atexit(remove_folder);
    }
    return g_build_filename(folder, name, NULL);
}

char *scratch_write(const char *name, const char *text) {
    g_autoptr(GError) error = NULL;
    char *path = scratch_path(name);
    if (!g_file_set_contents(path, text, -1, &error))
        bench_die("%s", error->message);
    return path;
}
