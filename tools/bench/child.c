#include "tools/bench/child.h"

#include <fcntl.h>
#include <math.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

// This forks because a spawned child inherits our own peak memory as the start of its count.
static pid_t start(const char *const *command, int output) {
    pid_t process = fork();
    if (process != 0)
        return process;
    int input = open("/dev/null", O_RDONLY | O_CLOEXEC);
    if (input >= 0 && dup2(input, STDIN_FILENO) >= 0 && dup2(output, STDOUT_FILENO) >= 0)
        execvp(command[0], (char *const *)command);
    _exit(127);
}

Child child_run(const char *const *command, unsigned most_repeats) {
    g_autofree char *output_path = scratch_path("output");
    Child child = {.seconds = INFINITY};
    for (Repeats repeats = {.most = most_repeats}; repeats_next(&repeats);) {
        int status = 0;
        struct rusage usage;
        // Emptying a file can take longer than a small query, so it is not timed.
        int output = open(output_path, O_WRONLY | O_CREAT | O_TRUNC | O_CLOEXEC, 0600);
        if (output < 0)
            bench_die("cannot write %s", output_path);
        int64_t began = g_get_monotonic_time();
        pid_t process = start(command, output);
        if (process < 0 || wait4(process, &status, 0, &usage) < 0 || status != 0)
            bench_die("this failed: %s", g_strjoinv(" ", (char **)command));
        child.seconds = fmin(child.seconds, bench_seconds_since(began));
        child.peak_bytes = fmax(child.peak_bytes, 1024.0 * (double)usage.ru_maxrss);
        close(output);
    }
    if (!g_file_get_contents(output_path, &child.output, NULL, NULL))
        bench_die("cannot read the output of %s", command[0]);
    return child;
}

void child_clear(Child *child) {
    g_clear_pointer(&child->output, g_free);
}

json_t *child_json(const Child *child) {
    json_error_t error;
    json_t *json = json_loads(child->output, 0, &error);
    if (!json)
        bench_die("the output is not JSON: %s", error.text);
    return json;
}

bool child_peer_exists(const char *program) {
    g_autofree char *path = g_find_program_in_path(program);
    if (!path)
        g_print("%s is not installed, so its rows are skipped.\n", program);
    return path != NULL;
}
