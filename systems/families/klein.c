// The Klein bottle monoid <a, b | a = bab> with the greedy normalisation of the divisors of
// Delta = a^2, which is central. In the group, b a = a b^-1, so each element is a^i b^j in one way.
// Left divisibility is the lexicographic order of (i, j), and the letters lie from (0, 0) to (2,
// 0).
#include "systems/families/family_helpers.h"

#include <math.h>
#include <string.h>

// |j| is at most the number of b's that were read, so it cannot overflow.
typedef struct {
    int64_t i, j;
} Element;

static const Element ONE = {0, 0}, DELTA = {2, 0};

static Element multiply(Element s, Element t) {
    return (Element){s.i + t.i, (t.i % 2 ? -s.j : s.j) + t.j};
}

static bool divides_delta(Element s) {
    return s.i < DELTA.i || (s.i == DELTA.i && s.j <= 0);
}

static void apply(const PairFunction *function, void *first, void *second) {
    (void)function;
    Element *s = first, *t = second, product = multiply(*s, *t);
    bool fits = divides_delta(product);
    *s = fits ? product : DELTA;
    *t = fits ? ONE : (Element){product.i - DELTA.i, product.j};
}

// The shortest words are b^k, a b^k, b^k a = a b^-k and a b^k a = a^2 b^-k.
static void name(const PairFunction *function, const void *element, GString *out) {
    (void)function;
    const Element *s = element;
    bool ends_in_a = s->j < 0 || s->i == 2;
    if (s->i > ends_in_a)
        g_string_append_c(out, 'a');
    family_append_power(out, 'b', (size_t)ABS(s->j));
    if (ends_in_a)
        g_string_append_c(out, 'a');
    if (!s->i && !s->j)
        g_string_append_c(out, '1');
}

static bool parse(const PairFunction *function, const char *text, void *element) {
    (void)function;
    Element product = ONE;
    while (*text == 'a' || *text == 'b') {
        size_t i = strspn(text, "a"), j = strspn(text + i, "b");
        product = multiply(product, (Element){(int64_t)i, (int64_t)j});
        text += i + j;
    }
    *(Element *)element = product;
    return divides_delta(product);
}

static void complement(const PairFunction *function, const void *first, void *second) {
    (void)function;
    const Element *s = first;
    *(Element *)second = (Element){DELTA.i - s->i, s->i % 2 ? s->j : -s->j};
}

static void reverse(const PairFunction *function, const void *element, GArray *elements) {
    (void)function;
    const Element *s = element;
    Element backwards = multiply((Element){0, s->j}, (Element){s->i, 0});
    g_array_append_val(elements, backwards);
}

static System *build(const FamilyRequest *request, GError **error) {
    (void)error;
    static const PairFunctionOps ops = {
        .apply = apply, .name = name, .parse = parse, .complement = complement, .reverse = reverse};
    PairFunction header = {.ops = &ops,
                           .element_size = sizeof(Element),
                           .letter_count = INFINITY,
                           .has_neutral = true,
                           .twist_order = 1,
                           .known_class = CLASS_3_3,
                           .is_greedy = true,
                           .known_from =
                               "the greedy normalisation of the divisors of a Garside element",
                           .sample_names = "a, b, abb, bba, aba"};
    return family_system(request, pair_function_new(sizeof header, header));
}

const Family FAMILY_KLEIN = {"klein", NULL, "klein",
                             "a = bab, greedy on the infinitely many divisors of a^2", build};
