// What a new user meets: the help, suggestions, columns, and output under any terminal or locale.
// The examples of the help are run by test_manual.c.
#include "tests/tools/program_test.h"

// Letters that are wide, that carry a combining mark, and that Turkish cases differently.
static const char RULES[] = "letters: 甲 乙 x\u0302 I ı\n"
                            "乙 甲 -> 甲 乙, x\u0302 甲 -> 甲 x\u0302, x\u0302 乙 -> 乙 x\u0302\n"
                            "ı I -> I ı\n";

static void assert_suggests(const char *command, const char *name) {
    g_autofree char *hint = g_strdup_printf("; did you mean '%s'?", name);
    assert_fails(2, command, hint);
}

static void slips_get_suggestions(void **state) {
    (void)state;
    static const char *const slips[][2] = {
        {"qrw wrost", "worst"},
        {"qrw normalise", "normalize"},
        {"qrw RUN", "run"},
        {"qrw help cycle", "cycles"},
        {"qrw run cycle44 abcd --tarce", "--trace"},
        {"qrw run cycle44 abcd -strategy random", "--strategy"},
        {"qrw run cycle44 abcd --max_steps=3", "--max-steps"},
        {"qrw worst lex:3 --p 3", "-p"},
        {"qrw show brad:4", "braid"},
        {"qrw show BRAID:4", "braid"},
        {"qrw show dualbraid:4", "dual-braid"},
        {"qrw run cycle44 abcd --strategy left", "leftmost"},
        {"qrw run cycle44 abcd --strategy RIGHTMOST", "rightmost"},
        {"qrw run cycle44 abcd --strategy mirror", "delta-mirror"},
        {"qrw compare lex:3 -p 3 --strategy random,leftmst", "leftmost"},
        {"qrw worst lex:3 -p 3 --method symbolc", "symbolic"},
        {"qrw hunt --letters 2 --method censos", "census"},
        {"qrw show cycle44 --format muade", "maude"},
        {"qrw show cycle44 -o rules.jsno", "json"},
        {"qrw normalize lex:3 a1 --kernel portible", "portable"},
        {"qrw --verison", "--version"},
    };
    for (size_t i = 0; i < G_N_ELEMENTS(slips); i++)
        assert_suggests(slips[i][0], slips[i][1]);
}

static void far_names_get_no_suggestion(void **state) {
    (void)state;
    assert_fails(2, "qrw teapot", "unknown command 'teapot' ('qrw --help' lists them)\n");
    assert_fails(2, "qrw show lex:3 --colour", "(see 'qrw show --help')\n");
}

static void a_pasted_dash_is_named(void **state) {
    (void)state;
    assert_fails(2, "qrw run cycle44 abcd —trace", "plain hyphens");
    assert_fails(2, "qrw worst lex:3 −p 3", "plain hyphens");
    assert_fails(2, "qrw run cycle44 a b", "put quotes round");
}

static void help_fits_in_80_columns_but_for_examples(void **state) {
    (void)state;
    assert_prints("for command in '' $(qrw | sed -n '/^Commands:/,/^$/s/^  \\([a-z]*\\) .*/\\1/p');"
                  "do qrw $command --help | sed '/^Examples:/,/^$/d'; done > help;"
                  "grep '.\\{81\\}' help; grep -c '^Usage: qrw \\(COMMAND\\|hunt\\|run\\) ' help",
                  "3\n");
}

static void help_explains_the_arguments_of_its_command(void **state) {
    (void)state;
    assert_prints("for command in hunt show run equal; do "
                  "echo $command $(qrw $command -h | sed -n 's/^A \\([A-Z]*\\) is .*/\\1/p'); done",
                  "hunt\nshow SYSTEM\nrun SYSTEM WORD\nequal SYSTEM WORD\n");
}

static void every_way_to_ask_gives_the_same_help(void **state) {
    (void)state;
    assert_prints("qrw > a && qrw --help | cmp - a && qrw help -h | cmp - a && qrw run -h > b && "
                  "qrw help run | cmp - b && qrw run lex:3 --help | cmp - b && head -n 1 b",
                  "qrw run: rewrite one word under a strategy\n");
}

// Each name takes eight columns on a terminal, so the same padding follows each.
static void columns_count_width_and_not_bytes(void **state) {
    (void)state;
    static const char *const names[] = {"abcd.qrw", "規則.qrw", "abcx\u0302.qrw", "äöüß.qrw"};
    g_autofree char *plain = NULL;
    for (size_t i = 0; i < G_N_ELEMENTS(names); i++) {
        shell_write_file(names[i], RULES);
        g_auto(Reply) reply =
            shell("qrw termination lex:3 %s | sed 's/%s/12345678/'", names[i], names[i]);
        if (!plain)
            plain = g_strdup(reply.out);
        assert_non_null(strstr(reply.out, "12345678  "));
        assert_string_equal(reply.out, plain);
    }
}

static void a_long_name_widens_its_column(void **state) {
    (void)state;
    shell_write_file("a-name-that-goes-on-for-more-than-forty-columns.qrw", RULES);
    assert_prints("qrw termination lex:3 a-name* | cut -c 62-66", "reaso\nclass\nclass\n");
}

static void a_trace_keeps_its_columns(void **state) {
    (void)state;
    shell_write_file("wide.qrw", RULES);
    assert_prints("qrw run wide.qrw 'x\u0302 乙 甲' --trace | sed '/^$/,$d'",
                  "step  position  word\n"
                  "   0         1  [x\u0302 乙] 甲\n"
                  "   1         2  乙 [x\u0302 甲]\n"
                  "   2         1  [乙 甲] x\u0302\n"
                  "   3            甲 乙 x\u0302\n");
}

static void control_characters_in_a_name_are_not_printed(void **state) {
    (void)state;
    shell_write_file("tab\tred\033[31m.qrw", RULES);
    assert_prints("{ qrw termination lex:3 tab*; qrw check tab*; qrw cycles tab*;"
                  "qrw worst tab* -p 2; qrw compare tab* -p 2; } | grep -c 'tab red .31m.qrw'",
                  "5\n");
}

// The job outlasts the delay before progress is shown.
static void a_pipe_gets_no_progress(void **state) {
    (void)state;
    g_auto(Reply) reply = shell("TERM=xterm qrw hunt --letters 5 --method census --time 0.6");
    assert_int_equal(reply.status, 3);
    assert_string_equal(reply.err, "");
    assert_null(strpbrk(reply.out, "\033\r"));
}

static void a_terminal_with_no_color_gets_what_a_pipe_gets(void **state) {
    (void)state;
    static const char job[] = "qrw; qrw run cycle44 abcd --trace; qrw equal klein a b; qrw wrost";
    g_auto(Reply) probe = shell("script -qc true /dev/null");
    if (probe.status) {
        reply_clear(&probe);
        skip(); // no terminal can be made, as in a chroot without /dev/pts
    }
    g_auto(Reply) piped = shell("{ %s; } 2>&1", job);
    g_auto(Reply) shown =
        shell("NO_COLOR=1 TERM=xterm script -qc '%s' /dev/null | tr -d '\\r'", job);
    assert_null(strchr(piped.out, '\033'));
    assert_string_equal(shown.out, piped.out);
}

static const char LOCALE_JOB[] =
    "qrw run 規則.qrw 'ı I 乙 甲' --trace --time 0.5 --memory 1.5GIB\n"
    "qrw check 規則.qrw; qrw show 規則.qrw --format ARI; qrw compare 規則.qrw -p 3 --samples 7\n"
    "qrw worst ladder:6 -p 5 --histogram; qrw explore lex:4 'a4 a3 a2 a1' --json\n"
    "qrw worst 規則.qrw -p 2..4 -o a.gp; qrw worst 規則.qrw -p 2..4 -o a.svg\n"
    "qrw explore 規則.qrw 乙乙甲 -o b.dot; qrw explore 規則.qrw 乙乙甲 -o b.svg\n"
    "cat a.gp a.svg b.dot b.svg\n"
    "qrw show nö.qrw; qrw run 規則.qrw 丙; qrw run lex:3 a1 --time 0,5; qrw run --ıi\n";

// The locale is set for qrw alone, since the shell would look for it without LOCPATH.
static Reply run_in_locale(const char *locale) {
    return shell(
        "qrw() { env LOCPATH=\"$PWD/locales\" LC_ALL=%s LANGUAGE=de qrw \"$@\" 2>&1; }\n%s", locale,
        LOCALE_JOB);
}

static void every_locale_gives_the_same_bytes(void **state) {
    (void)state;
    static const char *const locales[] = {"C.UTF-8", "de_DE.UTF-8", "tr_TR.UTF-8",
                                          "de_DE.ISO-8859-1"};
    if (!g_file_test("/usr/share/i18n/locales/tr_TR", G_FILE_TEST_EXISTS))
        skip();
    assert_prints("mkdir locales; for name in de_DE.UTF-8 tr_TR.UTF-8 de_DE.ISO-8859-1; do "
                  "{ localedef -i ${name%.*} -f ${name#*.} locales/$name; "
                  "env LOCPATH=\"$PWD/locales\" LC_ALL=$name locale decimal_point; } & done; wait",
                  ",\n,\n,\n");
    shell_write_file("規則.qrw", RULES);
    g_auto(Reply) plain = run_in_locale("C");
    assert_non_null(strstr(plain.out, "I ı 甲 乙\n"));
    assert_non_null(strstr(plain.out, "nö.qrw: cannot read it: No such file or directory\n"));
    for (size_t i = 0; i < G_N_ELEMENTS(locales); i++) {
        g_auto(Reply) reply = run_in_locale(locales[i]);
        assert_string_equal(reply.out, plain.out);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(slips_get_suggestions),
        cmocka_unit_test(far_names_get_no_suggestion),
        cmocka_unit_test(a_pasted_dash_is_named),
        cmocka_unit_test(help_fits_in_80_columns_but_for_examples),
        cmocka_unit_test(help_explains_the_arguments_of_its_command),
        cmocka_unit_test(every_way_to_ask_gives_the_same_help),
        cmocka_unit_test(columns_count_width_and_not_bytes),
        cmocka_unit_test(a_long_name_widens_its_column),
        cmocka_unit_test(a_trace_keeps_its_columns),
        cmocka_unit_test(control_characters_in_a_name_are_not_printed),
        cmocka_unit_test(a_pipe_gets_no_progress),
        cmocka_unit_test(a_terminal_with_no_color_gets_what_a_pipe_gets),
        cmocka_unit_test(every_locale_gives_the_same_bytes),
    };
    return RUN_PROGRAM_TESTS(tests);
}
