#include "tools/qrw/output/output.h"

#include "tools/qrw/quit.h"

#include <errno.h>
#include <fcntl.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

bool endings_hold(const char *endings, const char *format) {
    g_auto(GStrv) each = g_strsplit(endings, " ", -1);
    return g_strv_contains((const char *const *)each, format);
}

static bool fail_to_write(const Output *output, int code, GError **error) {
    return fail(error, ERROR_INPUT, "cannot write %s: %s",
                output->path ? output->path : "the output", g_strerror(code));
}

static FILE *open_draft(Output *output, const struct stat *existing) {
    g_autofree char *folder = g_path_get_dirname(output->path);
    g_autofree char *draft = g_build_filename(folder, ".qrw-XXXXXX", NULL);
    int descriptor = g_mkstemp_full(draft, O_WRONLY | O_CLOEXEC, 0666);
    if (descriptor < 0)
        return NULL;
    if (existing)
        fchmod(descriptor, existing->st_mode & 0777);
    output->draft = g_steal_pointer(&draft);
    quit_deletes(output->draft);
    signal(SIGPIPE, SIG_IGN); // a reader who leaves standard output must not cost the file
    return fdopen(descriptor, "w");
}

static bool is_open_as(int descriptor, const char *path) {
    struct stat named, opened;
    return stat(path, &named) == 0 && fstat(descriptor, &opened) == 0 &&
           named.st_dev == opened.st_dev && named.st_ino == opened.st_ino;
}

bool output_redirect(Output *output, const char *path, GError **error) {
    if (!path || !strcmp(path, "-") || is_open_as(STDOUT_FILENO, path))
        return true;
    if (is_open_as(STDERR_FILENO, path)) {
        output->stream = stderr;
        return true;
    }
    // A link is followed, and a device or a pipe is written to, not replaced.
    char *target = realpath(path, NULL);
    struct stat status;
    bool exists = stat(path, &status) == 0, replaceable = !exists || S_ISREG(status.st_mode);
    output->path = g_strdup(target && g_file_test(path, G_FILE_TEST_IS_SYMLINK) ? target : path);
    free(target);
    FILE *stream = NULL;
    if (!exists || access(path, W_OK) == 0)
        stream = replaceable ? open_draft(output, exists ? &status : NULL) : fopen(path, "w");
    if (!stream)
        return fail_to_write(output, errno, error);
    output->stream = stream;
    return true;
}

void output_discard(Output *output) {
    if (output->stream != stdout && output->stream != stderr)
        fclose(output->stream);
    output->stream = stdout;
    if (output->draft)
        unlink(output->draft);
    quit_deletes(NULL);
    g_clear_pointer(&output->draft, g_free);
    g_clear_pointer(&output->path, g_free);
}

// The cause of an earlier failed write is lost by now, so one more byte asks for it again.
static int flush(FILE *stream) {
    if (ferror(stream))
        fputc('\n', stream);
    if (fflush(stream) != 0)
        return errno;
    return ferror(stream) ? EIO : 0;
}

bool output_commit(Output *output, GError **error) {
    int code = flush(output->stream);
    if (!code && output->draft &&
        (fsync(fileno(output->stream)) != 0 || rename(output->draft, output->path) != 0))
        code = errno;
    bool written = !code || code == EPIPE || fail_to_write(output, code, error);
    output_discard(output);
    return written;
}
