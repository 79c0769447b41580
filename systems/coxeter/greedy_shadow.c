// A letter is the number of a member of the shadow.
#include "systems/coxeter/greedy.h"

#include <string.h>

typedef struct {
    PairFunction function;
    Shadow *shadow;
    uint8_t *initials; // the first letter of each member's least word
    size_t longest;    // no member is longer
} Greedy;

// Elements need not be aligned.
static Member load(const void *element) {
    Member x = 0;
    memcpy(&x, element, sizeof x);
    return x;
}

static void store(void *element, Member x) {
    memcpy(element, &x, sizeof x);
}

static Member rest_of(const Greedy *self, Member x, uint8_t s) {
    return shadow_moves(self->shadow, x)[s].rest;
}

static size_t spell(const Greedy *self, Member x, uint8_t *word) {
    size_t length = 0;
    for (; x; x = rest_of(self, x, self->initials[x]))
        word[length++] = self->initials[x];
    return length;
}

// The y with x y = z, or NO_MEMBER. It is a suffix of z, so a member.
static Member divide(const PairFunction *function, Member x, Member z) {
    const Greedy *self = (const Greedy *)function;
    for (; x && z != NO_MEMBER; x = rest_of(self, x, self->initials[x]))
        z = rest_of(self, z, self->initials[x]);
    return z;
}

static void apply(const PairFunction *function, void *first, void *second) {
    const Greedy *self = (const Greedy *)function;
    Member s = load(first), t = load(second);
    g_autofree uint8_t *word = g_malloc(self->longest);
    Member head = shadow_head(self->shadow, word, spell(self, s, word), t);
    if (head == s)
        return;
    store(first, head);
    store(second, divide(function, divide(function, s, head), t));
}

static void name(const PairFunction *function, const void *element, GString *out) {
    const Greedy *self = (const Greedy *)function;
    g_autofree uint8_t *word = g_malloc(self->longest);
    greedy_name(word, spell(self, load(element), word), out);
}

static bool parse(const PairFunction *function, const char *text, void *element) {
    const Shadow *shadow = ((const Greedy *)function)->shadow;
    g_autoptr(GByteArray) word = greedy_parse(text, shadow->rank);
    store(element, shadow_head(shadow, word->data, word->len, 0));
    return true;
}

static void list(const PairFunction *function, GArray *elements) {
    for (Member x = 0; x < ((const Greedy *)function)->shadow->count; x++)
        g_array_append_val(elements, x);
}

// Delta is the longest member, so the last.
static void complement(const PairFunction *function, const void *s, void *t) {
    const Greedy *self = (const Greedy *)function;
    store(t, divide(function, load(s), self->shadow->count - 1));
}

// Read backwards, a member of an infinite group need not be one, so it may take several.
static void reverse(const PairFunction *function, const void *element, GArray *elements) {
    const Greedy *self = (const Greedy *)function;
    unsigned first = elements->len;
    Member product = 0;
    for (Member x = load(element); x; x = rest_of(self, x, self->initials[x])) {
        uint8_t s = self->initials[x];
        if (rest_of(self, shadow_head(self->shadow, &s, 1, product), s) != product) {
            g_array_insert_val(elements, first, product);
            product = 0;
        }
        product = shadow_head(self->shadow, &s, 1, product);
    }
    g_array_insert_val(elements, first, product);
}

static void clear(PairFunction *function) {
    Greedy *self = (Greedy *)function;
    shadow_free(self->shadow);
    g_free(self->initials);
}

PairFunction *greedy_on_shadow(Shadow *shadow, bool finite) {
    static const PairFunctionOps infinite_ops = {.apply = apply,
                                                 .name = name,
                                                 .parse = parse,
                                                 .list = list,
                                                 .reverse = reverse,
                                                 .divide = divide,
                                                 .clear = clear};
    static const PairFunctionOps finite_ops = {.apply = apply,
                                               .name = name,
                                               .parse = parse,
                                               .list = list,
                                               .complement = complement,
                                               .reverse = reverse,
                                               .clear = clear};
    Greedy *self =
        pair_function_new(sizeof *self, greedy_header(finite ? &finite_ops : &infinite_ops,
                                                      sizeof(Member), shadow->count, finite));
    self->shadow = shadow;
    self->initials = g_new0(uint8_t, shadow->count);
    for (Member x = 1; x < shadow->count; x++)
        while (rest_of(self, x, self->initials[x]) == NO_MEMBER)
            self->initials[x]++;
    for (Member x = shadow->count - 1; x; x = rest_of(self, x, self->initials[x]))
        self->longest++;
    return &self->function;
}
