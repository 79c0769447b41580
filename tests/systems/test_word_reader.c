#include "systems/load.h"
#include "systems/text/word_reader.h"
#include "tests/support/testing.h"

static Alphabet *alphabet_of(const char *names) {
    Alphabet *alphabet = alphabet_new();
    g_auto(GStrv) list = g_strsplit(names, " ", -1);
    for (char **name = list; *name; name++)
        alphabet_intern(alphabet, *name, strlen(*name));
    return alphabet;
}

// The letters with spaces between them and a minus before an inverse, or else the error.
static char *outcome(Alphabet *alphabet, const char *text, bool inverses) {
    g_autoptr(GError) error = NULL;
    g_auto(Word) word = {0};
    if (!word_read_argument(alphabet, text, inverses, &word, &error))
        return g_strdup(error->message);
    GString *out = g_string_new(NULL);
    for (size_t i = 0; i < word.length; i++)
        g_string_append_printf(out, "%s%s%s", i ? " " : "",
                               word.letters[i] & INVERSE_LETTER ? "-" : "",
                               alphabet_name(alphabet, word.letters[i] & ~INVERSE_LETTER));
    return g_string_free(out, FALSE);
}

static void check_over(Alphabet *alphabet, const char *text, bool inverses, const char *expected) {
    g_autofree char *found = outcome(alphabet, text, inverses);
    assert_string_equal(found, expected);
}

static void check(const char *names, const char *text, const char *expected) {
    g_autoptr(Alphabet) alphabet = alphabet_of(names);
    check_over(alphabet, text, false, expected);
}

static void separators_and_primes(void **state) {
    (void)state;
    check("x y y''", "x|y · x,y″xy’’ # note\ny", "x y x y'' x y'' y");
    check("x y xy", "xy x y", "xy x y");
    check("x", "", "");
    check("x", "ε ()", "");
}

static void powers(void **state) {
    (void)state;
    check("x y", "xy^2 (x y)^{2} x^0 y² (x^9 y)^0", "x y y x y x y y y");
    check("x y", "((x^2 y)^2 y)^2x", "x x y x x y y x x y x x y y x");
    check("x y xy", "xy^2 ε^3", "xy xy");
    check("x #", "#^2 x", "# # x");
    g_autoptr(Alphabet) alphabet = alphabet_of("x y");
    check_over(alphabet, "(x y)^-2 x⁻¹ (x y^{-1})^-1", true, "-y -x -y -x -x y -x");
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
          "word:1:11: this makes more than the limit of 50000000 letters");
    check("x", "x^18446744073709551617",
          "word:1:2: this makes more than the limit of 50000000 letters");
    g_autofree char *brackets = g_strnfill(1000000, '(');
    check("x", brackets, "word:1:1001: brackets are nested deeper than the limit of 1000");
}

static void open_alphabets(void **state) {
    (void)state;
    g_autoptr(System) lex = system_load("lex:1000000", &(Budget){.memory = SIZE_MAX}, NULL);
    check_over(lex->alphabet, "a999999a12a1^2", false, "a999999 a12 a1 a1");
    g_autoptr(System) braid = system_load("braid:30", &(Budget){.memory = SIZE_MAX}, NULL);
    check_over(braid->alphabet, "s1s29 s28s28", false, "s1s29 s28 s28");
}

static void printed_words_read_back(void **state) {
    (void)state;
    const char *alphabets[] = {"x x' x'' ε é", "# ( ) , ^ @x x′ x' ε x^2 x f(x) ²"};
    Rng rng = rng_new(1, 0);
    for (unsigned round = 0; round < test_rounds(1000); round++) {
        g_autoptr(Alphabet) alphabet = alphabet_of(alphabets[round % 2]);
        g_auto(Word) word = {0};
        g_auto(Word) read = {0};
        for (unsigned i = rng_below(&rng, 6); i > 0; i--)
            word_push(&word, rng_below(&rng, (uint32_t)alphabet_size(alphabet)));
        g_autoptr(GString) text = g_string_new(NULL);
        const char *separators[] = {alphabet_separator(alphabet), " ", " | "};
        alphabet_append_word(alphabet, word_span(&word), separators[round % 3], text);
        assert_true(word_read_argument(alphabet, text->str, false, &read, NULL));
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
        g_autoptr(Alphabet) alphabet = alphabet_new();
        for (int i = 0; i < 5; i++) {
            g_autofree char *name = random_text(&rng, 1, 3);
            alphabet_intern(alphabet, name, strlen(name));
        }
        g_autofree char *text = random_text(&rng, 4, 8);
        g_autofree char *found = outcome(alphabet, text, false);
        size_t count = count_readings(alphabet, text, reading);
        if (count == 1)
            assert_string_equal(found, reading->str);
        else
            assert_non_null(strstr(found, count ? "reads as" : "unknown letter"));
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(separators_and_primes),
        cmocka_unit_test(powers),
        cmocka_unit_test(mistakes_have_a_place_and_a_cause),
        cmocka_unit_test(limits),
        cmocka_unit_test(open_alphabets),
        cmocka_unit_test(printed_words_read_back),
        cmocka_unit_test(splitting_agrees_with_trying_every_cut),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
