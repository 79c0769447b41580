// The monoid <a1 ... an | a1^e1 = ... = an^en> with its greedy normalisation. That common power is
// Delta, which is central; its other divisors are the lower powers of each generator.
#include "engine/base/limits.h"
#include "systems/families/family_helpers.h"

enum {
    MOST_GENERATORS = 999,
    MOST_EXPONENT = LIMIT_NAME_BYTES / (sizeof "a999" - 1)
};

// The generator counts from 0, and is 0 in the neutral letter.
typedef struct {
    uint16_t generator, exponent;
} Power;

typedef struct {
    PairFunction function;
    Power delta; // as the shortlex-least of its n words
    unsigned n;
    unsigned exponents[MOST_GENERATORS];
} Torus;

static Power power_of(const Torus *self, unsigned generator, unsigned exponent) {
    if (exponent == self->exponents[generator])
        return self->delta;
    return (Power){exponent ? (uint16_t)generator : 0, (uint16_t)exponent};
}

static bool is_delta(const Torus *self, Power power) {
    return power.exponent == self->exponents[power.generator];
}

static void apply(const PairFunction *function, void *first, void *second) {
    const Torus *self = (const Torus *)function;
    Power *s = first, *t = second, held = *s;
    if (!s->exponent || is_delta(self, *t)) {
        *s = *t;
        *t = held;
    } else if (s->generator == t->generator) {
        unsigned sum = s->exponent + t->exponent, head = MIN(sum, self->exponents[s->generator]);
        *s = power_of(self, held.generator, head);
        *t = power_of(self, held.generator, sum - head);
    }
}

static void name(const PairFunction *function, const void *element, GString *out) {
    (void)function;
    const Power *power = element;
    for (unsigned i = 0; i < power->exponent; i++)
        g_string_append_printf(out, "a%d", power->generator + 1);
    if (!power->exponent)
        g_string_append_c(out, '1');
}

static bool parse(const PairFunction *function, const char *text, void *element) {
    const Torus *self = (const Torus *)function;
    unsigned number = 1, exponent = numeral_scan(&text, "a", 1, self->n, &number);
    while (exponent < self->exponents[number - 1] &&
           numeral_scan(&text, "a", number, number, &number))
        exponent++;
    *(Power *)element = power_of(self, number - 1, exponent);
    return true;
}

static void list(const PairFunction *function, GArray *elements) {
    const Torus *self = (const Torus *)function;
    g_array_append_vals(elements, &(Power){0}, 1);
    for (unsigned exponent = 1; exponent < MOST_EXPONENT; exponent++) {
        for (unsigned generator = 0; generator < self->n; generator++) {
            Power power = {(uint16_t)generator, (uint16_t)exponent};
            if (exponent < self->exponents[generator])
                g_array_append_val(elements, power);
        }
    }
    g_array_append_vals(elements, &self->delta, 1);
}

static void complement(const PairFunction *function, const void *first, void *second) {
    const Torus *self = (const Torus *)function;
    const Power *s = first;
    *(Power *)second = power_of(self, s->generator, self->exponents[s->generator] - s->exponent);
}

// An exponent 1 would make a generator a second name of Delta.
static bool read_exponents(const FamilyRequest *request, Torus *self, GError **error) {
    g_auto(GStrv) parts = g_strsplit(request->argument, ",", MOST_GENERATORS + 1);
    for (; parts[self->n]; self->n++) {
        if (self->n == MOST_GENERATORS)
            return fail(error, ERROR_INPUT, "torus: there may be at most %d exponents",
                        MOST_GENERATORS);
        const char *part = g_strstrip(parts[self->n]), *rest = part;
        unsigned exponent = 0;
        if (!numeral_scan(&rest, "", 2, MOST_EXPONENT, &exponent) || *rest)
            return fail(error, ERROR_INPUT,
                        "%s: each exponent must be a whole number from 2 to %d, not '%s'",
                        request->name, MOST_EXPONENT, part);
        self->exponents[self->n] = exponent;
        self->function.letter_count += exponent - 1;
        if (!self->n || exponent < self->delta.exponent)
            self->delta = (Power){(uint16_t)self->n, (uint16_t)exponent};
    }
    return true;
}

static System *build(const FamilyRequest *request, GError **error) {
    static const PairFunctionOps ops = {.apply = apply,
                                        .name = name,
                                        .parse = parse,
                                        .list = list,
                                        .complement = complement,
                                        .reverse = family_reverse_palindrome};
    Torus *self =
        pair_function_new(sizeof *self, (PairFunction){.ops = &ops,
                                                       .element_size = sizeof(Power),
                                                       .letter_count = 2, // 1 and Delta, so far
                                                       .has_neutral = true,
                                                       .twist_order = 1,
                                                       .known_class = CLASS_3_3,
                                                       .known_from = KNOWN_AS_GARSIDE,
                                                       .sample_names = "a1, a2, a1a1"});
    if (read_exponents(request, self, error))
        return family_system(request, self);
    pair_function_unref(&self->function);
    return NULL;
}

const Family FAMILY_TORUS = {"torus", "e1,...,en", "torus:2,3",
                             "a1^e1 = ... = an^en, greedy on the divisors of that power", build};
