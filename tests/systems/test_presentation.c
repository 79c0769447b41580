// Derivation from a presentation, against known families and against plain classes of words.
#include "engine/base/rng.h"
#include "engine/class/triples.h"
#include "systems/load.h"
#include "systems/presentation/presentation.h"
#include "tests/support/testing.h"

#include <string.h>

#define A2_AFFINE "<a,b,c | aba=bab, bcb=cbc, cac=aca>"

static System *derive_within(const char *text, const char *family, const Budget *budget,
                             GError **error) {
    g_autoptr(Source) source = source_decode("p", text, strlen(text), NULL);
    g_autoptr(Source) words = family ? source_decode("f", family, strlen(family), NULL) : NULL;
    g_autoptr(GPtrArray) notes = g_ptr_array_new_with_free_func(g_free);
    System *system = presentation_derive(source, words, budget, notes, error);
    assert_int_equal(notes->len > 0, system != NULL);
    return system;
}

static System *derive(const char *text, const char *family) {
    Budget budget = budget_default();
    g_autoptr(GError) error = NULL;
    System *system = derive_within(text, family, &budget, &error);
    assert_string_equal(error ? error->message : "", "");
    return system;
}

static void test_sizes(void **state) {
    (void)state;
    static const struct {
        const char *text;
        size_t letters, rules;
        ClassIdentity identity;
    } cases[] = {
        {A2_AFFINE, 16, 102, CLASS_4_3},
        {"<a,b|aba=bab>", 6, 17, CLASS_3_3},
        {"⟨a, b ∣ a·b·a = b*a*b⟩ # braids", 6, 17, CLASS_3_3},
        {"a, b : (ab)^1 a = bab,\n abab = bab²", 6, 17, CLASS_3_3},
        {"<a,b|a^2=b^3>", 5, 12, CLASS_3_3},
        {"<a,b,c>", 4, 3, CLASS_3_3},
    };
    Budget budget = budget_default();
    for (size_t i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autoptr(System) system = derive(cases[i].text, NULL);
        assert_int_equal(system_letter_count(system), cases[i].letters);
        assert_int_equal(system->rules->count, cases[i].rules);
        assert_string_equal(alphabet_name(system->alphabet, system->neutral), "1");
        TripleScan scan = triples_scan(system->table, &budget);
        assert_int_equal(triples_identity(&scan), cases[i].identity);
    }
}

static void test_letters(void **state) {
    (void)state;
    static const char *const cases[][3] = {
        {"<a,b|ab^2=b^3>", NULL, "1 a b bb abb"},
        {"<b,a|ab^2=b^3>", NULL, "1 b a bb bbb"},
        {"<a,b,c|a^2=b^3=c^5>", NULL, "1 a b c aa bb cc ccc cccc"},
        {"<a,b,c|ab=bc=ca>", NULL, "1 a b c ab"},
        {"<a,b|>", NULL, "1 a b"},
        {"<a,b,c|a=b, ac=cb>", NULL, "1 a c ac"},
        {"<a,b,c|c=ab>", NULL, "1 a b c"},
        {"<a,b,c|c=ab>", "a, b", "1 a b"},
        {"<a,b,ab|a b=b a>", NULL, "1 a b ab a.b"},
        {"<a,b|ab=ba>", "1, a, b\nba, ab, a^2, aab", "1 a b aa ab aab"},
    };
    for (size_t i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autoptr(System) system = derive(cases[i][0], cases[i][1]);
        g_autoptr(GString) names = g_string_new("1");
        for (Letter letter = 1; letter < system_letter_count(system); letter++)
            g_string_append_printf(names, " %s", alphabet_name(system->alphabet, letter));
        assert_string_equal(names->str, cases[i][2]);
    }
}

static void test_equals_braid_family(void **state) {
    (void)state;
    Budget budget = budget_default();
    g_autoptr(System) known = system_load("braid:4", &budget, NULL);
    g_autoptr(System) system = derive("<s1,s2,s3|s1s2s1=s2s1s2, s2s3s2=s3s2s3, s1s3=s3s1>", NULL);
    assert_int_equal(system->rules->count, known->rules->count);
    for (RuleId id = 0; id < known->rules->count; id++) {
        g_autofree char *expected = system_spell_rule(known, id);
        g_autofree char *found = system_spell_rule(system, id);
        assert_string_equal(found, expected);
    }
}

static void test_refusals(void **state) {
    (void)state;
    static const char *const cases[][3] = {
        {"<a,b|a=bab>", NULL, "no positive weight on the generators"},
        {"<a|a^2=1>", NULL, "p:1:8: no positive weight"},
        {"<a,b|ab=aa>", NULL, "the monoid is not left-cancellative: a·a = a·b,"},
        {"<a,b|ab=ba,aa=bb>", NULL, "'a' and 'b' have no right-lcm: 'aa' and 'ab' are both"},
        {"<a,b|aba=bab>", "a,b,ab,aba", "not a Garside family: it lacks 'ba', a right-divisor of"},
        {"<a,b|aba=bab>", "a,b,ab,ba", "not a Garside family: it lacks 'aba', a minimal common"},
        {"<a,b|aba=bab>", "a", "not a Garside family: it lacks the generator 'b'"},
        {"<a,b|aba=bab>", "a,\n x", "f:2:2: unknown letter 'x'"},
        {"<a,b|ab=bc>", NULL, "p:1:10: unknown letter 'c'"},
        {"<a,b|ab=ba", NULL, "p:1:1: this bracket is never closed"},
        {"a,b|ab=ba>", NULL, "p:1:10: this bracket closes no"},
        {"<a> b", NULL, "p:1:5: text after the end"},
        {"<a,a|>", NULL, "p:1:4: the generator 'a' is listed twice"},
        {"<a b|>", NULL, "p:1:3: expected ',' or '|'"},
        {"<|>", NULL, "p:1:2: expected a generator"},
        {"<a,b|ab>", NULL, "p:1:6: expected a relation"},
        {"<a,b|ab=>", NULL, "p:1:9: expected a word"},
        {"<a,b|ab=b|a>", NULL, "p:1:10: a '|' cannot stand"},
        {"<a,b|ab=ba\naa=bb>", NULL, "p:1:11: expected ',' between"},
        {"<a,b|a=b^30000>", NULL, "p:1:9: this makes more than the limit of 20000 letters"},
    };
    Budget budget = budget_default();
    for (size_t i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autoptr(GError) error = NULL;
        assert_null(derive_within(cases[i][0], cases[i][1], &budget, &error));
        g_autofree char *start = g_strndup(error->message, strlen(cases[i][2]));
        assert_string_equal(start, cases[i][2]);
        assert_int_equal(error->code, ERROR_INPUT);
    }
}

static void test_limits(void **state) {
    (void)state;
    Budget small = budget_default(), late = small;
    small.memory = 1 << 16;
    late.deadline = 1;
    const Budget *budgets[] = {&small, &late};
    for (size_t i = 0; i < G_N_ELEMENTS(budgets); i++) {
        g_autoptr(GError) error = NULL;
        assert_null(derive_within("<a,b|a^30=b^30>", NULL, budgets[i], &error));
        assert_int_equal(error->code, ERROR_LIMIT);
    }
}

enum {
    LENGTH = 5,
    WORDS = 243, // of that length, on three generators
    SIDES = 4
};

static void spell_number(unsigned number, size_t length, char *word) {
    for (size_t i = 0; i < length; i++, number /= 3)
        word[i] = (char)('a' + number % 3);
    word[length] = '\0';
}

static unsigned number_of(const char *word) {
    unsigned number = 0;
    for (size_t i = LENGTH; i-- > 0;)
        number = number * 3 + (unsigned)(word[i] - 'a');
    return number;
}

// Gives two words one label exactly when the relations join them.
static void label_classes(char sides[SIDES][LENGTH], unsigned *labels) {
    for (unsigned w = 0; w < WORDS; w++)
        labels[w] = w;
    for (unsigned job = 0; job < WORDS * LENGTH * SIDES; job++) {
        unsigned w = job % WORDS, at = job / WORDS % LENGTH, side = job / WORDS / LENGTH;
        char word[LENGTH + 1];
        spell_number(w, LENGTH, word);
        if (!g_str_has_prefix(word + at, sides[side]))
            continue;
        memcpy(word + at, sides[side ^ 1], strlen(sides[side]));
        unsigned from = labels[w], to = labels[number_of(word)];
        for (unsigned v = 0; v < WORDS; v++)
            labels[v] = labels[v] == from ? to : labels[v];
    }
}

static uint64_t normal_form(const System *system, unsigned number) {
    char text[LENGTH + 1];
    Letter word[LENGTH];
    spell_number(number, LENGTH, text);
    for (size_t i = 0; i < LENGTH; i++)
        word[i] = alphabet_find(system->alphabet, text + i, 1);
    for (size_t i = 0; i + 1 < LENGTH;) {
        Pair image = pair_image(system->table, word[i], word[i + 1]);
        bool changes = !pair_is(image, word[i], word[i + 1]);
        word[i] = image.first;
        word[i + 1] = image.second;
        i = changes ? 0 : i + 1;
    }
    return span_rank((Span){word, LENGTH}, system_letter_count(system));
}

static void test_random_presentations(void **state) {
    (void)state;
    Budget budget = budget_default();
    budget.memory = 1 << 17;
    Rng rng = rng_new(1, 0);
    unsigned derived = 0;
    for (unsigned trial = 0; trial < 200; trial++) {
        char sides[SIDES][LENGTH];
        for (size_t i = 0; i < SIDES; i++)
            spell_number(rng_below(&rng, WORDS),
                         i % 2 ? strlen(sides[i - 1]) : 2 + rng_below(&rng, 2), sides[i]);
        g_autofree char *text =
            g_strdup_printf("<a,b,c|%s=%s,%s=%s>", sides[0], sides[1], sides[2], sides[3]);
        g_autoptr(System) system = derive_within(text, NULL, &budget, NULL);
        if (!system)
            continue;
        derived++;
        unsigned labels[WORDS];
        uint64_t forms[WORDS];
        label_classes(sides, labels);
        for (unsigned w = 0; w < WORDS; w++) {
            forms[w] = normal_form(system, w);
            for (unsigned v = 0; v < w; v++)
                assert_int_equal(forms[v] == forms[w], labels[v] == labels[w]);
        }
    }
    assert_true(derived >= 10);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(test_sizes),
        cmocka_unit_test(test_letters),
        cmocka_unit_test(test_equals_braid_family),
        cmocka_unit_test(test_refusals),
        cmocka_unit_test(test_limits),
        cmocka_unit_test(test_random_presentations),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
