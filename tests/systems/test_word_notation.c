// Words as papers and other programs write them.
#include "systems/load.h"
#include "tests/support/names.h"
#include "tests/support/word_outcome.h"

typedef struct {
    const char *system, *text;
    const char *expected; // the outcome, or the start of an error
} Case;

static void check(const Case *cases, size_t count, bool as_element) {
    for (const Case *c = cases; c < cases + count; c++) {
        g_autoptr(System) system = system_load(c->system, &(Budget){.memory = SIZE_MAX}, NULL);
        g_autofree char *found = word_outcome(system, c->text, as_element);
        if (g_str_has_prefix(c->expected, "word:") ? !g_str_has_prefix(found, c->expected)
                                                   : strcmp(found, c->expected) != 0)
            fail_msg("%s, %s: got %s", c->system, c->text, found);
    }
}

static void elements(void **state) {
    (void)state;
    static const Case cases[] = {
        {"braid:3", "s1*s2^-1", "s1 -s2"},
        {"braid:3", "s1s2^-1", "s1 -s2"},
        {"braid:3", "s1*s2**(-1)", "s1 -s2"},
        {"braid:3", "$𝜎₁{\\sigma_2}^{−1}$.", "s1 -s2"},
        {"braid:3", "\\sig1 \\siginv2 \\sig1\\inv", "s1 -s2 -s1"},
        {"braid:3", "Δ^-1 · s2 | s2s1", "-s1s2s1 s2 s2s1"},
        {"braid:3", "\\Delta_3^{-1} ∆", "-s1s2s1 s1s2s1"},
        {"braid:3", "s2s1s2", "s2 s1 s2"},
        {"braid:3", "(aB)^2", "s1 -s2 s1 -s2"},
        {"braid:3", "[1,-2]^-1", "s2 -s1"},
        {"braid:3", "< e >", ""},
        {"braid:3", "1 2 1", "s1 s2 s1"},
        {"braid:2", "1,1,1", "1 1 1 !"},
        {"braid:2", "(1, 1, 1)", "s1 s1 s1 !"},
        {"braid:2", "1", "1"},
        {"braid:4", "s1*s2", "s1 s2 !"},
        {"artin:B2", "Δ S1", "s1s2s1s2 -s1"},
        {"torus:2,3", "\\Delta^{-1} a_2^2 B", "word:1:19: a, b, c, …"},
        {"torus:2,3", "Δ A2", "a1a1 -a2"},
        {"klein", "aBab", "a -b a b"},
        {"dual-braid:3", "\\Delta_3^* δ^-1 a_{1, 3}a1,2a₂₃σ2",
         "a1_2a2_3 -a1_2a2_3 a1_3 a1_2 a2_3 a2_3"},
        {"dual-braid:4", "a_{3,1} a42", "a1_3 a2_4"},
        {"dual-braid:4", "(1, -3)", "a1_2 -a3_4"},
        {"plactic:3", "1 1", "1 1 !"},
        {"plactic:12", "12 3", "c12 c3"},
        {"chinese:3", "cbacbab", "c b a c b a b"},
    };
    check(cases, G_N_ELEMENTS(cases), true);
}

static void doubts_get_a_message(void **state) {
    (void)state;
    static const Case cases[] = {
        {"braid:5", "s11", "word:1:1: unknown letter 's11'"},
        {"braid:5", "1s1", "word:1:1: unknown letter '1s1'"},
        {"plactic:10", "c21", "word:1:1: unknown letter 'c21'"},
        {"klein", "a1b", "word:1:1: unknown letter 'a1b'"},
        {"braid:3", "s0*s1^-1", "word:1:1: 's0' counts from 0"},
        {"braid:3", "σ₁σ₃", "word:1:3: unknown letter 'σ₃'"},
        {"braid:3", "σ2 1", "word:1:4: this '1' reads as"},
        {"braid:3", "σ1-1", "word:1:3: unknown letter '-1'"},
        {"braid:3", "s1'", "word:1:1: unknown letter 's1''; the letters are"},
        {"braid:3", "[0,1]", "word:1:2: unknown letter '0'"},
        {"braid:3", "[1-2]", "word:1:2: unknown letter '1-2'"},
        {"braid:3", "[1,2", "word:1:1: this '[' is never closed"},
        {"braid:3", "[s1,s2]", "word:1:1: unknown letter"},
        {"braid:4", "{3,{1,-2}}", "word:1:4: unknown letter '{'"},
        {"dual-braid:4", "(1 3)", "word:1:1: this reads as a list or as a cycle"},
        {"dual-braid:4", "A_{1,3}", "word:1:1: unknown letter 'A_{1,3}'"},
        {"braid:4", "Δ_3", "word:1:1: unknown letter 'Δ_3'"},
        {"braid:30", "id", "word:1:1: unknown letter 'id'"},
        {"braid:30", "s 1", "word:1:3: a, b, c, …"},
        {"artin:~A2", "Δ", "word:1:1: unknown letter 'Δ'; this system has no Garside element"},
        {"abelian:3", "(3,1,2)", "word:1:2: unknown letter '3'"},
        {"plactic:3", "[21,3]", "word:1:2: unknown letter '21'"},
        {"plactic:12", "12", "word:1:1: '12' reads as one entry or as its digits"},
    };
    check(cases, G_N_ELEMENTS(cases), true);
}

static void sequences_of_letters(void **state) {
    (void)state;
    static const Case cases[] = {
        {"braid:3", "s2s1s2", "word:1:1: 's2s1s2' reads as"},
        {"braid:3", "s1s2^2", "word:1:1: 's1s2^2' reads as"},
        {"braid:3", "aB", "word:1:2: a capital is an inverse"},
        {"braid:3", "[1,-2]", "word:1:4: a negative number"},
        {"braid:3", "s1 s2 | s1", "s1 s2 s1"},
        {"braid:4", "σ1σ2σ3σ2σ1 | σ2σ1σ3", "s1s2s3s2s1 s2s1s3"},
        {"braid:4", "σ2 σ1 σ2 σ3 |σ3", "s1s2s1s3 s3 !"},
        {"braid:4", "\\sig2 \\sig3 \\sig2 \\sep \\sig3", "s2s3s2 s3"},
        {"braid:4", "σ2σ3σ2σ2", "s2 s3 s2 s2 !"},
        {"braid:4", "\\sigma_2 \\sigma_3 \\sigma_2^2", "s2 s3 s2 s2"},
        {"abelian:3", "a_1^3 a_2", "a1 a1 a1 a2"},
        {"abelian:3", "\\tta^2 \\ttb \\ttc^2", "a1 a1 a2 a3 a3"},
        {"abelian:3", "\\Delta_3 \\sep \\tta \\ttc \\sep \\tta", "a1a2a3 a1a3 a1"},
        {"cycle44", "\\tta\\ttb''\\mathtt{c}^{\\prime}{\\tt c}′{\\tt cd}", "a b'' c' c' c d"},
        {"ladder:3", "x_{2}x₀", "x2 x0"},
        {"plactic:3", "213", "c2 c1 c3"},
        {"plactic:3", "[2,1,3]", "c2 c1 c3"},
        {"plactic:3", "21|1", "c21 c1"},
    };
    check(cases, G_N_ELEMENTS(cases), false);
}

// In a symbol, N stands for the generator's number, R for the next, n for the number as a
// subscript, and L and l for its capital and small letter.
typedef struct {
    const char *open, *positive, *negative, *separator, *close;
} Style;

static void append_symbol(const char *pattern, unsigned number, GString *out) {
    g_autofree char *digits = g_strdup_printf("%u", number);
    for (; *pattern; pattern++) {
        if (*pattern == 'N' || *pattern == 'R')
            g_string_append_printf(out, "%u", number + (*pattern == 'R'));
        else if (*pattern == 'L' || *pattern == 'l')
            g_string_append_c(out, (char)(*pattern - 'L' + 'A' + (int)number - 1));
        else if (*pattern != 'n')
            g_string_append_c(out, *pattern);
        else
            for (const char *digit = digits; *digit; digit++)
                g_string_append_unichar(out, 0x2080 + (gunichar)(*digit - '0'));
    }
}

// `name` is the pattern of the generators' own names.
static void check_style(const char *system, const char *name, Style style, Rng *rng) {
    g_autoptr(GString) text = g_string_new(style.open);
    g_autoptr(GString) expected = g_string_new(NULL);
    for (unsigned i = 0, length = 3 + rng_below(rng, 8); i < length; i++) {
        // The last generator comes first, which rules out the readings that get a warning.
        unsigned number = i ? 1 + rng_below(rng, 12) : 12;
        bool inverse = style.negative && rng_below(rng, 2);
        g_string_append(text, i ? style.separator : "");
        append_symbol(inverse ? style.negative : style.positive, number, text);
        g_string_append_printf(expected, "%s%s", i ? " " : "", inverse ? "-" : "");
        append_symbol(name, number, expected);
    }
    g_string_append(text, style.close);
    const Case read_back = {system, text->str, expected->str};
    check(&read_back, 1, style.negative);
}

static void random_words_read_back_in_every_notation(void **state) {
    (void)state;
    static const Style lists[] = {{"[", "N", "-N", ",", "]"},
                                  {"{", "N", "-N", ",", "}"},
                                  {"(", "N", "-N", ", ", ")"},
                                  {"< ", "N", "-N", " ", " >"},
                                  {"", "+N", "−N", "; ", ""}},
                       sigmas[] = {{"", "σn", "σn⁻¹", "", ""},
                                   {"", "σ_N", "σ^{-1}_N", " ", ""},
                                   {"", "σN", "σN^(-1)", "·", ""},
                                   {"$", "\\sigma_{N}", "\\sigma_{N}^{-1}", "\\,", "$"},
                                   {"", "sN", "sN^-1", "*", ""},
                                   {"", "sN", "SN", "", ""},
                                   {"", "\\sigma_N", NULL, " \\cdot ", ""}},
                       pairs = {"", "a_{N,R}", "a^{-1}_{N,R}", "", ""},
                       alphabetic = {"", "l", "L", "", ""};
    Rng rng = rng_new(1, 0);
    for (unsigned round = 0; round < test_rounds(300); round++) {
        Style list = lists[round % G_N_ELEMENTS(lists)],
              sigma = sigmas[round % G_N_ELEMENTS(sigmas)];
        check_style("braid:13", "sN", list, &rng);
        check_style("braid:13", "sN", sigma, &rng);
        check_style("braid:13", "sN", alphabetic, &rng);
        if (*list.open != '(')
            check_style("dual-braid:13", "aN_R", list, &rng);
        check_style("dual-braid:13", "aN_R", sigma, &rng);
        check_style("dual-braid:13", "aN_R", pairs, &rng);
        check_style("abelian:13", "aN", alphabetic, &rng);
        list.negative = NULL;
        check_style("plactic:13", "cN", list, &rng);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(elements),
        cmocka_unit_test(doubts_get_a_message),
        cmocka_unit_test(sequences_of_letters),
        cmocka_unit_test(random_words_read_back_in_every_notation),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
