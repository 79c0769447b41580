// Runs command lines as a user would type them, in a scratch folder, with `qrw` on the PATH.
// A pipeline fails if any of its commands does.
#ifndef QRW_TESTS_SUPPORT_SHELL_H
#define QRW_TESTS_SUPPORT_SHELL_H

#include <glib.h>
#include <jansson.h>

typedef struct {
    int status;
    char *out;
    char *err;
} Reply;

void reply_clear(Reply *reply);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Reply, reply_clear)

// Group fixtures for cmocka: they enter, and then delete, the scratch folder. `program` is the
// path of qrw, and `source` the project's folder, which is linked as "systems" for its examples.
int shell_enter(const char *program, const char *source);
int shell_leave(void **state);

Reply shell(const char *format, ...) G_GNUC_PRINTF(1, 2);

// The JSON that a command prints. Its exit status must be `status`.
json_t *shell_json(int status, const char *format, ...) G_GNUC_PRINTF(2, 3);

// The member at a path such as "results.0.steps" must equal `expected`, which is JSON with ' for ".
// A ` in it stands for a '.
void assert_member(const json_t *value, const char *path, const char *expected);

// The command must end with `status`, and print `message` somewhere on stderr.
void assert_fails(int status, const char *command, const char *message);

// The command must end with status 0, and print exactly `expected`.
void assert_prints(const char *command, const char *expected);

// Skips the test if `program` is not installed. Where CI=true, the test fails instead.
void shell_need(const char *program);

void shell_write_file(const char *name, const char *text);

#endif
