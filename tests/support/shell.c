#include "tests/support/shell.h"

#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>

#include <cmocka.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

void reply_clear(Reply *reply) {
    g_free(reply->out);
    g_free(reply->err);
}

int shell_enter(const char *program, const char *source) {
    g_autofree char *folder = g_dir_make_tmp("qrw-test-XXXXXX", NULL);
    g_autofree char *programs = g_path_get_dirname(program);
    g_autofree char *path = g_strconcat(programs, ":", g_getenv("PATH"), NULL);
    g_autofree char *systems = g_build_filename(source, "systems", NULL);
    g_setenv("PATH", path, TRUE);
    g_setenv("QRW_SCRATCH", folder, TRUE);
    return chdir(folder) || symlink(systems, "systems");
}

int shell_leave(void **state) {
    (void)state;
    g_auto(Reply) reply = shell("cd / && rm -r \"$QRW_SCRATCH\"");
    return reply.status;
}

static Reply run_line(const char *format, va_list arguments) {
    g_autofree char *line = g_strdup_vprintf(format, arguments);
    char *argv[] = {"bash", "-o", "pipefail", "-c", line, NULL};
    Reply reply = {0};
    int status = 0;
    assert_true(g_spawn_sync(NULL, argv, NULL, G_SPAWN_SEARCH_PATH, NULL, NULL, &reply.out,
                             &reply.err, &status, NULL));
    reply.status = WIFEXITED(status) ? WEXITSTATUS(status) : -1;
    // A reader such as `head` left early, and every later command of the pipeline succeeded.
    if (reply.status == 128 + SIGPIPE)
        reply.status = 0;
    return reply;
}

Reply shell(const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    Reply reply = run_line(format, arguments);
    va_end(arguments);
    return reply;
}

json_t *shell_json(int status, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    g_auto(Reply) reply = run_line(format, arguments);
    va_end(arguments);
    json_t *value = json_loads(reply.out, JSON_REJECT_DUPLICATES, NULL);
    if (reply.status != status || !value)
        fail_msg("%s: status %d\n%.2000s%s", format, reply.status, reply.out, reply.err);
    return value;
}

void assert_member(const json_t *value, const char *path, const char *expected) {
    g_auto(GStrv) keys = g_strsplit(path, ".", -1);
    for (char **key = keys; *key; key++)
        value = json_is_array(value) ? json_array_get(value, strtoul(*key, NULL, 10))
                                     : json_object_get(value, *key);
    g_autofree char *text = g_strdelimit(g_strdelimit(g_strdup(expected), "'", '"'), "`", '\'');
    json_auto_t *wanted = json_loads(text, JSON_DECODE_ANY, NULL);
    if (!json_equal(value, wanted))
        fail_msg("%s is %s, not %s", path, value ? json_dumps(value, JSON_ENCODE_ANY) : "missing",
                 text);
}

void assert_fails(int status, const char *command, const char *message) {
    g_auto(Reply) reply = shell("%s", command);
    if (reply.status != status || !strstr(reply.err, message))
        fail_msg("%s: status %d\n%s", command, reply.status, reply.err);
}

void assert_prints(const char *command, const char *expected) {
    g_auto(Reply) reply = shell("%s", command);
    if (reply.status || strcmp(reply.out, expected) != 0)
        fail_msg("%s: status %d\n%s%s", command, reply.status, reply.out, reply.err);
}

void shell_need(const char *program) {
    g_autofree char *path = g_find_program_in_path(program);
    if (path)
        return;
    if (!g_strcmp0(g_getenv("CI"), "true"))
        fail_msg("%s is not on the PATH, and CI must run every test", program);
    skip();
}

void shell_write_file(const char *name, const char *text) {
    assert_true(g_file_set_contents(name, text, -1, NULL));
}
