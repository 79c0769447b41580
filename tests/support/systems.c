#include "tests/support/systems.h"

#include "systems/families/family.h"
#include "tests/support/oracle.h"
#include "tests/support/testing.h"

char *random_text(Rng *rng, size_t letter_count, size_t length) {
    char *text = g_malloc0(length + 1);
    for (size_t i = 0; i < length; i++)
        text[i] = (char)('a' + rng_below(rng, (uint32_t)letter_count));
    return text;
}

char *text_of(Span word) {
    char *text = g_malloc0(word.length + 1);
    for (size_t i = 0; i < word.length; i++)
        text[i] = (char)('a' + word.letters[i]);
    return text;
}

Word word_of(const char *text) {
    Word word = {0};
    for (; *text; text++)
        word_push(&word, (Letter)((unsigned char)*text - 'a'));
    return word;
}

void assert_word_is(const Word *word, const char *text) {
    g_autofree char *actual = text_of(word_span(word));
    assert_string_equal(actual, text);
}

System *system_from_text(unsigned letter_count, const char *rules) {
    Alphabet *alphabet = alphabet_new();
    for (unsigned i = 0; i < letter_count; i++)
        alphabet_intern(alphabet, &(char){(char)('a' + i)}, 1);
    Rules *list = rules_new();
    g_auto(GStrv) items = g_strsplit(rules, ",", -1);
    for (char **item = items; *item && **item; item++) {
        g_auto(GStrv) sides = g_strsplit(*item, ">", 2);
        g_auto(Word) left = word_of(sides[0]);
        g_auto(Word) right = word_of(sides[1]);
        rules_add(list, word_span(&left), word_span(&right));
    }
    return system_new(rules, alphabet, list);
}

static void write_table(Rng *rng, unsigned n, SystemKind kind, GString *rules) {
    const unsigned pairs = n * n;
    g_assert(pairs > 1 && pairs < 32); // `normal` has a bit for each
    unsigned normal = 1U << rng_below(rng, pairs);
    for (unsigned pair = 0; pair < pairs; pair++)
        normal |= rng_below(rng, 2) << pair;
    for (unsigned pair = 0; pair < pairs; pair++) {
        if (normal >> pair & 1)
            continue;
        unsigned image = pair;
        while (image == pair || (kind == KIND_IDEMPOTENT && !(normal >> image & 1)))
            image = rng_below(rng, pairs);
        int length = kind == KIND_SHORTENING ? (int)rng_below(rng, 4) : 2;
        const char right[] = {(char)('a' + image / n), (char)('a' + image % n), 0};
        g_string_append_printf(rules, "%c%c>%.*s,", 'a' + pair / n, 'a' + pair % n, length, right);
    }
}

static void write_list(Rng *rng, unsigned n, SystemKind kind, GString *rules) {
    for (unsigned count = 1 + rng_below(rng, 2 * n); count; count--) {
        size_t left_length = kind == KIND_REPEATED ? 2 : 1 + rng_below(rng, 4);
        size_t right_length = left_length;
        if (kind != KIND_REPEATED && rng_below(rng, 2))
            right_length = rng_below(rng, kind == KIND_GENERAL ? (uint32_t)left_length : 5);
        g_autofree char *left = random_text(rng, n, left_length);
        g_autofree char *right = random_text(rng, n, right_length);
        g_string_append_printf(rules, "%s>%s,", left, right);
    }
}

System *random_system(Rng *rng, SystemKind kind) {
    unsigned n = 2 + rng_below(rng, 3);
    g_autoptr(GString) rules = g_string_new(NULL);
    (kind <= KIND_SHORTENING ? write_table : write_list)(rng, n, kind, rules);
    return system_from_text(n, rules->str);
}

System *random_system_of_class(Rng *rng, ClassIdentity identity) {
    for (;;) {
        System *system = random_system(rng, KIND_IDEMPOTENT);
        if (oracle_identity(system) == identity)
            return system;
        system_free(system);
    }
}

System *built_in(const char *name) {
    Budget budget = test_budget(1);
    System *system = family_build(name, &budget, NULL);
    assert_non_null(system);
    return system;
}

System *built_in_listed(const char *name) {
    System *system = built_in(name);
    assert_true(system_list(system, test_budget(1).memory, NULL));
    return system;
}
