#include "tools/library/render/pictures/child_process.h"

#include <errno.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

enum {
    COMPLAINT_BYTES = 2000
};

bool child_process_check(const char *program, const char *package, GError **error) {
    g_autofree char *path = g_find_program_in_path(program);
    return path || fail(error, ERROR_INPUT,
                        "this picture needs the program %s, which is not on the PATH: install the "
                        "package %s, or use the ending .%s, which works without it",
                        program, package, strcmp(program, "gnuplot") ? "dot" : "gp");
}

// Copies up to the end, and closes `from`. Whoever owns `out` sees its errors.
static void drain(int from, FILE *out) {
    char block[BUFSIZ];
    for (ssize_t size; (size = read(from, block, sizeof block));) {
        if (size > 0)
            fwrite(block, 1, (size_t)size, out);
        else if (errno != EINTR)
            break;
    }
    close(from);
}

static bool await(GPid child, const char *program, FILE *complaints, GError **error) {
    int status = 0;
    while (waitpid(child, &status, 0) < 0 && errno == EINTR)
        continue;
    if (WIFEXITED(status) && !WEXITSTATUS(status))
        return true;
    char bytes[COMPLAINT_BYTES];
    size_t size = fseek(complaints, 0, SEEK_SET) ? 0 : fread(bytes, 1, sizeof bytes, complaints);
    g_autofree char *complaint = g_strstrip(g_utf8_make_valid(bytes, (gssize)size));
    return fail(error, ERROR_INPUT, "%s failed: %s", program,
                *complaint            ? complaint
                : WIFSIGNALED(status) ? g_strsignal(WTERMSIG(status))
                                      : "it gave no reason");
}

static bool spawn(const char *const *argv, FILE *input, FILE *complaints, FILE *out,
                  GError **error) {
    GPid child;
    int picture;
    g_autoptr(GError) cause = NULL;
    if (!g_spawn_async_with_pipes_and_fds(NULL, argv, NULL,
                                          G_SPAWN_SEARCH_PATH | G_SPAWN_DO_NOT_REAP_CHILD, NULL,
                                          NULL, fileno(input), -1, fileno(complaints), NULL, NULL,
                                          0, &child, NULL, &picture, NULL, &cause))
        return fail(error, ERROR_INPUT, "cannot start %s: %s", argv[0], cause->message);
    drain(picture, out);
    return await(child, argv[0], complaints, error);
}

// The script and the complaints go through files, so there is one pipe and no deadlock.
bool child_process_run(const char *const *argv, const char *script, FILE *out, GError **error) {
    FILE *input = tmpfile(), *complaints = tmpfile();
    bool drawn = false;
    if (!input || !complaints || fputs(script, input) == EOF || fflush(input) ||
        fseek(input, 0, SEEK_SET))
        fail(error, ERROR_INPUT, "cannot write a temporary file for %s: %s", argv[0],
             g_strerror(errno));
    else
        drawn = spawn(argv, input, complaints, out, error);
    if (input)
        fclose(input);
    if (complaints)
        fclose(complaints);
    return drawn;
}
