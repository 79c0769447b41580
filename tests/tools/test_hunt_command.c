// hunt as a long job: its journal, and its ranks where qrw-mpi was built.
#include "tests/tools/program_test.h"

#define GROWTH "hunt --letters 2 --growth --json"
#define HUNT "hunt --letters 3 --class 4,4 -p 5 --json"
#define LONG_HUNT "hunt --letters 4 --class 3,3 -p 3 --json"

// All ranks are on this machine, and talk through its memory.
#define MPIRUN                                                                                     \
    "OMPI_ALLOW_RUN_AS_ROOT=1 OMPI_ALLOW_RUN_AS_ROOT_CONFIRM=1 ASAN_OPTIONS=detect_leaks=0 "       \
    "mpirun --oversubscribe --mca btl self,vader --mca oob_tcp_if_include lo "

static void assert_same_output(const char *command, const char *reference) {
    g_auto(Reply) expected = shell("qrw %s", reference);
    assert_int_equal(expected.status, 0);
    assert_prints(command, expected.out);
}

static void the_best_system_checks_and_verifies(void **state) {
    (void)state;
    json_auto_t *result =
        shell_json(0, "qrw hunt --letters 3 --class 4,3 -p 4 --json | tee hunt.json");
    assert_member(result, "complete", "true");
    assert_member(result, "tables", "'4447'");
    assert_member(result, "up_to_renaming", "'792'");
    assert_member(result, "best.steps", "10");
    json_auto_t *check = shell_json(
        0, "qrw hunt --letters 3 -p 4 -o best.qrw >/dev/null && qrw check best.qrw --json");
    assert_member(check, "normalisation", "'proved'");
    json_auto_t *verified = shell_json(0, "qrw verify best.qrw hunt.json --json");
    json_auto_t *search = shell_json(3, "qrw hunt --letters 6 -p 4 --time 0.2 --json");
    assert_member(search, "complete", "false");
}

static void a_journal_resumes_from_any_cut(void **state) {
    (void)state;
    assert_same_output("qrw " HUNT " --journal whole --threads 1", HUNT);
    static const char *const damage[] = {"head -c 0", "head -c 20",      "head -n 1", "head -c -7",
                                         "head -n 4", "sed '3s/ ./ 9/'", "cat"};
    for (size_t i = 0; i < G_N_ELEMENTS(damage); i++) {
        g_autofree char *command =
            g_strdup_printf("%s <whole >cut && qrw " HUNT " --journal cut --threads 3", damage[i]);
        assert_same_output(command, HUNT);
    }
    assert_prints("cmp whole cut", ""); // nothing was done again
    assert_fails(2, "(trap '' XFSZ; ulimit -f 1; qrw " LONG_HUNT " --journal full)",
                 "cannot write the journal");
    assert_same_output("qrw " LONG_HUNT " --journal full", LONG_HUNT);
}

static void another_journal_is_left_alone(void **state) {
    (void)state;
    assert_prints("qrw " HUNT " --journal first >/dev/null && head -c -3 first | tee torn >copy",
                  "");
    assert_fails(2, "qrw hunt --letters 3 --class 4,4 -p 4 --journal torn", "of other arguments");
    assert_fails(2, "sed '1s/ 1 / 9 /' first >later && qrw " HUNT " --journal later", "version");
    assert_fails(2, "printf notes >notes && qrw " HUNT " --journal notes", "no journal");
    assert_prints("cmp torn copy && cat notes", "notes");
}

static void a_census_of_growth_verifies_and_resumes(void **state) {
    (void)state;
    assert_prints("qrw hunt --letters 2 --growth -o greatest.qrw >/dev/null && qrw " GROWTH
                  " >degrees.json && "
                  "qrw verify greatest.qrw degrees.json | grep -c 'bound of degree 2'",
                  "4\n");
    assert_prints("qrw " GROWTH " --journal degrees >/dev/null && head -n 2 degrees >begun", "");
    assert_same_output("qrw " GROWTH " --journal begun --threads 1", GROWTH);
    assert_fails(2, "qrw hunt --letters 2 --journal degrees", "of other arguments");
    assert_fails(2, "qrw " GROWTH " --cycle", "for all lengths");
}

static void skip_without_mpi(void) {
    g_autofree char *program = g_find_program_in_path("qrw-mpi");
    g_autofree char *launcher = g_find_program_in_path("mpirun");
    if (!program || !launcher)
        skip();
}

static void ranks_give_what_threads_give(void **state) {
    (void)state;
    skip_without_mpi();
    assert_same_output(MPIRUN "-n 1 qrw-mpi " HUNT, HUNT);
    static const char *const commands[] = {HUNT " --cycle", GROWTH,
                                           "compare braid:4 -p 6,40 --samples 3000 --json",
                                           "worst braid:3 -p 7 --method search --memory 1G --json"};
    for (size_t i = 0; i < G_N_ELEMENTS(commands); i++) {
        g_autofree char *command = g_strdup_printf(MPIRUN "-n 3 qrw-mpi %s", commands[i]);
        assert_same_output(command, commands[i]);
    }
}

// Each rank leaves its process number in a file, so that only this job's rank is killed.
static void a_killed_rank_loses_nothing(void **state) {
    (void)state;
    skip_without_mpi();
    g_auto(Reply) killed =
        shell(MPIRUN "-n 3 sh -c 'echo $$ >rank$OMPI_COMM_WORLD_RANK; exec qrw-mpi " LONG_HUNT
                     " --journal ranks' & job=$!\n"
                     "for i in $(seq 3000); do [ -f ranks ] && [ $(wc -l <ranks) -gt 5 ] && break; "
                     "sleep 0.01; done; kill -9 $(cat rank2); wait $job");
    assert_int_not_equal(killed.status, 0);
    assert_same_output(MPIRUN "-n 2 qrw-mpi " LONG_HUNT " --journal ranks", LONG_HUNT);
}

int main(void) {
    const struct CMUnitTest tests[] = {cmocka_unit_test(the_best_system_checks_and_verifies),
                                       cmocka_unit_test(a_journal_resumes_from_any_cut),
                                       cmocka_unit_test(a_census_of_growth_verifies_and_resumes),
                                       cmocka_unit_test(another_journal_is_left_alone),
                                       cmocka_unit_test(ranks_give_what_threads_give),
                                       cmocka_unit_test(a_killed_rank_loses_nothing)};
    return RUN_PROGRAM_TESTS(tests);
}
