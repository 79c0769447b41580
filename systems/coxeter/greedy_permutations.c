// A letter is an element w of a finite group, stored as the image of each positive root: the
// number of w(b), or its bitwise complement where w(b) is negative. Generator s ends some reduced
// word for w exactly when w(a_s) is negative.
#include "systems/coxeter/greedy.h"

typedef struct {
    PairFunction function;
    Roots *roots;
    Root *delta;
} Greedy;

static Root negate(int root) {
    return (Root)~root;
}

static void set_identity(const Roots *roots, Root *w) {
    for (unsigned root = 0; root < roots->count; root++)
        w[root] = (Root)root;
}

// Replaces w with w s.
static void multiply(const Roots *roots, Root *w, unsigned s) {
    for (int root = 0; root < (int)roots->count; root++) {
        Root image = roots_reflect(roots, s, root), held = w[root];
        if (image > root) {
            w[root] = w[image];
            w[image] = held;
        }
    }
    w[s] = negate(w[s]);
}

static void invert(const Roots *roots, const Root *w, Root *inverse) {
    for (int root = 0; root < (int)roots->count; root++) {
        if (w[root] < 0)
            inverse[negate(w[root])] = negate(root);
        else
            inverse[w[root]] = (Root)root;
    }
}

// Release it with g_free.
static Root *inverse_of(const Roots *roots, const Root *w) {
    Root *inverse = g_new0(Root, roots->count);
    invert(roots, w, inverse);
    return inverse;
}

// Moves generators from the start of t to the end of s, while s stays reduced.
static void move_letters(const Roots *roots, Root *s, Root *t_inverse, GByteArray *moved) {
    for (uint8_t next = 0; next < roots->rank;) {
        if (s[next] < 0 || t_inverse[next] >= 0) {
            next++;
            continue;
        }
        multiply(roots, s, next);
        multiply(roots, t_inverse, next);
        if (moved)
            g_byte_array_append(moved, &next, 1);
        next = 0;
    }
}

static void apply(const PairFunction *function, void *s, void *t) {
    const Roots *roots = ((const Greedy *)function)->roots;
    g_autofree Root *t_inverse = inverse_of(roots, t);
    move_letters(roots, s, t_inverse, NULL);
    invert(roots, t_inverse, t);
}

// In 1 w every letter moves, and always the least that can.
static void name(const PairFunction *function, const void *element, GString *out) {
    const Roots *roots = ((const Greedy *)function)->roots;
    g_autofree Root *inverse = inverse_of(roots, element), *start = g_new0(Root, roots->count);
    g_autoptr(GByteArray) word = g_byte_array_new();
    set_identity(roots, start);
    move_letters(roots, start, inverse, word);
    greedy_name(word->data, word->len, out);
}

static bool parse(const PairFunction *function, const char *text, void *element) {
    const Roots *roots = ((const Greedy *)function)->roots;
    g_autoptr(GByteArray) word = greedy_parse(text, roots->rank);
    set_identity(roots, element);
    for (unsigned i = 0; i < word->len; i++)
        multiply(roots, element, word->data[i]);
    return true;
}

// s^-1 Delta, where Delta makes every positive root negative.
static void complement(const PairFunction *function, const void *s, void *second) {
    const Greedy *self = (const Greedy *)function;
    g_autofree Root *inverse = inverse_of(self->roots, s);
    Root *t = second;
    for (unsigned root = 0; root < self->roots->count; root++)
        t[root] = negate(inverse[negate(self->delta[root])]);
}

static void reverse(const PairFunction *function, const void *s, GArray *elements) {
    g_autofree Root *inverse = inverse_of(((const Greedy *)function)->roots, s);
    g_array_append_vals(elements, inverse, 1);
}

static void clear(PairFunction *function) {
    Greedy *self = (Greedy *)function;
    roots_free(self->roots);
    g_free(self->delta);
}

static Root *longest_element(const Roots *roots) {
    Root *w = g_new0(Root, roots->count);
    set_identity(roots, w);
    for (unsigned s = 0; s < roots->rank;) {
        bool lengthens = w[s] >= 0;
        if (lengthens)
            multiply(roots, w, s);
        s = lengthens ? 0 : s + 1;
    }
    return w;
}

PairFunction *greedy_on_permutations(Roots *roots) {
    static const PairFunctionOps ops = {.apply = apply,
                                        .name = name,
                                        .parse = parse,
                                        .complement = complement,
                                        .reverse = reverse,
                                        .clear = clear};
    Greedy *self = pair_function_new(sizeof *self, greedy_header(&ops, roots->count * sizeof(Root),
                                                                 roots_group_order(roots), true));
    self->roots = roots;
    self->delta = longest_element(roots);
    return &self->function;
}
