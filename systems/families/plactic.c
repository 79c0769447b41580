// The plactic monoid on 1 ... n. A letter is a column, read from its greatest entry down, and a
// normal word is the columns of a Schensted tableau from left to right.
#include "systems/families/family_helpers.h"

// Going upwards, each entry of t pairs off with a free entry of s that is no greater. The two
// columns form a tableau when all of t is paired, and jeu de taquin slides the others into s.
static void apply(const PairFunction *function, void *first, void *second) {
    uint64_t *s = first, *t = second;
    unsigned free_entries = 0;
    for (size_t block = 0; block < subsets_blocks(function); block++) {
        uint64_t moved = 0;
        for (uint64_t rest = s[block] ^ t[block]; rest; rest &= rest - 1) {
            uint64_t entry = rest & -rest;
            if (s[block] & entry)
                free_entries++;
            else if (free_entries)
                free_entries--;
            else
                moved |= entry;
        }
        s[block] |= moved;
        t[block] &= ~moved;
    }
}

static bool has_long_entries(const PairFunction *function) {
    return subsets_n(function) >= 10;
}

static void name(const PairFunction *function, const void *element, GString *out) {
    size_t before = out->len;
    const char *separator = "c";
    for (unsigned entry = subsets_n(function); entry; entry--) {
        if (subset_has(element, entry)) {
            g_string_append_printf(out, "%s%u", separator, entry);
            separator = has_long_entries(function) ? "_" : "";
        }
    }
    if (out->len == before)
        g_string_append_c(out, '1');
}

static bool parse(const PairFunction *function, const char *text, void *element) {
    unsigned n = subsets_n(function), entry = n + 1;
    if (has_long_entries(function)) {
        for (const char *separator = "c"; numeral_scan(&text, separator, 1, entry - 1, &entry);
             separator = "_")
            subset_add(element, entry);
    } else if (*text == 'c') {
        for (text++; *text >= '1' && *text <= '0' + (int)n; text++)
            subset_add(element, (unsigned)(*text - '0'));
    }
    return true;
}

static GPtrArray *tableau(const PairFunction *function, const void *elements, size_t count) {
    GPtrArray *rows = g_ptr_array_new_with_free_func((GDestroyNotify)g_array_unref);
    const uint64_t *column = elements;
    for (size_t i = 0; i < count; i++, column += subsets_blocks(function)) {
        for (unsigned entry = 1, row = 0; entry <= subsets_n(function); entry++) {
            if (!subset_has(column, entry))
                continue;
            if (row == rows->len)
                g_ptr_array_add(rows, g_array_new(FALSE, FALSE, sizeof(unsigned)));
            g_array_append_val(rows->pdata[row], entry);
            row++;
        }
    }
    return rows;
}

static System *build(const FamilyRequest *request, GError **error) {
    static const PairFunctionOps ops = {
        .apply = apply, .name = name, .parse = parse, .list = subsets_list, .tableau = tableau};
    Subsets *self =
        subsets_new(request,
                    (PairFunction){.ops = &ops,
                                   .known_class = CLASS_3_3,
                                   .known_from = "the column normalisation of a plactic monoid"},
                    error);
    if (!self)
        return NULL;
    self->function.sample_names =
        has_long_entries(&self->function) ? "c1, c2, c10_2_1" : "c1, c2, c21";
    return family_system(request, self);
}

const Family FAMILY_PLACTIC = {"plactic", "n", "plactic:3",
                               "the plactic monoid, on the 2^n columns of Schensted tableaux",
                               build};
