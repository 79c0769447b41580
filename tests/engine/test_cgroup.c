// Limits on memory, read from mock trees of proc/ and sys/.
#include "engine/base/cgroup.h"
#include "tests/support/shell.h"
#include "tests/support/testing.h"

// `files` holds a path and its text in turn.
static size_t limit_with(const char *const *files) {
    g_autofree char *root = g_dir_make_tmp("qrw-test-XXXXXX", NULL);
    for (; *files; files += 2) {
        g_autofree char *path = g_build_filename(root, files[0], NULL);
        g_autofree char *folder = g_path_get_dirname(path);
        assert_int_equal(g_mkdir_with_parents(folder, 0700), 0);
        shell_write_file(path, files[1]);
    }
    size_t limit = cgroup_memory_limit(root);
    g_autofree char *quoted = g_shell_quote(root);
    g_auto(Reply) removal = shell("rm -r %s", quoted);
    assert_int_equal(removal.status, 0);
    return limit;
}

#define LIMIT_WITH(...) limit_with((const char *const[]){__VA_ARGS__, NULL})

static void the_least_of_the_ancestors_counts(void **state G_GNUC_UNUSED) {
    assert_int_equal(LIMIT_WITH("proc/self/cgroup", "0::/slurm/job/step\n",
                                "sys/fs/cgroup/slurm/memory.max", "9000\n",
                                "sys/fs/cgroup/slurm/job/memory.max", "5000\n",
                                "sys/fs/cgroup/slurm/job/step/memory.max", "max\n",
                                "sys/fs/cgroup/slurm/other/memory.max", "10\n"),
                     5000);
    assert_int_equal(LIMIT_WITH("proc/self/cgroup", "5:cpu:/other\n4:pids,memory:/a/b:c\n0::/\n",
                                "sys/fs/cgroup/memory/memory.limit_in_bytes",
                                "9223372036854771712\n",
                                "sys/fs/cgroup/memory/a/b:c/memory.limit_in_bytes", "7000\n",
                                "sys/fs/cgroup/memory/other/memory.limit_in_bytes", "10\n"),
                     7000);
    assert_int_equal(
        LIMIT_WITH("proc/self/cgroup", "0::/a\n", "sys/fs/cgroup/a/memory.max", "max\n"), SIZE_MAX);
}

static void a_container_sees_a_part_of_the_tree(void **state G_GNUC_UNUSED) {
    assert_int_equal(LIMIT_WITH("sys/fs/cgroup/memory.max", "3000\n"), 3000);
    assert_int_equal(LIMIT_WITH("proc/self/cgroup", "0::/box/job\n", "proc/self/mountinfo",
                                "30 20 0:26 /box /my\\040groups rw shared:4 - cgroup2 none rw\n",
                                "my groups/memory.max", "3000\n", "my groups/job/memory.high",
                                "2000\n"),
                     2000);
}

int main(void) {
    const struct CMUnitTest tests[] = {cmocka_unit_test(the_least_of_the_ancestors_counts),
                                       cmocka_unit_test(a_container_sees_a_part_of_the_tree)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
