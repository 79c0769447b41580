// Random matrices against the monoid itself: words in the generators a, b, ... under the braid
// relations, with no roots and no automaton.
#include "systems/coxeter/artin.h"
#include "tests/support/testing.h"

#include <string.h>

enum {
    MOST_LETTERS = 130,
    MOST_REVERSALS = 500, // too few would lose a join, and so fail the test
    MOST_PAIR_LENGTH = 11
};

static GHashTable *text_set(void) {
    return g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
}

static void add_once(GHashTable *set, GPtrArray *list, const char *text) {
    if (g_hash_table_contains(set, text))
        return;
    g_ptr_array_add(list, g_strdup(text));
    g_hash_table_add(set, list->pdata[list->len - 1]);
}

static bool swap_sides(const CoxeterMatrix *matrix, char *word) {
    char sides[2] = {word[0], word[1]};
    unsigned m = matrix->label[sides[0] - 'a'][sides[1] - 'a'];
    for (unsigned i = 0; i < m; i++) {
        if (word[i] != sides[i % 2])
            return false;
        word[i] = sides[1 - i % 2];
    }
    return m > 1;
}

// The set of all words that are equal to `word`.
static GHashTable *spellings_of(const CoxeterMatrix *matrix, const char *word) {
    GHashTable *set = text_set();
    g_autoptr(GPtrArray) list = g_ptr_array_new();
    add_once(set, list, word);
    for (unsigned done = 0; done < list->len; done++) {
        for (size_t at = 0; at + 1 < strlen(word); at++) {
            g_autofree char *next = g_strdup(list->pdata[done]);
            if (swap_sides(matrix, next + at))
                add_once(set, list, next);
        }
    }
    return set;
}

// Reverses u^-1 v, with capitals for inverses, into the w with u w = lcm(u, v). NULL if none shows.
static char *complement_of(const CoxeterMatrix *matrix, const char *u, const char *v) {
    g_autoptr(GString) word = g_string_new(v);
    for (; *u; u++)
        g_string_prepend_c(word, g_ascii_toupper(*u));
    for (size_t at = 0, steps = 0; at + 1 < word->len;) {
        if (!g_ascii_isupper(word->str[at]) || !g_ascii_islower(word->str[at + 1])) {
            at++;
            continue;
        }
        char sides[2] = {word->str[at + 1], g_ascii_tolower(word->str[at])};
        unsigned m = matrix->label[sides[0] - 'a'][sides[1] - 'a'];
        if (m == COXETER_INFINITY || ++steps > MOST_REVERSALS)
            return NULL;
        g_string_erase(word, (gssize)at, 2);
        for (unsigned i = 0; i + 1 < m; i++) {
            g_string_insert_c(word, (gssize)(at + i), g_ascii_toupper(sides[1 - i % 2]));
            g_string_insert_c(word, (gssize)(at + i), sides[i % 2]);
        }
        at -= at > 0;
    }
    return g_strndup(word->str, strspn(word->str, "abcd"));
}

typedef struct {
    const CoxeterMatrix *matrix;
    GHashTable *spellings; // of every member
    GPtrArray *members;    // each by its least word
} Closure;

// Adds a word and the suffixes of all its spellings.
static void add_member(Closure *closure, const char *word) {
    g_autoptr(GPtrArray) waiting = g_ptr_array_new_with_free_func(g_free);
    g_ptr_array_add(waiting, g_strdup(word));
    for (unsigned done = 0; done < waiting->len; done++) {
        if (g_hash_table_contains(closure->spellings, waiting->pdata[done]))
            continue;
        g_autoptr(GHashTable) set = spellings_of(closure->matrix, waiting->pdata[done]);
        g_autoptr(GList) sorted = g_list_sort(g_hash_table_get_keys(set), (GCompareFunc)strcmp);
        g_ptr_array_add(closure->members, g_strdup(sorted->data));
        for (const GList *item = sorted; item; item = item->next) {
            const char *spelling = item->data;
            g_hash_table_add(closure->spellings, g_strdup(spelling));
            g_ptr_array_add(waiting, g_strdup(spelling + (*spelling != '\0')));
        }
    }
}

static int by_shortlex(const void *a, const void *b) {
    const char *u = *(char *const *)a, *v = *(char *const *)b;
    return strlen(u) == strlen(v) ? strcmp(u, v) : (int)strlen(u) - (int)strlen(v);
}

// The closure of the generators under right lcm and right divisor, in shortlex order.
static GPtrArray *smallest_family(const CoxeterMatrix *matrix) {
    g_autoptr(GHashTable) spellings = text_set();
    GPtrArray *members = g_ptr_array_new_with_free_func(g_free);
    Closure closure = {matrix, spellings, members};
    for (unsigned s = 0; s < matrix->rank; s++)
        add_member(&closure, (char[]){(char)('a' + s), '\0'});
    for (unsigned i = 0; i < members->len; i++) {
        for (unsigned j = 0; j < i; j++) {
            g_autofree char *rest = complement_of(matrix, members->pdata[i], members->pdata[j]);
            g_autofree char *lcm = g_strconcat(members->pdata[i], rest, NULL);
            add_member(&closure, lcm);
        }
    }
    g_ptr_array_sort(members, by_shortlex);
    return members;
}

static void check_names(const System *system, const GPtrArray *members) {
    assert_int_equal(system_letter_count(system), members->len);
    for (Letter letter = 1; letter < members->len; letter++) {
        g_autoptr(GString) name = g_string_new(NULL);
        for (const char *c = members->pdata[letter]; *c; c++)
            g_string_append_printf(name, "s%d", *c - 'a' + 1);
        assert_string_equal(alphabet_name(system->alphabet, letter), name->str);
    }
}

// F(s t) equals s t, and no later member, so no longer one, starts any spelling of it.
static void check_pair(const CoxeterMatrix *matrix, const System *system, const GPtrArray *members,
                       Letter s, Letter t) {
    g_autofree char *word = g_strconcat(members->pdata[s], members->pdata[t], NULL);
    if (strlen(word) > MOST_PAIR_LENGTH)
        return;
    Pair image = pair_image(system->table, s, t);
    g_autofree char *result =
        g_strconcat(members->pdata[image.first], members->pdata[image.second], NULL);
    g_autoptr(GHashTable) set = spellings_of(matrix, word);
    assert_true(g_hash_table_contains(set, result));
    g_autoptr(GList) spellings = g_hash_table_get_keys(set);
    for (const GList *item = spellings; item; item = item->next)
        for (unsigned later = image.first + 1U; later < members->len; later++)
            assert_false(g_str_has_prefix(item->data, members->pdata[later]));
}

static void draw_matrix(Rng *rng, CoxeterMatrix *matrix) {
    static const uint16_t labels[] = {2, 2, 2, 3, 3, 4, 5, 6, 7, COXETER_INFINITY};
    coxeter_matrix_init(matrix, 3 + rng_below(rng, 2));
    for (unsigned s = 0; s < matrix->rank; s++)
        for (unsigned t = 0; t < s; t++)
            matrix->label[s][t] = matrix->label[t][s] =
                labels[rng_below(rng, G_N_ELEMENTS(labels))];
}

static void random_matrices_give_the_greedy_normalisation(void **state G_GNUC_UNUSED) {
    Budget budget = test_budget(1);
    Rng rng = rng_new(1, 0);
    for (unsigned checked = 0; checked < test_rounds(30);) {
        CoxeterMatrix matrix;
        draw_matrix(&rng, &matrix);
        g_autoptr(System) system = artin_from_matrix(&matrix, "random", &budget, NULL);
        assert_non_null(system);
        if (alphabet_function(system->alphabet)->letter_count > MOST_LETTERS)
            continue;
        assert_true(system_list(system, budget.memory, NULL));
        g_autoptr(GPtrArray) members = smallest_family(&matrix);
        check_names(system, members);
        for (unsigned pair = 0; pair < 200; pair++) {
            Letter s = rng_below(&rng, members->len);
            check_pair(&matrix, system, members, s, rng_below(&rng, members->len));
        }
        checked++;
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(random_matrices_give_the_greedy_normalisation)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
