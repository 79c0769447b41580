// Each family against its presentation. The relations keep a weight, so all the words of an element
// can be listed. Here a word is text, with 'a' for the first generator, 'b' for the second, ...
#include "tests/support/normal_text.h"
#include "tests/support/systems.h"
#include "tests/support/testing.h"

#include <string.h>

typedef struct {
    const char *system;
    const char *generators; // their names, with spaces between
    const char *relations;  // "ab=ba,aa=bb=cc", or NULL for those of `triples`
    const char *triples;    // relations for all x <= y <= z
    bool greedy;
    bool shortlex; // whether a letter is named by its least word
} Presentation;

#define CHINESE "zyx=zxy=yzx"

static const Presentation PRESENTATIONS[] = {
    {"abelian:4", "a1 a2 a3 a4", NULL, "xy=yx", true, true},
    {"braid:4", "s1 s2 s3", "aba=bab,bcb=cbc,ac=ca", NULL, true, true},
    {"dual-braid:2", "a1_2", "", NULL, true, true},
    {"dual-braid:4", "a1_2 a1_3 a1_4 a2_3 a2_4 a3_4",
     "ad=db=ba,ae=ec=ca,bf=fc=cb,df=fe=ed,af=fa,cd=dc", NULL, true, true},
    {"torus:3", "a1", "", NULL, true, true},
    {"torus:2,2", "a1 a2", "aa=bb", NULL, true, true},
    {"torus:4,3,3", "a1 a2 a3", "aaaa=bbb=ccc", NULL, true, true},
    {"absorbing:1", "a b", "ab=bb", NULL, true, false},
    {"absorbing:3", "a b", "abbb=bbbb", NULL, true, false},
    {"chinese:1", "a", NULL, CHINESE, false, false},
    {"chinese:2", "a b", NULL, CHINESE, false, false},
    {"chinese:3", "a b c", NULL, CHINESE, false, false},
    {"chinese:6", "a b c d e f", NULL, CHINESE, false, false},
};

typedef struct {
    System *system;
    GStrv generators;
    GPtrArray *relations; // each a GStrv of equal words
} Monoid;

static void add_relations(Monoid *monoid, const char *text) {
    g_auto(GStrv) chains = g_strsplit(text, ",", -1);
    for (char **chain = chains; *chain; chain++)
        g_ptr_array_add(monoid->relations, g_strsplit(*chain, "=", -1));
}

static void add_triples(Monoid *monoid, const char *pattern) {
    char end = (char)('a' + g_strv_length(monoid->generators));
    for (char x = 'a'; x < end; x++) {
        for (char y = x; y < end; y++) {
            for (char z = y; z < end; z++) {
                g_autofree char *text = g_strdup(pattern);
                add_relations(
                    monoid, g_strdelimit(g_strdelimit(g_strdelimit(text, "x", x), "y", y), "z", z));
            }
        }
    }
}

static void visit_replacements(GStrv equal, const char *word, size_t at, GPtrArray *words,
                               GHashTable *seen) {
    for (char **from = equal; *from; from++) {
        if (word[at] != **from || !g_str_has_prefix(word + at, *from))
            continue;
        for (char **to = equal; *to; to++) {
            g_autofree char *next =
                g_strdup_printf("%.*s%s%s", (int)at, word, *to, word + at + strlen(*from));
            if (g_hash_table_contains(seen, next))
                continue;
            g_hash_table_add(seen, next);
            g_ptr_array_add(words, g_steal_pointer(&next));
        }
    }
}

static GPtrArray *equal_words(const Monoid *monoid, const char *word) {
    GPtrArray *words = g_ptr_array_new_with_free_func(g_free);
    g_autoptr(GHashTable) seen = g_hash_table_new(g_str_hash, g_str_equal);
    g_ptr_array_add(words, g_strdup(word));
    g_hash_table_add(seen, words->pdata[0]);
    for (unsigned done = 0; done < words->len; done++)
        for (size_t at = 0; ((const char *)words->pdata[done])[at]; at++)
            for (unsigned i = 0; i < monoid->relations->len; i++)
                visit_replacements(monoid->relations->pdata[i], words->pdata[done], at, words,
                                   seen);
    return words;
}

// The generators in some names, without the neutral letter.
static char *word_of_names(const Monoid *monoid, const char *names) {
    GString *word = g_string_new(NULL);
    while (*(names += strspn(names, " 1"))) {
        size_t i = 0;
        while (!g_str_has_prefix(names, monoid->generators[i]))
            i++;
        g_string_append_c(word, (char)('a' + i));
        names += strlen(monoid->generators[i]);
    }
    return g_string_free(word, FALSE);
}

static char *word_of_letters(const Monoid *monoid, Span letters) {
    g_autofree char *names = alphabet_spell(monoid->system->alphabet, letters);
    return word_of_names(monoid, names);
}

static char *normal_text_of_word(const Monoid *monoid, const char *word) {
    g_autoptr(GString) names = g_string_new(NULL);
    for (; *word; word++)
        g_string_append_printf(names, "%s ", monoid->generators[*word - 'a']);
    return normal_text(monoid->system, names->str);
}

static bool holds(GPtrArray *words, const char *word) {
    return g_ptr_array_find_with_equal_func(words, word, g_str_equal, NULL);
}

static bool divides(const char *divisor, const GPtrArray *words) {
    for (unsigned i = 0; i < words->len; i++)
        if (g_str_has_prefix(words->pdata[i], divisor))
            return true;
    return false;
}

static void check_head(const Monoid *monoid, Letter head, const GPtrArray *product) {
    g_autofree char *word = word_of_letters(monoid, (Span){&head, 1});
    g_autoptr(GPtrArray) head_words = equal_words(monoid, word);
    for (Letter letter = 0; letter < system_letter_count(monoid->system); letter++) {
        g_autofree char *divisor = word_of_letters(monoid, (Span){&letter, 1});
        assert_int_equal(divides(divisor, product), divides(divisor, head_words));
    }
}

// F keeps the element and, if it is greedy, puts first the greatest letter that divides it.
static void check_pair(const Monoid *monoid, Letter s, Letter t, bool greedy) {
    Pair image = pair_image(monoid->system->table, s, t);
    g_autofree char *before = word_of_letters(monoid, (Span){(Letter[]){s, t}, 2});
    g_autofree char *after =
        word_of_letters(monoid, (Span){(Letter[]){image.first, image.second}, 2});
    g_autoptr(GPtrArray) product = equal_words(monoid, before);
    assert_true(holds(product, after));
    if (greedy)
        check_head(monoid, image.first, product);
}

static void check_name_is_least(const Monoid *monoid, Letter letter) {
    g_autofree char *name = word_of_letters(monoid, (Span){&letter, 1});
    g_autoptr(GPtrArray) words = equal_words(monoid, name);
    for (unsigned i = 0; i < words->len; i++) {
        const char *word = words->pdata[i];
        assert_true(strlen(name) == strlen(word) ? strcmp(name, word) <= 0
                                                 : strlen(name) < strlen(word));
    }
}

// The normal form is a word of the element, and the same from another of its words.
static void check_random_element(const Monoid *monoid, Rng *rng) {
    g_autofree char *word = random_text(rng, g_strv_length(monoid->generators), rng_below(rng, 9));
    g_autoptr(GPtrArray) words = equal_words(monoid, word);
    g_autofree char *normal = normal_text_of_word(monoid, word);
    g_autofree char *again = normal_text_of_word(monoid, words->pdata[rng_below(rng, words->len)]);
    g_autofree char *normal_word = word_of_names(monoid, normal);
    assert_string_equal(again, normal);
    assert_true(holds(words, normal_word));
}

static void check_presentation(void **state) {
    const Presentation *presentation = *state;
    g_autoptr(System) system = built_in_listed(presentation->system);
    g_auto(GStrv) generators = g_strsplit(presentation->generators, " ", -1);
    g_autoptr(GPtrArray) relations = g_ptr_array_new_with_free_func((GDestroyNotify)g_strfreev);
    Monoid monoid = {system, generators, relations};
    if (presentation->relations)
        add_relations(&monoid, presentation->relations);
    else
        add_triples(&monoid, presentation->triples);
    for (Letter s = 0; s < system_letter_count(system); s++) {
        if (presentation->shortlex)
            check_name_is_least(&monoid, s);
        for (Letter t = 0; t < system_letter_count(system); t++)
            check_pair(&monoid, s, t, presentation->greedy);
    }
    Rng rng = rng_new(1, 0);
    for (unsigned round = 0; round < test_rounds(40); round++)
        check_random_element(&monoid, &rng);
}

int main(void) {
    struct CMUnitTest tests[G_N_ELEMENTS(PRESENTATIONS)];
    for (size_t i = 0; i < G_N_ELEMENTS(PRESENTATIONS); i++)
        tests[i] = (struct CMUnitTest){.name = PRESENTATIONS[i].system,
                                       .test_func = check_presentation,
                                       .initial_state = (void *)&PRESENTATIONS[i]};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
