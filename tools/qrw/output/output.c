#include "tools/qrw/output/output.h"

#include "tools/qrw/quit.h"
#include "tools/qrw/terminal.h"

#include <errno.h>
#include <fcntl.h>
#include <signal.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

enum {
    MOST_LINKS = 40
};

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

// Opening a named pipe waits until it has a reader.
static FILE *open_in_place(const char *path) {
    terminal_quit_on_interrupt(true);
    FILE *stream = fopen(path, "w");
    terminal_quit_on_interrupt(false);
    if (stream)
        terminal_watch_pipe(fileno(stream));
    return stream;
}

// Unlike realpath, this also finds a target that does not exist yet.
static char *follow_links(const char *path) {
    char *end = g_strdup(path);
    for (unsigned i = 0; i < MOST_LINKS; i++) {
        g_autofree char *target = g_file_read_link(end, NULL);
        if (!target)
            break;
        g_autofree char *folder = g_path_get_dirname(end);
        g_free(end);
        end =
            g_path_is_absolute(target) ? g_strdup(target) : g_build_filename(folder, target, NULL);
    }
    return end;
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
    struct stat status;
    bool exists = stat(path, &status) == 0, is_new = !exists && errno == ENOENT;
    bool replaceable = is_new || (exists && S_ISREG(status.st_mode));
    output->path = replaceable ? follow_links(path) : g_strdup(path);
    FILE *stream = NULL;
    if (is_new || access(path, W_OK) == 0)
        stream = replaceable ? open_draft(output, exists ? &status : NULL) : open_in_place(path);
    if (!stream)
        return fail_to_write(output, errno, error);
    output->stream = stream;
    return true;
}

void output_discard(Output *output) {
    if (output->stream != stdout && output->stream != stderr)
        fclose(output->stream);
    output->stream = stdout;
    terminal_watch_pipe(-1);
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
