// The families whose letters are numbers and whose F is arithmetic: lex, ladder and average.
#include "engine/base/limits.h"
#include "systems/families/family_helpers.h"

typedef struct {
    const char *prefix;
    unsigned first_number;
    void (*map)(uint32_t *i, uint32_t *j);
    ClassIdentity known_class;
    const char *known_from;
    const char *sample_names;
} Kind;

typedef struct {
    PairFunction function;
    const Kind *kind;
    unsigned n;
} Numbered;

static void apply(const PairFunction *function, void *s, void *t) {
    ((const Numbered *)function)->kind->map(s, t);
}

static void name(const PairFunction *function, const void *element, GString *out) {
    const Kind *kind = ((const Numbered *)function)->kind;
    g_string_append_printf(out, "%s%u", kind->prefix,
                           *(const uint32_t *)element + kind->first_number);
}

static bool parse(const PairFunction *function, const char *text, void *element) {
    const Numbered *self = (const Numbered *)function;
    unsigned first = self->kind->first_number, number = 0;
    if (!numeral_scan(&text, self->kind->prefix, first, first + self->n - 1, &number))
        return false;
    *(uint32_t *)element = number - first;
    return true;
}

static void list(const PairFunction *function, GArray *elements) {
    for (uint32_t i = 0; i < ((const Numbered *)function)->n; i++)
        g_array_append_val(elements, i);
}

static System *build(const Kind *kind, const FamilyRequest *request, GError **error) {
    static const PairFunctionOps ops = {.apply = apply, .name = name, .parse = parse, .list = list};
    unsigned n = 0;
    if (!family_read_size(request, "letters", 1, LIMIT_LETTERS, &n, error))
        return NULL;
    Numbered *self =
        pair_function_new(sizeof *self, (PairFunction){.ops = &ops,
                                                       .element_size = sizeof(uint32_t),
                                                       .letter_count = n,
                                                       .known_class = kind->known_class,
                                                       .known_from = kind->known_from,
                                                       .sample_names = kind->sample_names});
    self->kind = kind;
    self->n = n;
    return family_system(request, self);
}

static void sort_pair(uint32_t *i, uint32_t *j) {
    uint32_t least = MIN(*i, *j);
    *j = MAX(*i, *j);
    *i = least;
}

static System *build_lex(const FamilyRequest *request, GError **error) {
    static const Kind kind = {"a",     1, sort_pair, CLASS_3_3, "three swaps sort three letters",
                              "a1, a2"};
    return build(&kind, request, error);
}

static void climb(uint32_t *i, uint32_t *j) {
    if (*i <= *j && *j > 0)
        *i = (*j)--;
}

// F only compares letters with each other and with 0, and lowers one by 1. So four steps cannot
// tell a gap of 5 from a wider one, and ladder:16 holds a triple like any of a longer ladder.
static System *build_ladder(const FamilyRequest *request, GError **error) {
    static const Kind kind = {
        "x", 0, climb, CLASS_4_3, "every triple behaves like one of ladder:16", "x0, x1"};
    return build(&kind, request, error);
}

static void level(uint32_t *i, uint32_t *j) {
    uint32_t sum = *i + *j;
    if (*i > *j) {
        *i = sum / 2;
        *j = sum - sum / 2;
    }
}

static System *build_average(const FamilyRequest *request, GError **error) {
    static const Kind kind = {"x", 0, level, CLASS_OTHER, NULL, "x0, x1"};
    return build(&kind, request, error);
}

const Family FAMILY_LEX = {"lex", "n", "lex:4", "sorts each pair of n letters", build_lex};
const Family FAMILY_LADDER = {"ladder", "n", "ladder:6",
                              "class (4,3), and attains 2^p-p-1 for p <= n", build_ladder};
const Family FAMILY_AVERAGE = {"average", "n", "average:5",
                               "averages each falling pair; the class grows as log n",
                               build_average};
