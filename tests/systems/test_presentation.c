// Derivation from a presentation, against known families and against plain classes of words.
#include "engine/base/rng.h"
#include "engine/class/triples.h"
#include "systems/load.h"
#include "systems/presentation/presentation.h"
#include "systems/presentation/reader.h"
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

static char *describe(const char *text) {
    g_autoptr(Source) source = source_decode("p", text, strlen(text), NULL);
    g_auto(Presentation) read = {0};
    g_autoptr(GError) error = NULL;
    if (!presentation_read(&read, source, &error))
        return g_strdup_printf("%s: %s", text, error->message);
    GString *plain = g_string_new(read.notes->len ? "group " : "");
    for (RuleId id = 0; id < read.relations->count; id++) {
        g_autofree char *left = alphabet_spell(read.generators, rules_left(read.relations, id));
        g_autofree char *right = alphabet_spell(read.generators, rules_right(read.relations, id));
        g_string_append_printf(plain, "%s%s=%s", id ? "," : "", left, right);
    }
    g_string_replace(plain, " ", "", 0);
    return g_string_free(plain, FALSE);
}

static void test_spellings(void **state) {
    (void)state;
    static const char *const cases[][2] = {
        {"\\langle s_{1}, s_{2} \\mid s_{1}s_2^{2} = s_{2}\\cdot s_{1} \\rangle",
         "s_1s_2s_2=s_2s_1"},
        {"\\left\\langle a, b \\,\\middle|\\, aba = bab \\right\\rangle", "aba=bab"},
        {"\\[B_{3}^{+} = \\big\\langle \\sigma_1,\\ \\sigma _{2} \\bigm\\vert \\sigma_1\\sigma_2 = "
         "σ_2\\cdot\\sigma_1 \\big\\rangle^+.\\]",
         "σ_1σ_2=σ_2σ_1"},
        {"$\\left< \\alpha, \\Delta \\colon \\alpha\\Delta^2 = \\Delta \\alpha \\right>$",
         "αΔΔ=Δα"},
        {"<a_{1,2}, a_{1,3} | a_{1,2}a_{1,3} = a_{1,3}^2>", "a_1_2a_1_3=a_1_3a_1_3"},
        {"<a,\\quad b,c \\quad|\\quad ab=ba \\quad bc=cb,\\qquad ac=ca \\text{ and } a=b>",
         "ab=ba,bc=cb,ac=ca,a=b"},
        {"<a,b,c | \\begin{array}{l} ab &= ba, \\\\ bc &= cb \\\\\n ac &= ca \\end{array}>",
         "ab=ba,bc=cb,ac=ca"},
        {"<a,b,c |\naba=bab\n\nbcb=cbc # braid\nac=ca\n>", "aba=bab,bcb=cbc,ac=ca"},
        {"<a,b,c | ab =\nba\nbc\n= cb = aa>", "ab=ba,bc=cb,cb=aa"},
        {"<a,b | ab\na = b\nab>", "aba=bab"},
        {"< a, b | a*b*a*b^-1*a^-1*b^-1 >", "groupaba=bab"},
        {"Finitely presented group < a, b | b^-1*a^2*b^-2 >", "groupaa=bbb"},
        {"G := Group<a,b | a*b = b*a>;", "groupab=ba"},
        {"<a,b,c | abaBAB, [a,c] = bcb(cbc)^{-1} = 1>", "groupaba=bab,ac=ca,bcb=cbc"},
        {"<a,b,c |\nabAB\nbcBC\n>", "groupab=ba,bc=cb"},
        {"<a,b,c | a b a^-1 = c>", "groupab=ca"},
        {"<a,b | [ a*b*a*b^-1*a^-1*b^-1 ]>", "groupaba=bab"},
        {"<a,b,c | [ a*b*a^-1*b^-1, a*c*a^-1*c^-1 ]>", "groupab=ba,ac=ca"},
        {"<a,b | [a^-1, b]>", "groupba=ab"},
        {"<a,b,c | [ [ a*b*a, b*a*b ], [ a, c ] ]>", "aba=bab,a=c"},
        {"F := FreeGroup(\"a\", \"b\");;\nG := F / [ a^2*b^-3 ];", "groupaa=bbb"},
        {"f := FreeMonoid(\"a\",\"b\"); m := f/[[a*b,b*a]];", "ab=ba"},
        {"<a,A | aA = Aa>", "aA=Aa"},
    };
    for (size_t i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autofree char *read = describe(cases[i][0]);
        assert_string_equal(read, cases[i][1]);
    }
}

static void test_suggestions(void **state) {
    (void)state;
    static const char *const cases[][3] = {
        {"<a,b,c,d|ac=bd,ad=bc>", NULL, "a,b,c,d,ac,ad"},
        {"<a,b|aba=bab>", "a", "a,b,ab,ba,aba"},
        {"<a,b|ab=aa>", NULL, "none"},
        {"<a,b|a=bab>", NULL, "none"},
    };
    Budget budget = test_budget(1);
    for (size_t i = 0; i < G_N_ELEMENTS(cases); i++) {
        const char *text = cases[i][0], *given = cases[i][1];
        g_autoptr(Source) source = source_decode("p", text, strlen(text), NULL);
        g_autoptr(Source) words = given ? source_decode("f", given, strlen(given), NULL) : NULL;
        g_autofree char *family = presentation_suggest_family(source, words, &budget);
        assert_string_equal(family ? family : "none", cases[i][2]);
    }
}

static void test_refusals(void **state) {
    (void)state;
    static const char *const cases[][3] = {
        {"<a,b|a=bab>", NULL, "no positive weight on the generators"},
        {"<a|a^2=1>", NULL, "p:1:4: no positive weight"},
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
        {"<a,b|ab>", NULL,
         "p:1:6: no positive weight is preserved where a word equals 1; expected a"},
        {"<a,b|ab=>", NULL, "p:1:9: expected a word"},
        {"<a,b|ab=b|a>", NULL, "p:1:10: a '|' cannot stand"},
        {"<a,b|ab=ba\nb\naa=bb>", NULL, "p:2:1: no positive weight"},
        {"<a,b|a b^-1 a b^-1>", NULL, "p:1:6: this is no relation of a monoid"},
        {"<a,b|~a*b=b*a>", NULL, "p:1:6: unknown letter"},
        {"<a,b|ab=bA>", NULL, "p:1:10: unknown letter 'A'"},
        {"<s_{1},s_{2}|s_{1}s_{2}=x>", NULL, "p:1:25: unknown letter 'x'"},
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
        cmocka_unit_test(test_spellings),
        cmocka_unit_test(test_suggestions),
        cmocka_unit_test(test_refusals),
        cmocka_unit_test(test_limits),
        cmocka_unit_test(test_random_presentations),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
