// Input as people type and paste it gives the clean result, or a message with place and cause.
#include "tests/tools/program_test.h"

static void assert_same_output(const char *command, const char *clean, const char *text) {
    shell_write_file("input", clean);
    g_auto(Reply) expected = shell("%s", command);
    assert_int_equal(expected.status, 0);
    shell_write_file("input", text);
    assert_prints(command, expected.out);
}

static void assert_refused(const char *text, const char *message) {
    shell_write_file("input", text);
    assert_fails(2, "qrw show input", message);
}

static void rules_may_stand_in_place_of_a_file(void **state) {
    (void)state;
    assert_prints("qrw show 'b.a -> a.b; a.a → 1'", "letters: b a\nb a -> a b\na a -> ε\n");
    assert_prints("echo 'x -> y' > 'a->b'; qrw show 'a->b'", "letters: x y\nx -> y\n");
    assert_fails(2, "qrw show 'ab -> ba, c'", "rules:1:11: 'c' has no arrow");
}

static void signs_may_still_be_letters(void **state) {
    (void)state;
    static const char *const cases[][2] = {
        {"letters: a * b\na*b -> b*a", "letters: a * b\na * b -> b * a\n"},
        {"letters: a 1\naa -> 1", "letters: a 1\na a -> 1\n"},
        {"00 -> 1", "letters: 0 1\n0 0 -> 1\n"},
        {"aa -> 1, 1a -> a", "letters: a 1\na a -> 1\n1 a -> a\n"},
        {"[] ->, {} ->, +a -> a+", "letters: [ ] { } + a\n[ ] -> ε\n{ } -> ε\n+ a -> a +\n"},
        {".a -> a.", "letters: . a\n. a -> a .\n"},
        {"aa -> ϵ, bb -> \\varepsilon", "letters: a b\na a -> ε\nb b -> ε\n"},
        {"```\nab -> ba\n```\n", "letters: a b\na b -> b a\n"},
    };
    for (size_t i = 0; i < G_N_ELEMENTS(cases); i++) {
        shell_write_file("input", cases[i][0]);
        assert_prints("qrw show input", cases[i][1]);
    }
    // A fence that ends in a space is not its own closing one.
    assert_fails(2, "printf '``` \\n' | qrw show -", "<stdin>:1:1: '```' has no arrow");
}

static void other_notation_in_srs_is_refused(void **state) {
    (void)state;
    assert_refused("(RULES a -> b\n b → c)", "input:2:4: the only arrow is '->'");
    assert_refused("(RULES \"a\" -> b)", "input:1:8: a letter cannot hold a quotation mark");
    assert_refused("(RULES a -> b) (RULE b -> c)", "input:1:17: this block would be a comment");
}

static void xml_may_be_written_in_any_way(void **state) {
    (void)state;
    static const char *const sides[] = {
        "<funapp id='1>'><name><![CDATA[a]]></name><arg ><var>x</var></arg\n></funapp>",
        "<!-- <funapp> --> <funapp><name>a</name><!-- </arg> --><arg><var>x</var></arg></funapp>",
        "<funapp><name>a</name><arg><var>x</var></funapp></arg>",
    };
    for (size_t i = 0; i < G_N_ELEMENTS(sides); i++) {
        g_autofree char *text = g_strdup_printf(
            "<problem><trs><rules><rule><lhs>%s</lhs><rhs><var>x</var></rhs></rule></rules>"
            "<comment><arg>1 > 0</arg></comment></trs></problem>",
            sides[i]);
        if (i + 1 < G_N_ELEMENTS(sides))
            assert_same_output("qrw show input", "a ->", text);
        else
            assert_refused(text, "input:1:72: expected </arg>, not </funapp>");
    }
}

static void presentations_may_be_pasted(void **state) {
    (void)state;
    static const char *const texts[] = {
        "$\\left\\langle a, b \\mid a \\cdot a = b^{3} \\right\\rangle^{+}$",
        "M := ⟨a, b ∣ a² = b³⟩⁺.",
        "Mon<a, b; a**2 == b**3;>",
        "〈a, b | a*a -> b*b*b,〉",
    };
    for (size_t i = 0; i < G_N_ELEMENTS(texts); i++)
        assert_same_output("qrw derive --presentation input", "<a,b | aa=bbb>", texts[i]);
    assert_fails(2, "qrw derive --presentation '⟨a, b ∣ a = c⟩'",
                 "presentation:1:13: unknown letter 'c'");
}

static void a_matrix_in_tex_is_not_taken_for_a_path(void **state) {
    (void)state;
    g_auto(Reply) clean = shell("qrw derive --coxeter '1 3; 3 1'");
    assert_prints("qrw derive --coxeter '1&3\\\\3&1'", clean.out);
}

static void results_may_pass_through_other_programs(void **state) {
    (void)state;
    const char *clean =
        "{\"steps\": 1, \"witness\": {\"start\": [\"a2\", \"a1\"], \"positions\": [1]}}";
    assert_same_output("qrw verify lex:2 input", clean,
                       "```json\n{\"steps\": 1.0, \"witness\": {\"start\": [\"a2\", \"a1\"], "
                       "\"positions\": [1e0]}}\n```");
}

#define HUNT "qrw hunt --letters 3 -p 3 --csv --journal "

static void a_journal_may_have_been_saved_again(void **state) {
    (void)state;
    g_auto(Reply) clean = shell(HUNT "journal");
    assert_prints(
        "(printf '\\357\\273\\277'; sed 's/$/\\r/' journal) > marked; cp marked kept; " HUNT
        "marked && cmp marked kept",
        clean.out);
    assert_fails(2, "iconv -t UTF-16 journal > wide; " HUNT "wide",
                 "wide:1:1: this file is in UTF-16, and a journal must be in UTF-8");
    assert_fails(2, "tr '\\n' '\\r' < journal > mac; " HUNT "mac",
                 "the lines of this journal end with CR, and must end with LF or CRLF");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(rules_may_stand_in_place_of_a_file),
        cmocka_unit_test(signs_may_still_be_letters),
        cmocka_unit_test(other_notation_in_srs_is_refused),
        cmocka_unit_test(xml_may_be_written_in_any_way),
        cmocka_unit_test(presentations_may_be_pasted),
        cmocka_unit_test(a_matrix_in_tex_is_not_taken_for_a_path),
        cmocka_unit_test(results_may_pass_through_other_programs),
        cmocka_unit_test(a_journal_may_have_been_saved_again),
    };
    return RUN_PROGRAM_TESTS(tests);
}
