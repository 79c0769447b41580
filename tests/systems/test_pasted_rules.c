// Rules in other people's notation read as what they are, or else the error shows two readings.
#include "systems/formats/format.h"
#include "systems/formats/qrw.h"
#include "tests/support/systems.h"
#include "tests/support/testing.h"

static System *read_text(const char *text, GError **error) {
    g_autoptr(Source) source = source_decode("f", text, strlen(text), NULL);
    return format_read(source, error);
}

// `expected` has the rules as `show` writes them, with ", " between.
static void assert_reads(const char *text, const char *expected) {
    g_autoptr(GError) error = NULL;
    g_autoptr(System) system = read_text(text, &error);
    if (!system)
        fail_msg("%s\n%s", text, error->message);
    g_autoptr(GString) out = g_string_new(NULL);
    qrw_write(system, NULL, out);
    g_string_replace(g_string_truncate(out, out->len - 1), "\n", ", ", 0);
    if (strcmp(strstr(out->str, ", ") + 2, expected) != 0)
        fail_msg("%s\nreads as %s\nand not as %s", text, out->str, expected);
}

static void notation_is_not_taken_for_letters(void **state) {
    (void)state;
    static const char *const swaps[] = {"R = ab -> ba",
                                        "Rule 1: ab -> ba",
                                        "rules:\n  1) ab -> ba.",
                                        "> > • ab → ba",
                                        "[2] ab -> ba (3.1)",
                                        "ab -> ba (swap, once)",
                                        "% a remark\nab -> ba -- swap",
                                        "/* two\nlines */ ab -> ba // swap",
                                        "'ab' -> 'ba'",
                                        "“ab” -> “ba”",
                                        "\"a b -> b a\"",
                                        "`ab -> ba`",
                                        "[[\"ab\", \"ba\"]]",
                                        "rws := [ [ a*b,\n    b*a ] ];",
                                        "\\[ ab \\to ba. \\]",
                                        "a b &-> b a",
                                        "1.ab -> ba%swap",
                                        "1:ab -> ba//swap",
                                        "rl [swap] : a b => b a .",
                                        "α : a b -> b a",
                                        "ρ₁: ab → ba",
                                        "r_{1}: ab -> ba",
                                        "①ab -> ba",
                                        "o\ta b -> b a",
                                        "letters: a b\na*b ---> b*a"};
    for (size_t i = 0; i < G_N_ELEMENTS(swaps); i++)
        assert_reads(swaps[i], "a b -> b a");
    assert_reads("1c -> c0\n0c -> 1", "1 c -> c 0, 0 c -> 1");
    assert_reads("a^2 -> Id($)", "a a -> ε");
    assert_reads("aa -> empty word", "a a -> ε");
    assert_reads("a0 -> 00aa", "a 0 -> 0 0 a a");
    assert_reads("foo(x) -> fo(o(x))", "foo -> fo o");
    assert_reads("$\\alpha\\beta \\to \\beta$", "\\alpha \\beta -> \\beta");
    assert_reads("letters: a\na**2 ---> 1", "a a -> ε");
}

static void letters_are_not_taken_for_notation(void **state) {
    (void)state;
    static const char *const texts[] = {
        "up down -> down up", "push pop -> skip", "a + -> + a",     "> a -> a >",
        "- - a -> a",         "* a -> a *",       "a % -> % a",     "1 a -> a",
        "1 0 -> 0 1",         "q0 a -> b q1",     "a a -> zero",    "f g -> id, id f -> f",
        "c d -> e",           "ab cd -> cd ab",   "F -> F + F - F", "$ a -> $ b"};
    for (size_t i = 0; i < G_N_ELEMENTS(texts); i++)
        assert_reads(texts[i], texts[i]);
    assert_reads("aa -> $b", "a a -> $ b");
    assert_reads("ab -> b$", "a b -> b $");
    assert_reads("inc dec -> nop", "inc dec -> nop");
    assert_reads("S -> NP VP, NP -> x", "S -> NP VP, NP -> x");
    assert_reads("E -> E+T, T -> T*F", "E -> E + T, T -> T * F");
    assert_reads("s[1]*s[2] -> s[2]", "s[1] s[2] -> s[2]");
    assert_reads("a | b -> c, c -> b | b", "a b -> c, c -> b b");
    assert_reads("di -> id", "d i -> i d");
    assert_reads("1\ta -> a\t1", "1 a -> a 1");
    assert_reads("letters: R = a . 1\nR = a -> 1 .", "R = a -> 1 .");
    assert_reads("letters: a * 1\na*a ---> 1", "a * a -> 1");
}

static void two_readings_are_shown(void **state) {
    (void)state;
    static const char *const cases[][2] = {
        {"ab -> bbaa loops", "or as 'a b -> b b a a loops' with letters run together"},
        {"a b -> b a swap",
         "'a b -> b a swap' with the letter 'swap', or as 'a b -> b a' with a remark"},
        {"swap a b -> b a", "or as 'a b -> b a' with a label"},
        {"a -> b\n@ a b -> b a", "f:2:1: '@ a b -> b a' reads as"},
        {"1 a b -> b a\n2 b c -> c b", "or as 'a b -> b a' with a number"},
        {"R1 a b -> b a", "with a number"},
        {"a⊗b -> b⊗a", "or as 'a b -> b a' with a product sign"},
        {"[ab] -> [ba]", "or as 'a b -> b a' with brackets round the words"},
        {"[ab]^2 -> ba", "a bracket"},
        {"{ab}^2 -> {ba}^2", "a bracket round a word"},
        {"s_is_j -> s_js_i", "an index"},
        {"ab -> ba(swap)", "a remark"},
        {"**ab -> ba**", "bold type"},
        {"$ab -> ba$", "quotes round the rule"},
        {"ab\" -> ab'", "two primes"},
        {"a b ->> b a", "a mark"},
        {"a ... a -> a", "letters left out"},
        {"a(b(x)) -> b(a(y))", "the argument of a term"},
        {"(a) a b -> b a", "a label"},
        {"a01 -> a10", "'a01' reads as 'a01', or as 'a 0 1'"},
        {"a1 -> 0b", "or as 'a 1'"},
        {"aa -> e", "f:1:7: 'e' reads as the empty word 'ε', or as a letter"},
        {"dd -> id", "the empty word"},
        {"aa -> 1, bb -> 0", "the empty word"},
        {"aa -> vanishes", "the empty word"},
        {"3 a b -> b a\n4 b c -> c b", "a number"},
        {"a b -> b a 1\nb c -> c b 2", "or as 'a b -> b a' with a number"},
        {"f : a b -> b a", "a label"},
        {"a b -> b a = c", "an equation"},
        {"s[1]s[2] -> s[2]s[1]", "an index"},
        {"$.1*$.2 -> $.2*$.1", "an index"},
        {"s_1 s_2 -> s_{2} s_1", "two letters 's_2' and 's_{2}'"},
        {"𝑎𝑏 → ba", "spelled in two ways"},
        {"ab -> b\u0430", "spelled in two ways"},
        {"a \\bar a \\to 1", "an accent"},
        {"s_i s_{i+1} -> s_i", "stands for many"},
        {"a inv(a) -> 1", "the argument of a term"},
        {"S -> a S b | c", "a choice"},
        {"|0 -> 0||", "'|' for a letter"},
        {"rl a b W => b a W .", "reads as"},
        {"aa -> ɛ", "the empty word"},
        {"a a -> NULL", "the empty word"},
        {"a a -> (cancel)", "a remark"},
    };
    for (size_t i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autoptr(GError) error = NULL;
        g_autoptr(System) system = read_text(cases[i][0], &error);
        if (system || !strstr(error->message, cases[i][1]) || !strstr(error->message, "'letters:'"))
            fail_msg("%s\n%s", cases[i][0], system ? "was read" : error->message);
    }
}

static void a_system_knows_whether_its_letters_were_inferred(void **state) {
    (void)state;
    static const char *const texts[] = {"ab -> ba", "letters: a b\nab -> ba", "(RULES a -> b)"};
    for (size_t i = 0; i < G_N_ELEMENTS(texts); i++) {
        g_autoptr(System) system = read_text(texts[i], NULL);
        assert_int_equal(system->letters_inferred, i == 0);
    }
}

typedef struct {
    const char *open, *before, *arrow, *after, *between, *close; // `N` is the number of the rule
    const char *product;                                         // "(" makes terms
    const char *empty;
} Style;

static const Style STYLES[] = {
    {"", "", " -> ", "", "\n", "", " ", ""},
    {"", "", "→", "", ", ", "", "", "ε"},
    {"", "N. ", " -> ", ".", "\n", "", "", "λ"},
    {"", "(N) ", " => ", "  (some remark)", "\n", "", " ", "eps"},
    {"", "rN: ", " --> ", " // remark N", "\n", "", ".", "IdWord"},
    {"% remark\n", "N\t", " -> ", " % remark", "\n", "", "×", "(empty word)"},
    {"", "> - ", " ---> ", "", "\n", "", " * ", "One(M)"},
    {"R = {", "", " -> ", "", ", ", "}", "", "ε"},
    {"", "\"", "\" -> \"", "\"", "\n", "", "", ""},
    {"\\begin{align*}\n", "  ", " &\\to ", "", " \\\\\n", "\n\\end{align*}", " \\cdot ",
     "\\varepsilon"},
    {"", "$", " \\rightarrow ", "$", ", ", "", " ", "1"},
    {"", "rl ", " => ", " .", "\n", "", " ", "nil"},
    {"", "eq ", " = ", " .", "\n", "", "(", ""},
    {"", "", " -> ", "", "\n", "", "(", ""},
    {"(VAR x)\n(RULES\n", " ", " -> ", "", "\n", "\n)", "(", ""},
    {"[ ", "[ ", ", ", " ]", ",\n  ", " ]", "*", "<identity ...>"},
};

static void append_numbered(GString *out, const char *text, RuleId id) {
    for (; *text; text++)
        if (*text == 'N')
            g_string_append_printf(out, "%u", id + 1);
        else
            g_string_append_c(out, *text);
}

static void append_word(GString *out, const Style *style, char **names, Span word) {
    bool is_term = *style->product == '(';
    for (size_t i = 0; i < word.length; i++)
        g_string_append_printf(out, "%s%s", names[word.letters[i]],
                               is_term || i + 1 < word.length ? style->product : "");
    g_string_append(out, is_term ? "x" : word.length ? "" : style->empty);
    for (size_t i = 0; is_term && i < word.length; i++)
        g_string_append_c(out, ')');
}

static char *printed(const Rules *rules, const Style *style, char **names) {
    GString *out = g_string_new(style->open);
    for (RuleId id = 0; id < rules->count; id++) {
        g_string_append(out, id ? style->between : "");
        append_numbered(out, style->before, id);
        append_word(out, style, names, rules_left(rules, id));
        g_string_append(out, style->arrow);
        append_word(out, style, names, rules_right(rules, id));
        append_numbered(out, style->after, id);
    }
    return g_string_free(g_string_append(out, style->close), FALSE);
}

static Rules *random_rules(Rng *rng) {
    Rules *rules = rules_new();
    for (uint64_t count = 1 + rng_below(rng, 4); count; count--) {
        Letter letters[8];
        for (size_t i = 0; i < G_N_ELEMENTS(letters); i++)
            letters[i] = (Letter)rng_below(rng, 3);
        rules_add(rules, (Span){letters, 2 + rng_below(rng, 3)},
                  (Span){letters + 4, rng_below(rng, 5)});
    }
    return rules;
}

static void random_systems_read_back_in_every_notation(void **state) {
    (void)state;
    static const char *const alphabets[] = {"a b c", "a A b'", "s1 s2 s10", "α β γ", "t_1 t_2 u"};
    static const Style shown = {"", "", " -> ", "", ", ", "", " ", "ε"};
    Rng rng = rng_new(12, 0);
    for (unsigned round = 0; round < test_rounds(60); round++) {
        g_autoptr(Rules) rules = random_rules(&rng);
        g_auto(GStrv) names = g_strsplit(alphabets[round % G_N_ELEMENTS(alphabets)], " ", -1);
        g_autofree char *expected = printed(rules, &shown, names);
        for (size_t i = 0; i < G_N_ELEMENTS(STYLES); i++) {
            g_autofree char *text = printed(rules, &STYLES[i], names);
            assert_reads(text, expected);
        }
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(notation_is_not_taken_for_letters),
        cmocka_unit_test(letters_are_not_taken_for_notation),
        cmocka_unit_test(two_readings_are_shown),
        cmocka_unit_test(a_system_knows_whether_its_letters_were_inferred),
        cmocka_unit_test(random_systems_read_back_in_every_notation),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
