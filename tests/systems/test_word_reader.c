#include "systems/load.h"
#include "tests/support/names.h"
#include "tests/support/word_outcome.h"

static System *system_of(const char *names) {
    Alphabet *alphabet = alphabet_new();
    g_auto(GStrv) list = g_strsplit(names, " ", -1);
    for (char **name = list; *name; name++)
        alphabet_intern(alphabet, *name, strlen(*name));
    return system_new("test", alphabet, rules_new());
}

static void check_over(System *system, const char *text, bool inverses, const char *expected) {
    g_autofree char *found = word_outcome(system, text, inverses);
    assert_string_equal(found, expected);
}

static void check(const char *names, const char *text, const char *expected) {
    g_autoptr(System) system = system_of(names);
    check_over(system, text, false, expected);
}

static void separators_and_primes(void **state) {
    (void)state;
    check("x y y''", "x|y · x,y″xy’’ # note\ny", "x y x y'' x y'' y");
    check("x y xy", "xy x y", "xy x y");
    check("x", "", "");
    check("x", "ε () ϵ 𝜀 \\varepsilon", "");
}

static void powers(void **state) {
    (void)state;
    check("x y", "xy^2 (x y)^{2} x^0 y² (x^9 y)^0", "x y y x y x y y y");
    check("x y", "((x^2 y)^2 y)^2x", "x x y x x y y x x y x x y y x");
    check("x y xy", "(xy)^2 ε^3", "xy xy");
    check("x #", "#^2 x", "# # x");
    g_autoptr(System) system = system_of("x y");
    check_over(system, "(x y)^-2 x⁻¹ (x y^{-1})^-1", true, "-y -x -y -x -x y -x");
}

static void mistakes_have_a_place_and_a_cause(void **state) {
    (void)state;
    check("x y", "x (y", "word:1:3: this '(' is never closed");
    check("x y", "x)", "word:1:2: this ')' closes no bracket");
    check("x y", "x^2^3", "word:1:4: a power must follow a letter or a ')'");
    check("x y", "x^y", "word:1:2: a power needs a whole number, as in a^3 or a^{10}");
    check(
        "x y", "x^-1",
        "word:1:2: a negative power: only normalize and equal, on Garside monoids, take inverses");
    check("x y''", "y″zx", "word:1:3: unknown letter 'z'; the letters are x y''");
    check("x y", "xY", "word:1:2: unknown letter 'Y'; did you mean 'y'?");
    check("up down", "up dwon", "word:1:4: unknown letter 'dwon'; did you mean 'down'?");
    check("x y xy", "xyx",
          "word:1:1: 'xyx' reads as 'xy x' or 'x y x'; put spaces between the letters");
}

static void limits(void **state) {
    (void)state;
    check("x", "((x^99999)^99999)^99999",
          "word:1:11: this makes more than the limit of 30000000 letters");
    check("x", "x^18446744073709551617",
          "word:1:2: this makes more than the limit of 30000000 letters");
    g_autofree char *brackets = g_strnfill(1000000, '(');
    check("x", brackets, "word:1:1001: brackets are nested deeper than the limit of 1000");
}

static void open_alphabets(void **state) {
    (void)state;
    g_autoptr(System) lex = system_load("lex:1000000", &(Budget){.memory = SIZE_MAX}, NULL);
    check_over(lex, "a999999a12a1^2", false, "a999999 a12 a1 a1");
    g_autoptr(System) braid = system_load("braid:30", &(Budget){.memory = SIZE_MAX}, NULL);
    check_over(braid, "s1s29 s28s28", false, "s1s29 s28 s28");
}

static void printed_words_read_back(void **state) {
    (void)state;
    const char *alphabets[] = {"x x' x'' ε é", "# ( ) , ^ @x x′ x' ε x^2 x f(x) ²"};
    Rng rng = rng_new(1, 0);
    for (unsigned round = 0; round < test_rounds(1000); round++) {
        g_autoptr(System) system = system_of(alphabets[round % 2]);
        const Alphabet *alphabet = system->alphabet;
        g_auto(Word) word = {0};
        g_auto(Word) read = {0};
        for (unsigned i = rng_below(&rng, 6); i > 0; i--)
            word_push(&word, rng_below(&rng, (uint32_t)alphabet_size(alphabet)));
        g_autoptr(GString) text = g_string_new(NULL);
        const char *separators[] = {alphabet_separator(alphabet), " ", " | "};
        alphabet_append_word(alphabet, word_span(&word), separators[round % 3], text);
        assert_true(word_read_argument(system, text->str, false, &read, NULL, NULL));
        assert_true(span_equal(word_span(&word), word_span(&read)));
    }
}

// Tries every set of cuts; keeps the last reading found.
static size_t count_readings(Alphabet *alphabet, const char *text, GString *reading) {
    size_t length = strlen(text), count = 0;
    for (unsigned cuts = 1U << (length - 1); cuts < 1U << length; cuts++) {
        g_autoptr(GString) pieces = g_string_new(NULL);
        bool named = true;
        for (size_t start = 0, end = 1; named && end <= length; end++) {
            if (!(cuts >> (end - 1) & 1))
                continue;
            named = alphabet_find(alphabet, text + start, end - start) != NO_LETTER;
            g_string_append_printf(pieces, "%s%.*s", start ? " " : "", (int)(end - start),
                                   text + start);
            start = end;
        }
        count += named;
        if (named)
            g_string_assign(reading, pieces->str);
    }
    return count;
}

static char *random_text(Rng *rng, unsigned shortest, unsigned longest) {
    char *text = g_strnfill(shortest + rng_below(rng, longest - shortest + 1), 'x');
    for (char *c = text; *c; c++)
        *c = rng_below(rng, 2) ? 'x' : 'y';
    return text;
}

static void splitting_agrees_with_trying_every_cut(void **state) {
    (void)state;
    Rng rng = rng_new(2, 0);
    g_autoptr(GString) reading = g_string_new(NULL);
    for (unsigned round = 0; round < test_rounds(2000); round++) {
        Alphabet *alphabet = alphabet_new();
        for (int i = 0; i < 5; i++) {
            g_autofree char *name = random_text(&rng, 1, 3);
            alphabet_intern(alphabet, name, strlen(name));
        }
        g_autoptr(System) system = system_new("test", alphabet, rules_new());
        g_autofree char *text = random_text(&rng, 4, 8);
        g_autofree char *found = word_outcome(system, text, false);
        size_t count = count_readings(alphabet, text, reading);
        if (count == 1)
            assert_string_equal(found, reading->str);
        else
            assert_non_null(strstr(found, count ? "reads as" : "unknown letter"));
    }
}

// Looks up every stretch of the text but the neutral letter; counts up to 2.
static unsigned count_by_stretches(Alphabet *alphabet, const GString *text) {
    g_autofree unsigned *ways = g_new0(unsigned, text->len + 1);
    ways[0] = 1;
    for (size_t start = 0; start < text->len; start++)
        for (size_t end = start + 1; ways[start] && end <= text->len; end++)
            if (text->str[start] != '1' &&
                alphabet_find(alphabet, text->str + start, end - start) != NO_LETTER)
                ways[end] = MIN(2, ways[end] + ways[start]);
    return ways[text->len];
}

static void check_run(System *system, const GString *text) {
    Alphabet *alphabet = system->alphabet;
    g_autoptr(GString) found = g_string_new(NULL);
    g_autofree char *result = word_outcome(system, text->str, false);
    unsigned count = count_by_stretches(alphabet, text);
    if (count == 1 || alphabet_find(alphabet, text->str, text->len) != NO_LETTER) {
        g_string_replace(g_string_assign(found, result), " ", "", 0);
        assert_string_equal(found->str, text->str);
    } else {
        assert_non_null(strstr(result, count ? "reads as" : "unknown letter"));
    }
}

static void splitting_by_atoms_agrees_with_trying_every_stretch(void **state) {
    (void)state;
    static const char *const cases[][2] = {
        {"klein", "a b b bb 1"},
        {"lex:5000", "a1 a11 a499 1 0"},
        {"braid:30", "s1 s2 s3 s11 s12 s21 1 2"},
        {"abelian:200", "a1 a2 a11 a19 a110 1 0"},
        {"dual-braid:120", "a1_2 a2_11 a1_11 a11_12 a12_111 a2_ 1"},
        {"plactic:200", "c1 c12 c111_11 c50_41 _3 _1 1"},
        {"plactic:4", "c1 c2 c43 c32 1 2"},
        {"torus:2,3,4", "a1 a2 a3 a3a3 1"},
        {"chinese:3", "a b c 1"},
        {"artin:~A2", "s1 s2 s3 s1s2s3s2 1"},
    };
    Rng rng = rng_new(3, 0);
    for (size_t i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autoptr(System) system = system_load(cases[i][0], &(Budget){.memory = SIZE_MAX}, NULL);
        g_auto(GStrv) pieces = g_strsplit(cases[i][1], " ", -1);
        for (unsigned round = 0; round < test_rounds(400); round++) {
            g_autoptr(GString) text = g_string_new(NULL);
            for (unsigned count = 1 + rng_below(&rng, 6); count > 0; count--)
                g_string_append(text, pieces[rng_below(&rng, g_strv_length(pieces))]);
            if (g_ascii_isalpha(*text->str))
                check_run(system, text);
        }
    }
}

// These Garside families are not closed under prefixes.
static void artin_names_are_made_of_atoms(void **state) {
    (void)state;
    static const char *const names[] = {"artin:~A3", "artin:~B3", "artin:~G2", "artin:H3"};
    for (size_t i = 0; i < G_N_ELEMENTS(names); i++) {
        g_autoptr(System) system = system_load(names[i], &(Budget){.memory = SIZE_MAX}, NULL);
        for (Letter letter = 0; letter < system_letter_count(system); letter++)
            assert_name_is_made_of_atoms(system->alphabet, alphabet_name(system->alphabet, letter));
    }
}

static void long_names_do_not_slow_a_long_run(void **state) {
    (void)state;
    g_autoptr(System) klein = system_load("klein", &(Budget){.memory = SIZE_MAX}, NULL);
    g_autofree char *run = g_strnfill(200000, 'b');
    run[199999] = 'x';
    check_over(
        klein, run, false,
        "word:1:200000: unknown letter 'x'; the letters have names like a, b, abb, bba, aba");
    memcpy(run + 199997, "aaa", strlen("aaa") + 1);
    g_autofree char *found = word_outcome(klein, run, false);
    assert_non_null(strstr(found, " or 'b b b b b b b b b b …'; put spaces"));
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(separators_and_primes),
        cmocka_unit_test(powers),
        cmocka_unit_test(mistakes_have_a_place_and_a_cause),
        cmocka_unit_test(limits),
        cmocka_unit_test(splitting_by_atoms_agrees_with_trying_every_stretch),
        cmocka_unit_test(artin_names_are_made_of_atoms),
        cmocka_unit_test(long_names_do_not_slow_a_long_run),
        cmocka_unit_test(open_alphabets),
        cmocka_unit_test(printed_words_read_back),
        cmocka_unit_test(splitting_agrees_with_trying_every_cut),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
