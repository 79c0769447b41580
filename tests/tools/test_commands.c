// The JSON and the exit statuses of show, check, run, cycles and worst: scripts depend on them.
#include "tests/tools/program_test.h"

static void show_lists_letters_and_rules(void **state) {
    (void)state;
    json_auto_t *shown = shell_json(0, "qrw show braid:2 --json");
    assert_member(shown, "",
                  "{'letters': ['1', 's1'], 'neutral': '1', 'rules': [{'left': ['1', 's1'], "
                  "'right': ['s1', '1']}]}");
    json_auto_t *erased = shell_json(0, "qrw show braid:3 | qrw check - --erase-neutral --json");
    assert_member(erased, "rules", "12");
    assert_member(erased, "bound", "'quadratic'");
}

static void check_tells_proved_from_checked(void **state) {
    (void)state;
    // Transducers prove one half of these rules only from the left, and the other from the right.
    json_auto_t *checked =
        shell_json(0, "qrw check 'ac->cc, ba->cc, bb->ab, bc->cc, ca->ab, cb->ab, "
                      "zx->zz, xy->zz, yy->yx, zy->zz, xz->yx, yz->yx' -p 5 --json");
    assert_member(checked, "normalisation", "'checked'");
    assert_member(checked, "checked_length", "5");
    assert_member(checked, "left_cancellative", "null");
    json_auto_t *cycling = shell_json(0, "qrw check cycle44 --json");
    assert_member(cycling, "class", "[4, 4]");
    assert_member(cycling, "normalisation", "'proved'");
    assert_member(cycling, "certificate.kind", "'transducer'");
    assert_member(cycling, "counterexamples.left_domino.word", "['b`', 'c', 'd']");
    json_auto_t *proved = shell_json(0, "qrw check ladder:4 --json");
    assert_member(proved, "normalisation", "'proved'");
    assert_member(proved, "left_domino", "true");
    assert_member(proved, "right_domino", "false");
    json_auto_t *refuted = shell_json(0, "echo 'zy -> yz, yx -> xy' | qrw check - --json");
    assert_member(refuted, "class", "null");
    assert_member(refuted, "counterexamples.normalisation",
                  "{'word': ['z', 'y', 'x'], 'normal_forms': [['y', 'z', 'x'], ['z', 'x', 'y']]}");
}

static void garside_needs_no_condition(void **state) {
    (void)state;
    json_auto_t *affine = shell_json(0, "qrw show artin:~A2 | qrw check - --json");
    assert_member(affine, "left_cancellative", "true");
    assert_member(affine, "garside", "'yes'");
    assert_member(affine, "delta", "null");
    json_auto_t *braids = shell_json(0, "qrw check braid:3 --json");
    assert_member(braids, "delta", "'s1s2s1'");
    json_auto_t *absorbs = shell_json(0, "qrw check 'ab -> aa' --json");
    assert_member(absorbs, "left_weighted", "true");
    assert_member(absorbs, "garside", "'no'");
    assert_member(absorbs, "counterexamples.left_cancellative",
                  "{'letter': 'a', 'words': [['a'], ['b']]}");
}

static void only_a_declared_neutral_letter_is_one(void **state) {
    (void)state;
    const char *commands[] = {"qrw check lex:2 --json", "qrw check average:2 --json",
                              "qrw check lex:5000 --json"};
    for (size_t i = 0; i < G_N_ELEMENTS(commands); i++) {
        json_auto_t *result = shell_json(0, commands[i]);
        assert_member(result, "left_weighted", "false");
        assert_member(result, "garside", "'no'");
    }
    json_auto_t *declared = shell_json(0, "qrw show braid:2 | qrw check - --json");
    assert_member(declared, "garside", "'yes'");
}

static void other_letters_hide_no_defect(void **state) {
    (void)state;
    json_auto_t *result =
        shell_json(0, "{ echo letters: $(seq -f x%%g 300) $(seq -f y%%g 300) a b c; "
                      "seq 300 | sed 's/.*/y& x& -> x& y&/'; "
                      "echo 'aa -> ba, ab -> ba, ac -> ba, bb -> cb, bc -> ba, cc -> ca'; } | qrw "
                      "check - --json");
    assert_member(result, "counterexamples.normalisation.word", "['a', 'a', 'a', 'a']");
    assert_member(result, "class", "null");
    assert_prints("qrw check cycle44 -p 4 | grep ^class", "class          (4,4), exact\n");
}

static void a_large_family_is_checked_by_its_theorem(void **state) {
    (void)state;
    json_auto_t *affine = shell_json(0, "qrw check artin:~D4 --json");
    assert_member(affine, "class", "[4, 3]");
    assert_member(affine, "right_domino", "false");
    assert_member(affine, "left_weighted", "true");
    assert_member(affine, "rules", "null");
    json_auto_t *klein = shell_json(0, "qrw check klein --json");
    assert_member(klein, "class", "[3, 3]");
    assert_member(klein, "garside", "'yes'");
    assert_member(klein, "letters", "null");
    json_auto_t *erased = shell_json(0, "qrw check dual-braid:8 --erase-neutral --json");
    assert_member(erased, "letters", "1429");
    assert_member(erased, "length_preserving", "null");
    json_auto_t *ladder = shell_json(0, "qrw check ladder:5000 --json");
    assert_member(ladder, "class_at_most", "[4, 3]");
    assert_member(ladder, "bound", "'exponential'");
}

static void advice_names_only_what_works(void **state) {
    (void)state;
    assert_prints("qrw termination average:5000 | tail -n 1",
                  "There are too many rules to list, so nothing else was tried.\n");
    assert_prints("{ echo 'abc -> cba' | qrw worst - -p 20 --strategy leftmost --method dense "
                  "--memory 1M --time 1 || "
                  "true; } | grep -c symbolic || true",
                  "0\n");
}

static void run_reports_each_outcome(void **state) {
    (void)state;
    json_auto_t *normal = shell_json(0, "qrw run ladder:10 x9^10 --json");
    assert_member(normal, "steps", "1013");
    assert_member(normal, "bounds",
                  "{'quadratic': 45, 'exponential': 1013, 'applies': 'exponential'}");
    json_auto_t *limit = shell_json(3, "qrw run ladder:60 x59^60 --max-steps 1e3 --json");
    assert_member(limit, "outcome", "'limit'");
    assert_member(limit, "bounds.exponential", "null");
    json_auto_t *cycle =
        shell_json(0, "echo 'a -> b, b -> c, c -> b' | qrw run - a --trace --json");
    assert_member(cycle, "cycle",
                  "{'entry': 1, 'length': 2, 'witness': {'kind': 'cycle', 'start': ['b'], "
                  "'positions': [1, 1]}}");
    assert_member(cycle, "witness.positions", "[1, 1, 1]");
    json_auto_t *stopped = shell_json(0, "qrw run cycle44 abcd --positions 2,1,3 --json");
    assert_member(stopped, "outcome", "'stopped'");
    assert_member(stopped, "steps", "2");
}

static void a_witness_names_rules_where_positions_do_not(void **state) {
    (void)state;
    shell_write_file("two.qrw", "ab -> ba\nab -> cc\ncc -> dd\n");
    json_auto_t *longest =
        shell_json(0, "qrw run two.qrw ab --strategy adversarial --trace --json");
    assert_member(
        longest, "witness",
        "{'kind': 'sequence', 'start': ['a', 'b'], 'positions': [1, 1], 'rules': [2, 3]}");
    assert_member(longest, "exact", "true");
    json_auto_t *chosen = shell_json(0, "qrw run two.qrw ab --positions 1:2,1 --json");
    assert_member(chosen, "end", "['d', 'd']");
}

static void cycles_and_worst_give_witnesses(void **state) {
    (void)state;
    json_auto_t *found = shell_json(0, "qrw cycles cycle44 --all --json");
    assert_member(found, "witness",
                  "{'kind': 'cycle', 'start': ['a', 'b', 'c', 'd'], 'positions': [1, 3, 2]}");
    assert_int_equal(json_array_size(json_object_get(found, "cycles")), 2);
    json_auto_t *none = shell_json(0, "qrw cycles cycle44 -p 3 --json");
    assert_member(none, "found", "false");
    assert_member(none, "searched_to", "3");
    json_auto_t *worst = shell_json(0, "qrw worst cycle44 -p 3,4 --json");
    assert_member(worst, "results.0.words", "'2'");
    assert_member(worst, "results.1.steps", "null");
    assert_member(worst, "results.1.infinite", "true");
}

static void mistakes_are_named(void **state) {
    (void)state;
    shell_write_file("bad.qrw", "a b -> b a\nb c c b\n");
    assert_fails(2, "qrw check bad.qrw", "bad.qrw:2:");
    assert_fails(2, "qrw wrost lex:3", "did you mean 'worst'?");
    assert_fails(2, "qrw check briad:3", "did you mean 'braid'?");
    assert_fails(2, "qrw run lex:3 a1 --strategy leftmots", "did you mean 'leftmost'?");
    assert_fails(2, "qrw run lex:3 a1 --strat random", "did you mean '--strategy'?");
    assert_fails(2, "qrw run lex:3 a2 a1", "unexpected argument 'a1'");
    assert_fails(2, "qrw run lex:3", "WORD is missing");
    assert_fails(2, "qrw run lex:3 'a2 a1' --positions 2", "no rule can start at position 2");
    assert_fails(2, "qrw worst lex:3 -p 5..2", "rising range");
    assert_fails(2, "qrw worst lex:3 -p 3 -o table.xls", "cannot write '.xls'");
    assert_fails(2, "qrw check lex:99999999999", "from 1 to 1000000");
    assert_fails(2, "qrw worst lex:1 -p 1 --erase-neutral", "would leave no letters");
    assert_prints("echo 'x -> yxy' | qrw run - x --strategy delta --trace --json || echo $?",
                  "2\n");
    assert_fails(
        2, "echo 'zy -> yz, yx -> xy' | tee two.qrw | qrw show - --json | qrw verify two.qrw -",
        "no witness");
    assert_fails(3, "qrw check average:5000", "needs the whole table");
    assert_fails(3, "qrw worst lex:8 -p 12 --method dense --memory 1G --json",
                 "--memory 64G would hold");
}

static void output_is_whole_or_absent(void **state) {
    (void)state;
    shell_write_file("kept.json", "old");
    assert_fails(2, "qrw run lex:3 a9 -o kept.json", "a9");
    assert_prints("cat kept.json; ls -A | grep -c '^.qrw' || true", "old0\n");
    assert_fails(2, "qrw show lex:40 > /dev/full", "No space left");
    assert_prints("qrw run ladder:40 x39^40 --trace 2>&1 | head -n 1", "step  position  word\n");
    assert_prints("echo '=x y -> y =x' | qrw worst - -p 2 --csv | cut -d, -f11", "start\n'=x y\n");
}

static void an_option_that_would_do_nothing_is_refused(void **state) {
    (void)state;
    assert_fails(2, "qrw worst lex:2 -p 3 --histogram -o t.tex",
                 "--histogram has no place in a .tex");
    assert_fails(2, "qrw cycles cycle44 --all -o g.dot", "--all has no place in a .dot");
    assert_fails(2, "qrw explore cycle44 ab --distribution -o g.html",
                 "--distribution has no place");
    assert_fails(2, "qrw explore cycle44 abcd --max-length 3", "has 4 letters already");
    assert_fails(2, "qrw run cycle44 abcd --max-length 3", "has 4 letters already");
    assert_prints("qrw worst lex:2 -p 2,3 --histogram --csv",
                  "p,steps,words\n2,0,3\n2,1,1\n3,0,4\n3,1,2\n3,2,2\n");
}

static void check_gives_the_shape_of_the_system_without_its_neutral_letter(void **state) {
    (void)state;
    json_auto_t *result = shell_json(0, "qrw check braid:3 --erase-neutral --json");
    assert_member(result, "length_preserving", "false");
    assert_member(result, "normal_words.1", "'13'");
    assert_member(result, "class", "[3, 3]");
}

static void a_normal_form_with_inverses_reads_back(void **state) {
    (void)state;
    assert_prints("w='s1 s2^-3 s3'; qrw equal braid:4 \"$w\" \"$(qrw normalize braid:4 \"$w\" | "
                  "sed -n 's/^as a word//p')\" | cut -c1-5",
                  "equal\n");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(an_option_that_would_do_nothing_is_refused),
        cmocka_unit_test(check_gives_the_shape_of_the_system_without_its_neutral_letter),
        cmocka_unit_test(a_normal_form_with_inverses_reads_back),
        cmocka_unit_test(show_lists_letters_and_rules),
        cmocka_unit_test(garside_needs_no_condition),
        cmocka_unit_test(check_tells_proved_from_checked),
        cmocka_unit_test(only_a_declared_neutral_letter_is_one),
        cmocka_unit_test(other_letters_hide_no_defect),
        cmocka_unit_test(a_large_family_is_checked_by_its_theorem),
        cmocka_unit_test(advice_names_only_what_works),
        cmocka_unit_test(run_reports_each_outcome),
        cmocka_unit_test(a_witness_names_rules_where_positions_do_not),
        cmocka_unit_test(cycles_and_worst_give_witnesses),
        cmocka_unit_test(mistakes_are_named),
        cmocka_unit_test(output_is_whole_or_absent)};
    return RUN_PROGRAM_TESTS(tests);
}
