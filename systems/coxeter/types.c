// The finite and affine diagrams, numbered as by Bourbaki, but with the affine node last.
#include "systems/coxeter/matrix.h"
#include "systems/text/range.h"

typedef struct {
    char letter;
    bool affine;
    unsigned least, most; // of the index
} Series;

static const Series SERIES[] = {
    {'A', false, 1, COXETER_MOST_RANK},
    {'B', false, 2, COXETER_MOST_RANK},
    {'C', false, 2, COXETER_MOST_RANK},
    {'D', false, 4, COXETER_MOST_RANK},
    {'E', false, 6, 8},
    {'F', false, 4, 4},
    {'G', false, 2, 2},
    {'H', false, 2, 4},
    {'I', false, 2, 2},
    {'A', true, 1, COXETER_MOST_RANK - 1},
    {'B', true, 3, COXETER_MOST_RANK - 1},
    {'C', true, 2, COXETER_MOST_RANK - 1},
    {'D', true, 4, COXETER_MOST_RANK - 1},
    {'E', true, 6, 8},
    {'F', true, 4, 4},
    {'G', true, 2, 2},
};

void coxeter_matrix_init(CoxeterMatrix *matrix, unsigned rank) {
    matrix->rank = rank;
    for (unsigned s = 0; s < rank; s++)
        for (unsigned t = 0; t < rank; t++)
            matrix->label[s][t] = s == t ? 1 : 2;
}

// Nodes count from 1, as in the diagrams.
static void set_edge(CoxeterMatrix *matrix, unsigned s, unsigned t, unsigned label) {
    matrix->label[s - 1][t - 1] = matrix->label[t - 1][s - 1] = (uint16_t)label;
}

// Each diagram is a path with a few edges changed.
static void draw_finite(CoxeterMatrix *matrix, char letter, unsigned n) {
    for (unsigned s = letter == 'E' ? 3 : 1; s < n; s++)
        set_edge(matrix, s, s + 1, 3);
    if (letter == 'B' || letter == 'C') {
        set_edge(matrix, n - 1, n, 4);
    } else if (letter == 'D') {
        set_edge(matrix, n - 1, n, 2);
        set_edge(matrix, n - 2, n, 3);
    } else if (letter == 'E') {
        set_edge(matrix, 1, 3, 3);
        set_edge(matrix, 2, 4, 3);
    } else if (letter == 'F') {
        set_edge(matrix, 2, 3, 4);
    } else if (letter == 'G' || letter == 'H') {
        set_edge(matrix, 1, 2, letter == 'G' ? 6 : 5);
    }
}

static void draw_affine_node(CoxeterMatrix *matrix, char letter, unsigned n) {
    if (letter == 'A') {
        set_edge(matrix, n + 1, 1, 3);
        set_edge(matrix, n + 1, n, n == 1 ? COXETER_INFINITY : 3);
    } else if (letter == 'C' || letter == 'F' || (letter == 'E' && n == 7)) {
        set_edge(matrix, n + 1, 1, letter == 'C' ? 4 : 3);
    } else {
        set_edge(matrix, n + 1, letter == 'E' && n == 8 ? 8 : 2, 3);
    }
}

static const Series *find_series(char letter, bool affine) {
    for (size_t i = 0; i < G_N_ELEMENTS(SERIES); i++)
        if (SERIES[i].letter == g_ascii_toupper(letter) && SERIES[i].affine == affine)
            return &SERIES[i];
    return NULL;
}

static bool read_dihedral(CoxeterMatrix *matrix, const char *name, const char *rest,
                          GError **error) {
    unsigned m = 0;
    if (!numeral_scan(&rest, "2(", 2, COXETER_MOST_LABEL, &m) || !g_str_equal(rest, ")"))
        return fail(error, ERROR_INPUT,
                    "%s: a dihedral type is I2(m) with m from 2 to %d; ~A1 has m infinite", name,
                    COXETER_MOST_LABEL);
    coxeter_matrix_init(matrix, 2);
    set_edge(matrix, 1, 2, m);
    return true;
}

static bool fail_index(const Series *series, const char *name, const char *index, GError **error) {
    g_autofree char *allowed = series->least == series->most
                                   ? g_strdup_printf("%u", series->least)
                                   : g_strdup_printf("from %u to %u", series->least, series->most);
    return fail(error, ERROR_INPUT, "%s: the index of type %s%c must be %s, not '%s'", name,
                series->affine ? "~" : "", series->letter, allowed, index);
}

bool coxeter_matrix_of_type(CoxeterMatrix *matrix, const char *name, const char *type,
                            GError **error) {
    bool affine = type[0] == '~';
    const Series *series = find_series(type[affine], affine);
    if (!series)
        return fail(error, ERROR_INPUT,
                    "%s: there is no Coxeter type '%s'; the finite types are An, Bn, Cn, Dn, E6, "
                    "E7, E8, F4, G2, H3, H4 and I2(m), and the affine types ~An to ~G2",
                    name, type);
    const char *index = type + affine + 1, *rest = index;
    if (series->letter == 'I')
        return read_dihedral(matrix, name, rest, error);
    unsigned n = 0;
    if (!numeral_scan(&rest, "", series->least, series->most, &n) || *rest)
        return fail_index(series, name, index, error);
    coxeter_matrix_init(matrix, n + affine);
    draw_finite(matrix, series->letter, n);
    if (affine)
        draw_affine_node(matrix, series->letter, n);
    return true;
}
