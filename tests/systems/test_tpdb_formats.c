// The readers and writers of .srs, ARI and XTC, and Maude as a second opinion.
#include "systems/formats/format.h"
#include "tests/support/oracle.h"
#include "tests/support/shell.h"
#include "tests/support/systems.h"
#include "tests/support/testing.h"

#include <glib/gstdio.h>
#include <string.h>

#define RULE_START "<problem><trs><rules><rule>\n"
#define OPEN_A "<funapp><name>a</name><arg>"
#define X "<var>x</var>"

static const char *const READABLE[] = {"srs", "ari", "xtc"};

static System *read_text(const char *text, GError **error) {
    g_autoptr(Source) source = source_decode("f", text, strlen(text), NULL);
    return format_read(source, error);
}

static char *written(const System *system, const char *format) {
    g_autoptr(GPtrArray) notes = g_ptr_array_new();
    g_ptr_array_add(notes, "(a note) with ) \" --> <b> & (RULES (");
    GString *out = g_string_new(NULL);
    format_find(format, NULL)->write(system, notes, out);
    return g_string_free(out, FALSE);
}

static void assert_refused(const char *text, const char *message) {
    g_autoptr(GError) error = NULL;
    assert_null(read_text(text, &error));
    if (!g_str_has_prefix(error->message, message))
        fail_msg("expected '%s', but got '%s'", message, error->message);
}

// A random system under names that mean something in one format or another.
static System *oddly_named(Rng *rng, SystemKind kind) {
    g_auto(GStrv) names = g_strsplit_set(
        "x\tx_\tx1\tx2\t0\t1\t-\t=\t<\t>\t->\ta->=\t(\t)\t(1,2)\t,\t;\t\"\t\\\ta|b\ta b\t#\té\tε\t"
        "\u0338\te\u0301\t&amp;\t]]>\t</"
        "name>\t:cost\tfun\trule\tRULES\tnil\tREST\teq\top\t_\t.\tb'",
        "\t", -1);
    System *system = random_system(rng, kind);
    Alphabet *alphabet = alphabet_new();
    while (alphabet_size(alphabet) < system_letter_count(system)) {
        const char *name = names[rng_below(rng, g_strv_length(names))];
        alphabet_intern(alphabet, name, strlen(name));
    }
    alphabet_free(system->alphabet);
    system->alphabet = alphabet;
    return system;
}

// Each letter has its old name, or one that a comment in `text` explains.
static void assert_same_word(const System *before, Span old, const System *after, Span new,
                             const char *text) {
    assert_int_equal(new.length, old.length);
    for (size_t i = 0; i < old.length; i++) {
        const char *was = alphabet_name(before->alphabet, old.letters[i]);
        const char *is = alphabet_name(after->alphabet, new.letters[i]);
        g_autofree char *comment =
            g_strdup_printf("%s stands for %.*s", is, (int)strcspn(was, "()\"<>"), was);
        assert_true(!strcmp(was, is) || strstr(text, comment));
        for (size_t j = 0; j < i; j++)
            assert_int_equal(new.letters[i] == new.letters[j], old.letters[i] == old.letters[j]);
    }
}

static void assert_round_trip(const System *before, const char *format) {
    g_autofree char *text = written(before, format);
    g_autoptr(System) after = read_text(text, NULL);
    assert_non_null(after);
    assert_int_equal(after->rules->count, before->rules->count);
    for (RuleId id = 0; id < before->rules->count; id++)
        assert_int_equal(rules_left(after->rules, id).length, rules_left(before->rules, id).length);
    Span old = word_span(&before->rules->sides), new = word_span(&after->rules->sides);
    assert_same_word(before, old, after, new, text);
    if (strcmp(format, "srs") != 0) {
        assert_int_equal(system_letter_count(after), system_letter_count(before));
        assert_true(span_equal(old, new));
    }
}

static void random_systems_survive_every_format(void **state) {
    (void)state;
    Rng rng = rng_new(6, 0);
    for (unsigned round = 0; round < test_rounds(300); round++) {
        g_autoptr(System) system = oddly_named(&rng, round % KIND_COUNT);
        for (size_t i = 0; system->rules->count && i < G_N_ELEMENTS(READABLE); i++)
            assert_round_trip(system, READABLE[i]);
    }
}

static void notes_and_the_neutral_letter_become_comments(void **state) {
    (void)state;
    g_autoptr(System) system = read_text("neutral: e\ne a -> a e", NULL);
    for (const Format *const *format = FORMATS + 1; *format; format++) {
        g_autofree char *text = written(system, (*format)->name);
        assert_non_null(strstr(text, "(a note)"));
        assert_non_null(strstr(text, "the neutral letter is e\n"));
    }
}

static void keywords_are_renamed_in_srs(void **state) {
    (void)state;
    g_autoptr(System) system = read_text("letters: RULES VAR == a\nRULES VAR -> == a", NULL);
    g_autofree char *text = written(system, "srs");
    assert_non_null(strstr(text, "x3 stands for ==\n"));
    assert_true(g_str_has_suffix(text, "(RULES\n  x1 x2 -> x3 a\n)\n"));
}

static void faults_have_a_place_and_a_cause(void **state) {
    (void)state;
    static const char *const cases[][2] = {
        {"(RULES a -> b | b -> a)", "f:1:15: '|' starts a condition"},
        {"(RULES a|b -> b)", "f:1:8: a letter's name cannot hold white space or '|'"},
        {"(RULES a <-> b)", "f:1:10: the only arrow is '->'"},
        {"(rules a --> b)", "f:1:10: the only arrow is '->'"},
        {"(RULES a -> b)\n(EQUATIONS a == b)", "f:2:2: rewriting modulo a THEORY or EQUATIONS"},
        {"(VAR x y)(RULES a(x) -> b(y))", "f:1:17: the two sides must end in the same"},
        {"(VAR x y)(RULES f(x,y) -> x)", "f:1:20: only symbols of one argument"},
        {"(VAR x)(RULES a(c) -> c)", "f:1:17: only symbols of one argument"},
        {"(VAR x)(RULES x -> a(x))", "f:1:15: a rule with an empty left side"},
        {"(VAR x)(RULES a(x) ->= x)", "f:1:20: relative rules"},
        {"(VAR x)(RULES a(x) -> x | x -> x)", "f:1:25: '|' starts a condition"},
        {"(VAR x)(RULES a(x) -> x", "f:1:24: expected a symbol or a variable"},
        {"(RULES a -> b)(VAR a)", "f:1:19: VAR must come before RULES"},
        {"(format TRS)(fun |a b| 1)", "f:1:18: a letter's name cannot hold white space"},
        {"(format TRS)(fun \"a\" 1)", "f:1:18: expected the symbol's name"},
        {"(format TRS)(fun a 1 :theory AC)", "f:1:22: expected ')': theories"},
        {"(format TRS)(fun a 1)(rule (a b) b)\n(fun b 1)", "f:2:2: every (fun ...) must come"},
        {RULE_START "<lhs>a b" X, "f:2:6: expected an element, not text"},
        {RULE_START "<lhs>" OPEN_A X "</arg><name>", "f:2:51: <name> is not supported here"},
        {RULE_START "<lhs>" OPEN_A "</arg>", "f:2:33: this <arg> is incomplete"},
        {RULE_START "<lhs>" X "</lhs></rule>", "f:2:24: this <rule> is incomplete"},
        {RULE_START "<lhs>" X "</lhs><rhs><var>y</var>", "f:2:34: the two sides must end in"},
        {RULE_START "<lhs>" X "</lhs><rhs>" X "</rhs></rule>", "f:2:47: a rule with an empty left"},
        {RULE_START "<lhs><funapp><name>e&#x301;</name>", "f:2:20: a letter's name cannot hold"},
        {RULE_START "<lhs><funapp><name>&outside;</name>", "f:2:20: Entity name"},
        {"<problem><!--éé--><startterm><automaton>", "f:1:30: <automaton> is not supported"},
        {"<problem/>\n<problem/>", "f:2:1: <problem> is not supported here"},
    };
    for (size_t i = 0; i < G_N_ELEMENTS(cases); i++)
        assert_refused(cases[i][0], cases[i][1]);
}

static void long_words_nest_deep(void **state) {
    (void)state;
    g_autoptr(System) system = read_text("a b -> (b a)^20000", NULL);
    for (size_t i = 0; i < G_N_ELEMENTS(READABLE); i++) {
        g_autofree char *text = written(system, READABLE[i]);
        g_autoptr(System) again = read_text(text, NULL);
        assert_true(span_equal(rules_right(again->rules, 0), rules_right(system->rules, 0)));
    }
}

static void unclosed_brackets_are_refused(void **state) {
    (void)state;
    static const char *const cases[][3] = {
        {"(RULES a -> b) ", "(", "f:1:17: this block's bracket is not closed"},
        {"(format TRS)(fun a 1)(rule\n", "(a\n", "f:100002:1: expected a variable"},
        {RULE_START "<lhs>", OPEN_A "\n", "f:100002:1: Document ended unexpectedly"},
        {"<problem><status>", "\n<a>",
         "f:1000:1: elements are nested deeper than the limit of 1000"},
    };
    for (size_t i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autoptr(GString) text = g_string_new(cases[i][0]);
        for (int depth = 0; depth < 100000; depth++)
            g_string_append(text, cases[i][1]);
        assert_refused(text->str, cases[i][2]);
    }
}

// The module's own names for the letters are those that it declares, in order.
static void append_maude_term(GString *out, const char *module, const char *word) {
    g_auto(GStrv) declarations = g_strsplit(module, "\n  op ", -1);
    for (const char *letter = word; *letter; letter++) {
        const char *name = declarations[2 + *letter - 'a'];
        g_string_append_printf(out, "%.*s(", (int)strcspn(name, " "), name);
    }
    g_string_append(out, "nil");
    for (const char *letter = word; *letter; letter++)
        g_string_append_c(out, ')');
}

// False if the rightmost run from `word` is long, and so may be endless.
static bool reduce_rightmost(const System *system, GString *word) {
    for (int count = 0; count < 50; count++) {
        g_autoptr(GArray) steps = oracle_steps(system, word->str, ORDER_RIGHTMOST);
        if (!steps->len)
            return true;
        oracle_apply(system, word, g_array_index(steps, Step, 0));
    }
    return false;
}

static char *run_maude(const char *script) {
    g_autofree char *path = NULL;
    g_close(g_file_open_tmp(NULL, &path, NULL), NULL);
    assert_true(g_file_set_contents(path, script, -1, NULL));
    char *out = NULL, *arguments[] = {"maude", "-no-banner", "-no-advise", "-no-wrap", path, NULL};
    g_autofree char *warnings = NULL;
    g_spawn_sync(NULL, arguments, NULL, G_SPAWN_SEARCH_PATH, NULL, NULL, &out, &warnings, NULL,
                 NULL);
    assert_int_equal(g_remove(path), 0);
    assert_string_equal(warnings, "");
    return out;
}

static void maude_reaches_the_rightmost_normal_form(void **state) {
    (void)state;
    shell_need("maude");
    Rng rng = rng_new(7, 0);
    g_autoptr(GString) script = g_string_new(NULL);
    g_autoptr(GString) expected = g_string_new(NULL);
    for (unsigned round = 0; round < test_rounds(200); round++) {
        g_autoptr(System) system = oddly_named(&rng, round % KIND_COUNT);
        g_autofree char *start = random_text(&rng, system_letter_count(system), 7);
        g_autoptr(GString) word = g_string_new(start);
        if (!reduce_rightmost(system, word))
            continue;
        g_autofree char *module = written(system, "maude");
        g_string_append_printf(script, "%sreduce ", module);
        append_maude_term(script, module, start);
        g_string_append(script, " .\n");
        append_maude_term(expected, module, word->str);
        g_string_append_c(expected, '\n');
    }
    g_autofree char *out = run_maude(script->str);
    g_auto(GStrv) results = g_strsplit(out, "result Word: ", -1);
    g_autoptr(GString) found = g_string_new(NULL);
    for (char **result = results + 1; *result; result++)
        g_string_append_len(found, *result, (gssize)strcspn(*result, "\n") + 1);
    assert_true(expected->len > 0);
    assert_string_equal(found->str, expected->str);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(random_systems_survive_every_format),
        cmocka_unit_test(notes_and_the_neutral_letter_become_comments),
        cmocka_unit_test(keywords_are_renamed_in_srs),
        cmocka_unit_test(faults_have_a_place_and_a_cause),
        cmocka_unit_test(long_words_nest_deep),
        cmocka_unit_test(unclosed_brackets_are_refused),
        cmocka_unit_test(maude_reaches_the_rightmost_normal_form)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
