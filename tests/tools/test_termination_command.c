#include "tests/tools/program_test.h"

static void the_answer_stands_alone_on_the_first_line(void **state) {
    (void)state;
    assert_prints("qrw termination chinese:3 | head -n 1", "YES\n");
    assert_prints("qrw termination braid:30 | head -n 1", "YES\n");
    assert_prints("qrw show artin:~A2 --erase-neutral | qrw termination - | head -n 1", "YES\n");
    assert_prints("qrw termination cycle44 | head -n 1", "NO\n");
    assert_prints("echo 'xy -> yyx' | qrw termination - --method loops --time 0.05 | head -n 1",
                  "MAYBE\n");
}

static void a_no_is_verified(void **state) {
    (void)state;
    shell_write_file("loop.srs", "(RULES x y -> y y x x)\n");
    json_auto_t *no = shell_json(0, "qrw termination loop.srs --json | tee no.json");
    assert_member(no, "answer", "'NO'");
    json_auto_t *verified = shell_json(0, "qrw verify loop.srs no.json --json");
    assert_member(verified, "verified", "true");
}

static void each_row_verifies_alone(void **state) {
    (void)state;
    shell_write_file("grows.qrw", "aa -> aba\n");
    json_auto_t *rows = shell_json(0, "qrw termination grows.qrw cycle44 --json");
    assert_member(rows, "results.0.certificate.kind", "'termination'");
    g_autofree char *row = json_dumps(json_array_get(json_object_get(rows, "results"), 0), 0);
    shell_write_file("row.json", row);
    json_auto_t *verified = shell_json(0, "qrw verify grows.qrw row.json --json");
    assert_member(verified, "verified", "true");
}

static void a_certified_proof_rests_on_no_class(void **state) {
    (void)state;
    json_auto_t *yes = shell_json(0, "qrw termination lex:3 --certified --json | tee yes.json");
    assert_member(yes, "certificate.kind", "'termination'");
    json_auto_t *verified = shell_json(0, "qrw verify lex:3 yes.json --json");
    assert_member(verified, "verified", "true");
}

static void cpf_needs_one_decided_system(void **state) {
    (void)state;
    assert_prints("echo 'aa -> aba' | qrw termination - -o yes.cpf >/dev/null 2>&1; "
                  "grep -c '<trsTerminationProof>' yes.cpf | grep -c '^[1-9]'",
                  "1\n");
    assert_fails(3, "qrw termination cycle44 --method proofs --time 0.05 -o maybe.cpf",
                 "no proof that CPF can state");
    assert_fails(2, "qrw termination cycle44 lex:3 -o two.cpf", "one system");
}

static void other_questions_use_the_prover(void **state) {
    (void)state;
    shell_write_file("heisenberg.qrw",
                     "aA -> ; Aa -> ; bB -> ; Bb -> ; cC -> ; Cc ->\n"
                     "ca -> ac; cb -> bc; ba -> abc; cA -> Ac; Ca -> aC; cB -> Bc; Cb -> bC\n"
                     "bA -> AbC; Ba -> aBC; CA -> AC; CB -> BC; BA -> ABc\n");
    json_auto_t *check = shell_json(0, "qrw check heisenberg.qrw --json | tee check.json");
    assert_member(check, "terminates", "true");
    assert_member(check, "confluent", "true");
    json_auto_t *verified = shell_json(0, "qrw verify heisenberg.qrw check.json --json");
    assert_member(verified, "verified", "true");
}

static void several_files_give_a_row_each(void **state) {
    (void)state;
    json_auto_t *rows = shell_json(2, "qrw termination cycle44 missing.ari lex:3 --json");
    assert_member(rows, "results.0.answer", "'NO'");
    assert_member(rows, "results.1.answer", "null");
    assert_member(rows, "results.2.answer", "'YES'");
    assert_prints(
        "qrw termination lex:2 cycle44 --csv",
        "answer,system,reason\nYES,lex:2,\"class (3,3)\"\nNO,cycle44,a cycle of 3 steps\n");
}

// Every command must return on rules that only grow.
static void general_rules_work_everywhere(void **state) {
    (void)state;
    shell_write_file("grow.qrw", "x -> yxy\n");
    json_auto_t *run = shell_json(3, "qrw run grow.qrw x --max-length 9 --json");
    assert_member(run, "limit", "'length'");
    json_auto_t *worst = shell_json(0, "qrw worst grow.qrw -p 2 --json");
    assert_member(worst, "results.0.infinite", "true");
    json_auto_t *cycles = shell_json(0, "qrw cycles grow.qrw --json");
    assert_member(cycles, "found", "false");
    json_auto_t *check = shell_json(0, "echo 'xyx -> y, yxy -> z' | qrw check - --json");
    assert_member(check, "class", "null");
    assert_member(check, "critical_pairs.0.joins", "false");
    assert_prints("qrw run grow.qrw x --strategy adversarial --trace --max-steps 0 --json | qrw "
                  "verify grow.qrw - >/dev/null; echo ${PIPESTATUS[*]}",
                  "3 0\n");
}

static void a_number_after_the_system_is_the_time(void **state) {
    (void)state;
    assert_prints("qrw termination lex:3 60 | head -n 1", "YES\n");
    shell_write_file("61", "a -> aa");
    json_auto_t *both = shell_json(0, "qrw termination lex:3 61 --json");
    assert_member(both, "results.1.answer", "'NO'");
}

int main(void) {
    const struct CMUnitTest tests[] = {cmocka_unit_test(a_number_after_the_system_is_the_time),
                                       cmocka_unit_test(the_answer_stands_alone_on_the_first_line),
                                       cmocka_unit_test(a_no_is_verified),
                                       cmocka_unit_test(cpf_needs_one_decided_system),
                                       cmocka_unit_test(each_row_verifies_alone),
                                       cmocka_unit_test(a_certified_proof_rests_on_no_class),
                                       cmocka_unit_test(other_questions_use_the_prover),
                                       cmocka_unit_test(several_files_give_a_row_each),
                                       cmocka_unit_test(general_rules_work_everywhere)};
    return RUN_PROGRAM_TESTS(tests);
}
