#include "tools/qrw/output.h"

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

static char *cannot_write(const Output *output, int code) {
    return g_strdup_printf("cannot write %s: %s", output->path ? output->path : "the output",
                           g_strerror(code));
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
    terminal_watch_pipe(PIPE_OPENING);
    FILE *stream = fopen(path, "w");
    terminal_watch_pipe(stream ? fileno(stream) : PIPE_NONE);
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

char *output_redirect(Output *output, const char *path) {
    if (!path || !strcmp(path, "-") || is_open_as(STDOUT_FILENO, path))
        return NULL;
    if (is_open_as(STDERR_FILENO, path)) {
        output->stream = stderr;
        return NULL;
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
        return cannot_write(output, errno);
    output->stream = stream;
    return NULL;
}

void output_discard(Output *output) {
    if (output->stream != stdout && output->stream != stderr)
        fclose(output->stream);
    output->stream = stdout;
    terminal_watch_pipe(PIPE_NONE);
    if (output->draft)
        unlink(output->draft);
    quit_deletes(NULL);
    g_clear_pointer(&output->draft, g_free);
    g_clear_pointer(&output->path, g_free);
}

bool output_write(void *context, const char *bytes, size_t size) {
    Output *output = context;
    terminal_clear_progress();
    output->size += size;
    if (!output->failure &&
        (fwrite(bytes, 1, size, output->stream) != size || fflush(output->stream)))
        output->failure = errno;
    return !output->failure;
}

char *output_commit(Output *output) {
    int code = output->failure ? output->failure : fflush(output->stream) ? errno : 0;
    if (!code && output->draft && output->size &&
        (fsync(fileno(output->stream)) != 0 || rename(output->draft, output->path) != 0))
        code = errno;
    return code && code != EPIPE ? cannot_write(output, code) : NULL;
}
