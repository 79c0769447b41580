// The library answers every question as the program does, whatever was asked before.
#include "tests/tools/program_test.h"

#include <qrw/qrw.h>

typedef struct {
    const char *question, *system;
    const char *arguments[3];
    const char *options[3][2];
} Asking;

static const Asking ASKINGS[] = {
    {"systems", NULL, .arguments = {NULL}},
    {"show", "braid:3", .options = {{"erase-neutral"}}},
    {"derive", .options = {{"presentation", "<a,b | aba=bab>"}}},
    {"check", "cycle44", .options = {{"p", "4"}}},
    {"run", "aa -> b, aa -> c", {"aaaa"}, {{"trace"}}},
    {"run", "braid:5", {"s2 s1 s2 s2"}, {{"strategy", "random"}, {"seed", "3"}}},
    {"normalize", "braid:5", .arguments = {"s1 s2^-1"}},
    {"equal", "braid:3", .arguments = {"s1", "s2"}},
    {"normalize", "braid:5", {"s1 s2^-1"}, {{"symmetric"}}},
    {"divides", "artin:~A2", {"s1", "s2 s1"}, {{"right"}}},
    {"gcd", "braid:5", .arguments = {"s1 s2 s1", "s2 s2"}},
    {"lcm", "artin:~A2", .arguments = {"s1", "s2 s3"}},
    {"explore", "lex:3", .arguments = {"a3 a2 a1"}},
    {"explore", "cycle44", .arguments = {"abcd"}},
    {"cycles", "cycle44", .options = {{"all"}}},
    {"worst", "ladder:3", .options = {{"p", "2..5"}}},
    {"compare", "lex:3", .options = {{"p", "3,4"}, {"samples", "5"}}},
    {"termination", "cycle44", .arguments = {NULL}},
    {"termination", "cycle44", .arguments = {"lex:3"}},
    {"hunt", .options = {{"letters", "2"}}},
    {"verify", "cycle44", .arguments = {"cycles.json"}},
};

static QrwAnswer *ask(QrwSystem *system, const Asking *asking) {
    QrwOptions *options = qrw_options_new();
    for (size_t i = 0; asking->options[i][0]; i++)
        assert_true(qrw_options_set(options, asking->options[i][0], asking->options[i][1], NULL));
    QrwAnswer *answer = qrw_ask(system, asking->question, asking->arguments, options, NULL);
    qrw_options_free(options);
    assert_non_null(answer);
    return answer;
}

static void append_argument(GString *command, const char *argument) {
    g_autofree char *quoted = argument ? g_shell_quote(argument) : NULL;
    g_string_append_printf(command, " %s", quoted ? quoted : "");
}

static void assert_as_the_program(const Asking *asking, const QrwAnswer *answer,
                                  const char *format) {
    g_autoptr(GString) command = g_string_new(asking->question);
    append_argument(command, asking->system);
    for (size_t i = 0; asking->arguments[i]; i++)
        append_argument(command, asking->arguments[i]);
    for (size_t i = 0; asking->options[i][0]; i++) {
        const char *name = asking->options[i][0];
        g_string_append_printf(command, " %s%s", name[1] ? "--" : "-", name);
        append_argument(command, asking->options[i][1]);
    }
    g_auto(Reply) reply = shell(
        "rm -f out.*; qrw %s -o out.%s >/dev/null; s=$?; cat out.*; exit $s", command->str, format);
    char *text = qrw_answer_text(answer, format, NULL);
    assert_string_equal(text ? text : "", reply.out);
    assert_int_equal(text ? qrw_answer_status(answer) : QRW_STATUS_BAD_INPUT, reply.status);
    qrw_free(text);
}

static void every_question_answers_as_the_program_does(void **state) {
    (void)state;
    assert_prints("qrw cycles cycle44 -o cycles.json", "");
    for (const Asking *asking = ASKINGS; asking < ASKINGS + G_N_ELEMENTS(ASKINGS); asking++) {
        QrwSystem *system = asking->system ? qrw_system_load(asking->system, NULL, NULL) : NULL;
        QrwAnswer *answer = ask(system, asking);
        qrw_system_free(system);
        char *formats = qrw_question_formats(qrw_question_find(asking->question, NULL));
        g_auto(GStrv) each = g_strsplit(formats, " ", -1);
        for (char **format = each; *format; format++)
            if (!strstr("svg png pdf", *format))
                assert_as_the_program(asking, answer, *format);
        qrw_free(formats);
        qrw_answer_free(answer);
    }
}

static char *json_of(QrwSystem *system, const Asking *asking) {
    QrwAnswer *answer = ask(system, asking);
    char *text = qrw_answer_text(answer, "json", NULL);
    qrw_answer_free(answer);
    return text;
}

static size_t rule_of_first_step(QrwSystem *system) {
    size_t length = 0;
    QrwLetter *word = qrw_word_read(system, "s2 s1", &length, NULL);
    QrwOptions *options = qrw_options_new();
    qrw_options_set_trace(options, true);
    QrwRun *run = qrw_run(system, word, length, "leftmost", options, NULL);
    size_t rule = qrw_witness_rule(qrw_run_witness(run), 0);
    qrw_run_free(run);
    qrw_options_free(options);
    qrw_free(word);
    return rule;
}

static void no_answer_depends_on_earlier_questions(void **state) {
    (void)state;
    const Asking askings[] = {
        {"run", NULL, {"s2 s1 s2 s2 s3"}, {{"strategy", "adversarial"}, {"trace"}}},
        {"normalize", .arguments = {"s2 s1 s2 s2"}},
        {"check", .arguments = {NULL}},
        {"termination", .options = {{"erase-neutral"}}},
        {"worst", .options = {{"p", "2"}}}};
    QrwSystem *used = qrw_system_load("braid:5", NULL, NULL);
    size_t rule = rule_of_first_step(used);
    for (size_t i = 0; i < 2 * G_N_ELEMENTS(askings); i++) {
        QrwSystem *fresh = qrw_system_load("braid:5", NULL, NULL);
        g_autofree char *first = json_of(fresh, &askings[i % G_N_ELEMENTS(askings)]);
        g_autofree char *later = json_of(used, &askings[i % G_N_ELEMENTS(askings)]);
        assert_string_equal(first, later);
        qrw_system_free(fresh);
    }
    assert_int_equal(rule_of_first_step(used), rule);
    g_autofree char *command =
        g_strdup_printf("qrw show braid:5 | grep -e '->' | sed -n %zup", rule);
    assert_prints(command, "s2 s1 -> s2s1 1\n");
    qrw_system_free(used);
}

static void every_question_knows_what_termination_knows(void **state) {
    (void)state;
    shell_write_file("padded.qrw", "aa->ab, ac->ca, bb->ba, bc->ca, cc->c\n");
    json_auto_t *check = shell_json(0, "qrw check padded.qrw --json");
    json_auto_t *cycles = shell_json(0, "qrw cycles padded.qrw --json");
    assert_member(check, "terminates", "true");
    assert_member(cycles, "proved_none", "true");
}

static void cancel_at_once(void *options, const char *task, uint64_t done, uint64_t total) {
    (void)task, (void)done, (void)total;
    qrw_options_cancel(options);
}

static void progress_is_reported_and_can_cancel(void **state) {
    (void)state;
    QrwOptions *options = qrw_options_new();
    assert_true(qrw_options_set(options, "letters", "5", NULL) &&
                qrw_options_set(options, "method", "census", NULL));
    qrw_options_set_progress(options, cancel_at_once, options);
    QrwAnswer *answer = qrw_ask(NULL, "hunt", NULL, options, NULL);
    assert_int_equal(qrw_answer_status(answer), QRW_STATUS_PARTIAL);
    assert_string_equal(qrw_answer_limit(answer), "interrupted");
    qrw_answer_free(answer);
    qrw_options_resume(options);
    answer = qrw_ask(NULL, "run", (const char *const[]){"lex:2", "a2 a1", NULL}, options, NULL);
    assert_int_equal(qrw_answer_status(answer), QRW_STATUS_ANSWERED);
    qrw_answer_free(answer);
    qrw_options_free(options);
}

static void assert_error(bool succeeded, QrwError **error, const char *message,
                         const char *with_flags) {
    assert_false(succeeded);
    assert_int_equal(qrw_error_kind(*error), QRW_ERROR_INPUT);
    assert_non_null(strstr(qrw_error_message(*error), message));
    assert_non_null(strstr(qrw_error_message_with_flags(*error), with_flags));
    qrw_error_free(*error);
}

static void bad_options_and_questions_are_errors(void **state) {
    (void)state;
    QrwOptions *options = qrw_options_new();
    QrwError *error = NULL;
    assert_error(qrw_options_set(options, "sede", "1", &error), &error, "unknown option",
                 "'seed'?");
    assert_error(qrw_options_set(options, "seed", "x", &error), &error, "`seed`: 'x'",
                 "--seed: 'x'");
    assert_error(qrw_options_set(options, "seed", NULL, &error), &error, "needs a value", "--seed");
    assert_error(qrw_options_set(options, "trace", "1", &error), &error, "takes no value",
                 "--trace");
    assert_error(qrw_ask(NULL, "wrost", NULL, options, &error), &error, "unknown command",
                 "'worst'?");
    assert_error(qrw_ask(NULL, "run", NULL, options, &error), &error, "SYSTEM is missing", "usage");
    assert_true(qrw_options_set(options, "p", "2..3", NULL));
    assert_error(qrw_ask(NULL, "hunt", NULL, options, &error), &error, "`p`: '2..3'", "-p: '2..3'");
    QrwAnswer *answer = qrw_ask(NULL, "systems", NULL, NULL, NULL);
    assert_error(qrw_answer_text(answer, "tex", &error), &error, "cannot write", "txt json csv");
    qrw_answer_free(answer);
    qrw_options_free(options);
}

static void inferred_letters_are_shown(void **state) {
    (void)state;
    static const char *const commands[] = {
        "check",  "run abab",   "normalize ba", "equal ab ba", "explore ba",
        "cycles", "worst -p 2", "compare -p 2", "termination", "termination lex:2"};
    for (size_t i = 0; i < G_N_ELEMENTS(commands); i++) {
        size_t name = strcspn(commands[i], " ");
        g_auto(Reply) reply =
            shell("qrw %.*s 'ba -> ab' %s", (int)name, commands[i], commands[i] + name);
        assert_non_null(strstr(reply.out, "letters: b a\n"));
    }
    assert_prints("printf 'letters: a b\\nba -> ab' | qrw normalize - ba | wc -l", "2\n");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_question_answers_as_the_program_does),
        cmocka_unit_test(no_answer_depends_on_earlier_questions),
        cmocka_unit_test(every_question_knows_what_termination_knows),
        cmocka_unit_test(progress_is_reported_and_can_cancel),
        cmocka_unit_test(bad_options_and_questions_are_errors),
        cmocka_unit_test(inferred_letters_are_shown)};
    return RUN_PROGRAM_TESTS(tests);
}
