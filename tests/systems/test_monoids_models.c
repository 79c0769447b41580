// The families against other models of their monoids, also where letters come on demand.
#include "tests/support/normal_text.h"
#include "tests/support/systems.h"
#include "tests/support/testing.h"

#include <string.h>

enum {
    MOST_RANK = 130,
    MOST_LENGTH = 60
};

static const unsigned RANKS[] = {1, 2, 5, 9, 10, 20, 64, 65, MOST_RANK};

static System *of_rank(const char *family, unsigned n) {
    g_autofree char *name = g_strdup_printf("%s:%u", family, n);
    return built_in(name);
}

static void worked_examples(void **state) {
    (void)state;
    static const char *const examples[][3] = {
        {"abelian:3", "a1^3 a2 a3^2", "a1a2a3 a1a3 a1"},
        {"braid:4", "s2 s3 s2 s2 s1 s2 s3 s3", "s1s2s1s3s2s1 s1s3"},
        {"plactic:5", "c3 c1 c4 c1 c5 c2 c5 c3", "c31 c41 c52 c53"},
        {"plactic:12", "c12 c3 c1", "c12_3_1"},
        {"chinese:3", "c b a c b a b", "ca ca b bb"},
        {"chinese:26", "z m m a", "za mm"},
        {"torus:3,2", "a2 a1^4", "a2a2 a2 a1"},
        {"torus:2,3", "a2^-1", "(a1a1)^-1 a2a2"},
        {"absorbing:2", "a^3 b^2", "bbb bb"},
        {"klein", "b a b", "a"},
        {"klein", "b^-1", "(aa)^-1 aba"},
        {"abelian:65", "a65^-1 a1 a65", "a1"},
    };
    for (size_t i = 0; i < G_N_ELEMENTS(examples); i++) {
        g_autoptr(System) system = built_in(examples[i][0]);
        assert_normal_text(system, examples[i][1], examples[i][2]);
    }
}

// The k-th letter holds the generators that occur at least k times.
static void check_exponents(System *system, unsigned n, Rng *rng) {
    unsigned exponents[MOST_RANK + 1] = {0}, greatest = 0;
    g_autoptr(GString) word = g_string_new(NULL);
    g_autoptr(GString) expected = g_string_new(NULL);
    for (unsigned left = rng_below(rng, MOST_LENGTH); left; left--) {
        unsigned i = 1 + rng_below(rng, n);
        exponents[i]++;
        greatest = MAX(greatest, exponents[i]);
        g_string_append_printf(word, "a%u ", i);
    }
    for (unsigned k = 1; k <= greatest; k++) {
        for (unsigned i = 1; i <= n; i++)
            if (exponents[i] >= k)
                g_string_append_printf(expected, "a%u", i);
        g_string_append_c(expected, ' ');
    }
    assert_normal_text(system, word->str, g_strchomp(expected->str));
}

// Rows end at their first 0.
typedef struct {
    unsigned rows[MOST_LENGTH + 1][MOST_LENGTH + 1];
} Tableau;

static void insert_in_rows(Tableau *tableau, unsigned entry) {
    for (size_t row = 0; entry; row++) {
        unsigned *cell = tableau->rows[row];
        while (*cell && *cell <= entry)
            cell++;
        unsigned bumped = *cell;
        *cell = entry;
        entry = bumped;
    }
}

static char *spell_columns(const Tableau *tableau, const char *separator) {
    GString *text = g_string_new(NULL);
    for (size_t column = 0; tableau->rows[0][column]; column++) {
        g_string_append_c(text, 'c');
        for (size_t row = MOST_LENGTH; row--;)
            if (tableau->rows[row][column])
                g_string_append_printf(text, "%u%s", tableau->rows[row][column],
                                       row ? separator : " ");
    }
    return g_strchomp(g_string_free(text, FALSE));
}

static void check_rows(const System *system, const char *columns, const Tableau *expected) {
    const PairFunction *function = alphabet_function(system->alphabet);
    g_auto(GStrv) names = g_strsplit(columns, " ", -1);
    size_t count = g_strv_length(names);
    g_autofree char *elements = g_malloc_n(count, function->element_size);
    for (size_t i = 0; i < count; i++)
        assert_true(pair_function_find(function, names[i], elements + i * function->element_size));
    g_autoptr(GPtrArray) rows = function->ops->tableau(function, elements, count);
    Tableau found = {0};
    for (unsigned i = 0; i < rows->len; i++) {
        const GArray *row = rows->pdata[i];
        memcpy(found.rows[i], row->data, row->len * sizeof(unsigned));
    }
    assert_memory_equal(&found, expected, sizeof found);
}

static void check_insertion(System *system, unsigned n, Rng *rng) {
    Tableau tableau = {0};
    g_autoptr(GString) word = g_string_new(NULL);
    for (unsigned left = rng_below(rng, MOST_LENGTH); left; left--) {
        unsigned entry = 1 + rng_below(rng, n);
        insert_in_rows(&tableau, entry);
        g_string_append_printf(word, "c%u ", entry);
    }
    g_autofree char *columns = spell_columns(&tableau, n >= 10 ? "_" : "");
    assert_normal_text(system, word->str, columns);
    check_rows(system, columns, &tableau);
}

static void check_ranks(const char *family, void (*check)(System *, unsigned, Rng *)) {
    Rng rng = rng_new(1, 0);
    for (size_t i = 0; i < G_N_ELEMENTS(RANKS); i++) {
        g_autoptr(System) system = of_rank(family, RANKS[i]);
        for (unsigned round = 0; round < test_rounds(30); round++)
            check(system, RANKS[i], &rng);
    }
}

static void abelian_counts_exponents(void **state) {
    (void)state;
    check_ranks("abelian", check_exponents);
}

static void plactic_is_row_insertion(void **state) {
    (void)state;
    check_ranks("plactic", check_insertion);
}

static gboolean append_band(const GMatchInfo *match, GString *out, void *unused) {
    (void)unused;
    g_autofree char *first = g_match_info_fetch(match, 1), *second = g_match_info_fetch(match, 2);
    unsigned i = (unsigned)g_ascii_strtoull(first, NULL, 10),
             j = (unsigned)g_ascii_strtoull(second, NULL, 10);
    g_string_append_c(out, '(');
    for (unsigned k = i; k < j; k++)
        g_string_append_printf(out, "s%u ", k);
    for (unsigned k = j - 2; k >= i; k--)
        g_string_append_printf(out, "s%u^-1 ", k);
    g_string_append_c(out, ')');
    return FALSE;
}

// Replaces each a_ij with s_i ... s_(j-2) s_(j-1) s_(j-2)^-1 ... s_i^-1.
static char *classical_form(System *braids, const char *word) {
    g_autoptr(GRegex) atom = g_regex_new("a(\\d+)_(\\d+)", 0, 0, NULL);
    g_autofree char *crossings =
        g_regex_replace_eval(atom, word, -1, 0, 0, append_band, NULL, NULL);
    return normal_text(braids, crossings);
}

static void check_same_braid(unsigned n, Rng *rng) {
    g_autoptr(System) dual = of_rank("dual-braid", n);
    g_autoptr(System) braids = of_rank("braid", n);
    for (unsigned round = 0; round < test_rounds(6); round++) {
        g_autoptr(GString) word = g_string_new(NULL);
        for (unsigned left = 16; left; left--) {
            unsigned j = 2 + rng_below(rng, n - 1), i = 1 + rng_below(rng, j - 1);
            g_string_append_printf(word, "a%u_%u%s ", i, j, rng_below(rng, 4) ? "" : "^-1");
        }
        g_autofree char *normal = normal_text(dual, word->str);
        g_autofree char *before = classical_form(braids, word->str),
                        *after = classical_form(braids, normal);
        assert_string_equal(before, after);
        g_string_append_printf(word, "(%s)^-1", normal);
        assert_normal_text(dual, word->str, "");
    }
}

static void dual_braids_are_braids(void **state) {
    (void)state;
    static const unsigned strands[] = {2, 3, 5, 12, 30};
    Rng rng = rng_new(2, 0);
    for (size_t i = 0; i < G_N_ELEMENTS(strands); i++)
        check_same_braid(strands[i], &rng);
}

typedef struct {
    long x, y;
} Point;

// The Klein group acts freely on the plane: a is a glide reflection, and b a step across its axis.
static Point move(Point point, const char *word) {
    for (; *word; word++) {
        if (*word == 'a')
            point = (Point){point.x + 1, -point.y};
        else if (*word == 'b')
            point.y++;
    }
    return point;
}

// Divisibility is a total order, so the greedy form is a power of Delta and then a proper divisor.
static void klein_moves_the_plane(void **state) {
    (void)state;
    g_autoptr(System) system = built_in("klein");
    Rng rng = rng_new(3, 0);
    for (unsigned round = 0; round < test_rounds(500); round++) {
        g_autoptr(GString) word = g_string_new(NULL);
        for (unsigned left = rng_below(&rng, 20); left; left--)
            g_string_append(word, rng_below(&rng, 4) ? "b " : "a ");
        g_autofree char *normal = normal_text(system, word->str);
        Point before = move((Point){0}, word->str), after = move((Point){0}, normal);
        assert_int_equal(before.x, after.x);
        assert_int_equal(before.y, after.y);
        assert_true(g_regex_match_simple("^(aa )*(a?b*|a?b*a)$", normal, 0, 0));
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(worked_examples),          cmocka_unit_test(abelian_counts_exponents),
        cmocka_unit_test(plactic_is_row_insertion), cmocka_unit_test(dual_braids_are_braids),
        cmocka_unit_test(klein_moves_the_plane),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
