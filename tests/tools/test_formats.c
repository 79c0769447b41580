// The formats of the Termination Problem Database, and Maude's.
#include "tests/tools/program_test.h"

static const char *const FORMATS[] = {"srs", "ari", "xtc"};

static void assert_rules(const char *text, const char *rules) {
    shell_write_file("problem", text);
    json_auto_t *shown = shell_json(0, "qrw show problem --json");
    assert_member(shown, "rules", rules);
}

static void each_format_is_known_by_its_content(void **state) {
    (void)state;
    const char *rules = "[{'left': ['ab', '0'], 'right': ['0']}, {'left': ['0'], 'right': []}]";
    assert_rules("(COMMENT two (or \"so)\") rules)\r\n(RULES ab 0->0 ,\r\n 0 -> , )", rules);
    assert_rules("; two\n(format TRS)\n(fun ab 1) (fun |0| 1)\n(rule (ab (|0| y)) (|0| y) :cost "
                 "1)\n(rule (|0| x) x)",
                 rules);
    assert_rules("<?xml version='1.0'?><!-- two --><problem type='termination'><trs><rules>"
                 "<rule><lhs><funapp><name>a&#98;</name><arg><funapp><name> 0 "
                 "</name><arg><var>y</var></arg></funapp></arg></funapp></lhs>"
                 "<rhs><funapp><name>0</name><arg><var>y</var></arg></funapp></rhs></rule>"
                 "<rule><lhs><funapp><name>0</name><arg><var>x</var></arg></funapp></"
                 "lhs><rhs><var>x</var></rhs></rule>"
                 "</rules></trs><strategy>FULL</strategy><metainformation><author>x</author></"
                 "metainformation></problem>",
                 rules);
}

static void systems_survive_every_format(void **state) {
    (void)state;
    static const char *const systems[] = {"cycle44", "braid:3", "braid:3 --erase-neutral",
                                          "odd.qrw"};
    shell_write_file(
        "odd.qrw",
        "letters: x x_ rule </script> &lt é 0\nx x_ -> \nrule </script> &lt -> é é 0 x\n");
    for (size_t i = 0; i < G_N_ELEMENTS(systems) * G_N_ELEMENTS(FORMATS); i++) {
        const char *system = systems[i / G_N_ELEMENTS(FORMATS)];
        json_auto_t *before = shell_json(0, "qrw show %s --json", system);
        json_auto_t *after = shell_json(0, "qrw show %s --format %s | qrw show - --json", system,
                                        FORMATS[i % G_N_ELEMENTS(FORMATS)]);
        assert_true(json_equal(json_object_get(before, "rules"), json_object_get(after, "rules")));
    }
    assert_prints("echo '(format TRS)(fun |a,b)| 1)(rule (|a,b)| x) x)' | qrw show - --format srs",
                  "(COMMENT\n  x1 stands for a,b]\n)\n(RULES\n  x1 -> \n)\n");
}

static void what_is_not_honoured_is_refused(void **state) {
    (void)state;
    static const char *const cases[][2] = {
        {"(RULES a -> b,\n b ->= a)", "problem:2:4: relative rules"},
        {"(RULES -> b)", "problem:1:8: a rule with an empty left side"},
        {"(STRATEGY LEFTMOST) (RULES a -> b)", "problem:1:2: a STRATEGY annotation"},
        {"(VAR x) (RULES f(x, x) -> x)", "only symbols of one argument"},
        {"(RULES a -> b\n b -> c)", "is a comma missing"},
        {"(RULES a -> b", "not closed"},
        {"(format TRS)(fun a 1)(rule (a x) x :cost 0)", "relative rules"},
        {"(format TRS)(fun f 2)", "problem:1:20: only symbols of one argument"},
        {"(format TRS)(fun a 1)(rule (a x) (a y))", "the same variable"},
        {"(format TRS)(fun a 1)(rule x (a x))", "empty left side"},
        {"(format CTRS oriented)", "only the format TRS"},
        {"<problem><trs><rules><relrules><rule/></relrules></rules></trs></problem>",
         "relative rules"},
        {"<problem><strategy>INNERMOST</strategy></problem>", "the strategy INNERMOST"},
        {"<problem><trs><rules><rule><lhs><funapp><name>f</name><arg><var>x</var></arg><arg>",
         "one argument"},
        {"<problem><trs><rules><rule><lhs><funapp><name>c</name></funapp>", "one argument"},
        {"<problem><trs><rules><rule><conditions>", "<conditions> is not supported"},
        {"<!DOCTYPE problem [<!ENTITY e SYSTEM 'other.txt'>]><problem>&e;</problem>",
         "entity declarations"},
    };
    for (size_t i = 0; i < G_N_ELEMENTS(cases); i++) {
        shell_write_file("problem", cases[i][0]);
        assert_fails(2, "qrw show problem", cases[i][1]);
    }
}

static void maude_reaches_the_same_normal_form(void **state) {
    (void)state;
    shell_need("maude");
    assert_prints("(qrw show braid:3 --format maude; echo 'reduce s2(s1(s2(s2(nil)))) .') | maude "
                  "-no-banner | grep -o 'result.*'",
                  "result Word: s1s2s1(s2(1(1(nil))))\n");
    assert_prints("(qrw show cycle44 --format maude; echo 'reduce a(b(c(d(nil)))) .') | maude "
                  "-no-banner | grep -o 'result.*'",
                  "result Word: a(b''(c''(d(nil))))\n");
}

int main(void) {
    const struct CMUnitTest tests[] = {cmocka_unit_test(each_format_is_known_by_its_content),
                                       cmocka_unit_test(systems_survive_every_format),
                                       cmocka_unit_test(what_is_not_honoured_is_refused),
                                       cmocka_unit_test(maude_reaches_the_same_normal_form)};
    return RUN_PROGRAM_TESTS(tests);
}
