// The public interface, used as a program outside the project would use it.
#include <qrw/qrw.h>

#include <setjmp.h>
#include <stdarg.h>
#include <string.h>

#include <cmocka.h>

static QrwSystem *load(const char *name) {
    QrwSystem *system = qrw_system_load(name, NULL, NULL);
    assert_non_null(system);
    return system;
}

static void assert_word(const QrwSystem *system, const QrwLetter *word, size_t length,
                        const char *expected) {
    char *text = qrw_word_print(system, word, length, NULL);
    assert_string_equal(text, expected);
    qrw_free(text);
}

static void assert_input_error(QrwError **error, const char *part) {
    assert_int_equal(qrw_error_kind(*error), QRW_ERROR_INPUT);
    assert_non_null(strstr(qrw_error_message(*error), part));
    qrw_error_free(*error);
    *error = NULL;
}

static QrwRun *run_text(QrwSystem *system, const char *text, const char *strategy,
                        const QrwOptions *options) {
    size_t length = 0;
    QrwLetter *word = qrw_word_read(system, text, &length, NULL);
    assert_non_null(word);
    QrwRun *run = qrw_run(system, word, length, strategy, options, NULL);
    assert_non_null(run);
    qrw_free(word);
    return run;
}

static void runs_end_as_they_say(void **state) {
    (void)state;
    QrwSystem *system = qrw_system_read("letters: a b c\nba -> ab\ncc -> cc", NULL);
    assert_int_equal(qrw_letter_count(system), 3);
    assert_string_equal(qrw_letter_name(system, 1), "b");
    QrwOptions *options = qrw_options_new();
    qrw_options_set_max_steps(options, 7);
    const struct {
        const char *start, *end;
        QrwOutcome outcome;
        uint64_t steps, cycle_length;
    } cases[] = {
        {"b^2 a^3", "aaabb", QRW_OUTCOME_NORMAL, 6, 0},
        {"bacc", "abcc", QRW_OUTCOME_CYCLE, 2, 1},
        {"b a^8", "aaaaaaaba", QRW_OUTCOME_LIMIT, 7, 0},
        {"", "ε", QRW_OUTCOME_NORMAL, 0, 0},
    };
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        QrwRun *run = run_text(system, cases[i].start, "leftmost", options);
        assert_int_equal(qrw_run_outcome(run), cases[i].outcome);
        assert_int_equal(qrw_run_steps(run), cases[i].steps);
        assert_int_equal(qrw_run_cycle_length(run), cases[i].cycle_length);
        size_t length = 0;
        const QrwLetter *end = qrw_run_end(run, &length);
        assert_word(system, end, length, cases[i].end);
        qrw_run_free(run);
    }
    qrw_options_free(options);
    qrw_system_free(system);
}

static size_t choose_last(void *context, const QrwLetter *word, size_t length,
                          const QrwRedex *redexes, size_t count) {
    (void)context, (void)word, (void)length, (void)redexes;
    return count - 1;
}

// Takes the redexes at the positions of a string in turn, then stops.
static size_t choose_by_list(void *context, const QrwLetter *word, size_t length,
                             const QrwRedex *redexes, size_t count) {
    (void)word, (void)length;
    const char **next = context;
    if (!**next)
        return QRW_STOP;
    size_t position = (size_t)(*(*next)++ - '0'), index = 0;
    while (index < count && redexes[index].position != position)
        index++;
    return index;
}

// Takes the first redex whose rule changes one letter of two, which keeps cycle44 in its cycle.
static size_t choose_gently(void *context, const QrwLetter *word, size_t length,
                            const QrwRedex *redexes, size_t count) {
    (void)context, (void)length;
    for (size_t i = 0; i < count; i++) {
        const QrwLetter *left = word + redexes[i].position - 1, *right = redexes[i].replacement;
        assert_true(redexes[i].length == 2 && redexes[i].replacement_length == 2);
        assert_in_range(redexes[i].rule, 1, 5);
        if (left[0] == right[0] || left[1] == right[1])
            return i;
    }
    return 0;
}

static QrwRun *run_custom(QrwSystem *system, const char *text, QrwStrategy strategy,
                          const QrwOptions *options, QrwError **error) {
    size_t length = 0;
    QrwLetter *word = qrw_word_read(system, text, &length, NULL);
    QrwRun *run = qrw_run_custom(system, word, length, &strategy, options, error);
    qrw_free(word);
    return run;
}

static void assert_run(QrwRun *run, QrwOutcome outcome, uint64_t steps, uint64_t cycle_length) {
    assert_non_null(run);
    assert_int_equal(qrw_run_outcome(run), outcome);
    assert_int_equal(qrw_run_steps(run), steps);
    assert_int_equal(qrw_run_cycle_length(run), cycle_length);
    qrw_run_free(run);
}

static void a_callers_strategy_picks_the_steps(void **state) {
    (void)state;
    QrwSystem *system = load("cycle44");
    const char *list = "132132";
    QrwStrategy listed = {.choose = choose_by_list, .context = (void *)&list};
    assert_run(run_custom(system, "abcd", listed, NULL, NULL), QRW_OUTCOME_STOPPED, 6, 0);
    list = "2";
    QrwError *error = NULL;
    assert_null(run_custom(system, "abcd", listed, NULL, &error));
    assert_input_error(&error, "chose index 2, but the last is 1");

    QrwStrategy gentle = {.choose = choose_gently, .memoryless = true};
    assert_run(run_custom(system, "abcd cd", gentle, NULL, NULL), QRW_OUTCOME_CYCLE, 6, 3);
    gentle.memoryless = false;
    assert_run(run_custom(system, "abcd", gentle, NULL, NULL), QRW_OUTCOME_LIMIT, 1001600, 0);
    qrw_system_free(system);
}

static void a_callers_rightmost_is_the_built_in_one(void **state) {
    (void)state;
    const char *const systems[] = {"ba -> ab, cb -> bc, ca -> ac", "ab -> ba, ba -> ac, ac -> ab",
                                   "ab -> bba, cc -> , bc -> a", "aa -> aab, cb -> c"};
    QrwOptions *options = qrw_options_new();
    qrw_options_set_max_steps(options, 200);
    for (unsigned i = 0; i < 4 * 243; i++) {
        QrwSystem *system = qrw_system_read(systems[i % 4], NULL);
        char text[6] = {0};
        for (unsigned k = 0, rank = i / 4; k < 5; k++, rank /= 3)
            text[k] = (char)('a' + rank % 3);
        qrw_options_set_trace(options, i % 3 == 0);
        QrwRun *expected = run_text(system, text, "rightmost", options);
        QrwStrategy last = {.choose = choose_last, .memoryless = true};
        assert_run(run_custom(system, text, last, options, NULL), qrw_run_outcome(expected),
                   qrw_run_steps(expected), qrw_run_cycle_length(expected));
        qrw_run_free(expected);
        qrw_system_free(system);
    }
    qrw_options_free(options);
}

static void a_traced_run_has_a_witness(void **state) {
    (void)state;
    QrwOptions *options = qrw_options_new();
    qrw_options_set_trace(options, true);
    const char *const names[] = {"braid:3", "braid:6"};
    for (size_t i = 0; i < 2; i++) {
        QrwSystem *system = load(names[i]);
        QrwRun *run = run_text(system, "s1 s2 s1", "adversarial", options);
        assert_true(qrw_run_is_longest(run));
        // Listing the rules must not change what the witness means.
        qrw_cycles_free(qrw_cycles(system, 1, NULL, NULL));
        const QrwWitness *witness = qrw_run_witness(run);
        assert_int_equal(qrw_witness_steps(witness), 3);
        size_t length = 0;
        QrwLetter *end = qrw_witness_word(witness, system, 3, &length);
        assert_word(system, end, length, "s1s2s1 1 1");
        qrw_free(end);
        qrw_run_free(run);

        run = run_text(system, "s1 s2 s1", "leftmost", NULL);
        assert_false(qrw_run_is_longest(run));
        assert_null(qrw_run_witness(run));
        qrw_run_free(run);
        qrw_system_free(system);
    }
    qrw_options_free(options);
}

static void the_counterexample_has_a_class_and_a_cycle(void **state) {
    (void)state;
    QrwSystem *system = load("cycle44");
    QrwClass found;
    assert_true(qrw_class(system, NULL, &found, NULL));
    assert_int_equal(found.normalisation, QRW_NORMALISATION_PROVED);
    assert_true(found.left == 4 && found.right == 4);

    QrwCycles *cycles = qrw_cycles(system, 3, NULL, NULL);
    assert_null(qrw_cycles_witness(cycles));
    assert_int_equal(qrw_cycles_searched_to(cycles), 3);
    qrw_cycles_free(cycles);

    cycles = qrw_cycles(system, 6, NULL, NULL);
    assert_true(qrw_cycles_is_exact(cycles));
    const QrwWitness *witness = qrw_cycles_witness(cycles);
    assert_int_equal(qrw_witness_steps(witness), 3);
    assert_int_equal(qrw_witness_position(witness, 2), 2);
    assert_int_equal(qrw_witness_position(witness, 3), 0);
    assert_in_range(qrw_witness_rule(witness, 2), 1, 5);
    size_t length = 0;
    QrwLetter *end = qrw_witness_word(witness, system, 3, &length);
    assert_word(system, end, length, "abcd");
    assert_null(qrw_witness_word(witness, system, 4, &length));
    qrw_free(end);
    qrw_cycles_free(cycles);
    qrw_system_free(system);
}

static void a_class_proves_that_there_is_no_cycle(void **state) {
    (void)state;
    QrwSystem *system = qrw_system_erase_neutral(load("braid:3"), NULL);
    QrwClass found;
    assert_true(qrw_class(system, NULL, &found, NULL));
    assert_true(found.normalisation == QRW_NORMALISATION_PROVED && found.left == 3 &&
                !found.partial);
    QrwCycles *cycles = qrw_cycles(system, 3, NULL, NULL);
    assert_true(qrw_cycles_is_exact(cycles) && !qrw_cycles_witness(cycles));
    assert_int_equal(qrw_cycles_searched_to(cycles), SIZE_MAX);
    qrw_cycles_free(cycles);
    qrw_system_free(system);
}

static void assert_worst(const char *name, const char *strategy, uint64_t steps) {
    QrwSystem *system = load(name);
    QrwOptions *options = qrw_options_new();
    qrw_options_set_seed(options, 1);
    qrw_options_set_threads(options, 2);
    qrw_options_set_seconds(options, 600);
    qrw_options_set_memory(options, 64 << 20);
    QrwWorst *worst = qrw_worst(system, 4, strategy, options, NULL);
    assert_true(qrw_worst_is_exact(worst));
    assert_int_equal(qrw_worst_steps(worst), steps);
    if (steps != UINT64_MAX)
        assert_int_equal(qrw_witness_steps(qrw_worst_witness(worst)), steps);
    qrw_worst_free(worst);
    qrw_options_free(options);
    qrw_system_free(system);
}

static void worst_cases_are_exact(void **state) {
    (void)state;
    assert_worst("ladder:4", NULL, 11);
    assert_worst("ladder:4", "leftmost", 11);
    assert_worst("lex:4", "rightmost", 6);
    assert_worst("cycle44", NULL, UINT64_MAX);
}

static void bad_input_is_an_error(void **state) {
    (void)state;
    QrwError *error = NULL;
    assert_null(qrw_system_load("no-such-system", NULL, NULL));
    assert_null(qrw_system_read("ab -> ba\n-> a", &error));
    assert_input_error(&error, "system:2:");
    // The XML parser quotes the first byte of this sign alone.
    assert_null(qrw_system_read("<problem><a¡/></problem>", &error));
    assert_null(strstr(qrw_error_message(error), "\xc2”"));
    assert_input_error(&error, "\uFFFD");
    QrwSystem *system = load("lex:2");
    size_t length = 0;
    assert_null(qrw_word_read(system, "a1 z", &length, &error));
    assert_input_error(&error, "word:1:4:");
    const QrwLetter word[] = {1, 2};
    assert_null(qrw_letter_name(system, 2));
    assert_null(qrw_word_print(system, word, 2, &error));
    assert_input_error(&error, "position 2");
    assert_null(qrw_run(system, word, 2, "leftmost", NULL, &error));
    assert_input_error(&error, "position 2");
    assert_null(qrw_run(system, word, 1, "lefmost", NULL, &error));
    assert_input_error(&error, "unknown strategy");
    assert_null(qrw_worst(system, SIZE_MAX, NULL, NULL, &error));
    assert_input_error(&error, "p must be");
    assert_null(qrw_worst(system, 3, "random", NULL, &error));
    assert_input_error(&error, "'random'");
    qrw_system_free(system);
}

static void sort_pair(void *calls, QrwLetter *s, QrwLetter *t) {
    QrwLetter least = *s < *t ? *s : *t;
    *t = *s + *t - least;
    *s = least;
    ++*(int *)calls;
}

static void swap_pair(void *context, QrwLetter *s, QrwLetter *t) {
    (void)context;
    QrwLetter first = *s;
    *s = *t;
    *t = first;
}

static void assert_letters(QrwSystem *system, size_t count) {
    assert_non_null(system);
    assert_int_equal(qrw_letter_count(system), count);
    qrw_system_free(system);
}

static void systems_are_derived(void **state) {
    (void)state;
    const char *const names[] = {"x", "y", "e"};
    int calls = 0;
    assert_letters(qrw_system_erase_neutral(
                       qrw_system_from_map(names, 3, 2, sort_pair, &calls, NULL, NULL), NULL),
                   2);
    assert_int_equal(calls, 9);
    QrwError *error = NULL;
    assert_null(qrw_system_from_map(names, 3, QRW_NO_LETTER, swap_pair, NULL, NULL, &error));
    assert_input_error(&error, "not idempotent");
    assert_null(qrw_system_from_map(names, 3, 0, sort_pair, &calls, NULL, &error));
    assert_input_error(&error, "not neutral");
    assert_letters(qrw_system_from_coxeter("[[1,5],[5,1]]", NULL, NULL), 10);
    assert_letters(qrw_system_from_presentation("<a,b | aba=bab>", NULL, NULL, NULL), 6);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(runs_end_as_they_say),
        cmocka_unit_test(a_callers_strategy_picks_the_steps),
        cmocka_unit_test(a_callers_rightmost_is_the_built_in_one),
        cmocka_unit_test(a_traced_run_has_a_witness),
        cmocka_unit_test(the_counterexample_has_a_class_and_a_cycle),
        cmocka_unit_test(a_class_proves_that_there_is_no_cycle),
        cmocka_unit_test(worst_cases_are_exact),
        cmocka_unit_test(systems_are_derived),
        cmocka_unit_test(bad_input_is_an_error),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
