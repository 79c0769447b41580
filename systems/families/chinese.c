// The Chinese monoid: zyx = zxy = yzx for x <= y <= z. Each element has one staircase word, a
// product of factors x and yx (x < y) that rises by x and then by y. The letters are those factors
// and the squares yy that a pair needs to stay a pair, as in cb ba = ca bb.
#include "systems/families/family_helpers.h"

#include <string.h>

enum {
    MOST_GENERATORS = 26
};

// A letter is its word, padded with zeros.
typedef struct {
    char word[2];
} Element;

// The factor x has x as both.
typedef struct {
    char high, low;
} Factor;

typedef struct {
    Factor factors[4];
    size_t count;
} Staircase;

typedef struct {
    PairFunction function;
    char last;
} Chinese;

static bool has_square(const PairFunction *function, char y) {
    return y > 'a' && y < ((const Chinese *)function)->last;
}

static bool precedes(Factor f, Factor g) {
    return f.low != g.low ? f.low < g.low : f.high < g.high;
}

static void sort_factors(Staircase *stairs) {
    for (size_t next = 1; next < stairs->count; next++) {
        Factor factor = stairs->factors[next];
        size_t at = next;
        for (; at && precedes(factor, stairs->factors[at - 1]); at--)
            stairs->factors[at] = stairs->factors[at - 1];
        stairs->factors[at] = factor;
    }
}

// Carries z past the factors that end in a smaller x. It commutes with yx if z <= y; otherwise
// z yx = zx y, and y is carried on. A factor x takes it in. Returns what is left of it, or 0.
static char carry(Staircase *stairs, char z) {
    for (size_t i = 0; i < stairs->count && stairs->factors[i].low < z; i++) {
        Factor *factor = &stairs->factors[i];
        char y = factor->high;
        if (z <= y)
            continue;
        factor->high = z;
        if (y == factor->low)
            return 0;
        z = y;
    }
    return z;
}

static void multiply_on_left(Staircase *stairs, const Element *letter) {
    for (size_t i = strnlen(letter->word, 2); i--;) {
        char left = carry(stairs, letter->word[i]);
        if (left)
            stairs->factors[stairs->count++] = (Factor){left, left};
        sort_factors(stairs);
    }
}

// Squares are taken from the end, so that y comes before yy.
static Element take_last_letter(const PairFunction *function, Staircase *stairs) {
    Factor last = stairs->factors[--stairs->count];
    if (last.high != last.low)
        return (Element){{last.high, last.low}};
    if (!stairs->count || !has_square(function, last.low) ||
        precedes(stairs->factors[stairs->count - 1], last))
        return (Element){{last.low, 0}};
    stairs->count--;
    return (Element){{last.low, last.low}};
}

// The staircase of a pair has two letters at most: only the order of its four generators and of
// the first and last matters, so the tests of chinese:6 meet every case.
static void apply(const PairFunction *function, void *first, void *second) {
    Element *s = first, *t = second;
    Staircase stairs = {0};
    multiply_on_left(&stairs, t);
    multiply_on_left(&stairs, s);
    *s = *t = (Element){0};
    while (stairs.count) {
        *t = *s;
        *s = take_last_letter(function, &stairs);
    }
}

static void name(const PairFunction *function, const void *element, GString *out) {
    (void)function;
    const Element *letter = element;
    g_string_append_printf(out, "%.2s", letter->word[0] ? letter->word : "1");
}

static bool is_letter(const PairFunction *function, char y, char x) {
    if (y < 'a' || y > ((const Chinese *)function)->last)
        return false;
    return !x || (x >= 'a' && x < y) || (x == y && has_square(function, y));
}

static bool parse(const PairFunction *function, const char *text, void *element) {
    if (!*text || *text == '1')
        return true;
    *(Element *)element = (Element){{text[0], text[1]}};
    return is_letter(function, text[0], text[1]);
}

static void list(const PairFunction *function, GArray *elements) {
    char last = ((const Chinese *)function)->last;
    g_array_append_vals(elements, &(Element){0}, 1);
    for (char y = 'a'; y <= last; y++)
        g_array_append_vals(elements, (&(Element){{y, 0}}), 1);
    for (char y = 'a'; y <= last; y++)
        for (char x = 'a'; is_letter(function, y, x); x++)
            g_array_append_vals(elements, (&(Element){{y, x}}), 1);
}

static System *build(const FamilyRequest *request, GError **error) {
    static const PairFunctionOps ops = {.apply = apply, .name = name, .parse = parse, .list = list};
    unsigned n = 0;
    if (!family_read_size(request, "generators", 1, MOST_GENERATORS, &n, error))
        return NULL;
    unsigned factors = n * (n + 1) / 2, squares = MAX(n, 2) - 2;
    Chinese *self = pair_function_new(
        sizeof *self,
        (PairFunction){.ops = &ops,
                       .element_size = sizeof(Element),
                       .letter_count = 1 + factors + squares,
                       .has_neutral = true,
                       .known_confluent = true,
                       .known_from = "each element of a Chinese monoid has one staircase word",
                       .sample_names = "a, b, ba"});
    self->last = (char)('a' + n - 1);
    return family_system(request, self);
}

const Family FAMILY_CHINESE = {"chinese", "n", "chinese:3",
                               "the Chinese monoid, on the factors of its staircase words", build};
