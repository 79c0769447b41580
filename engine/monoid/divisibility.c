#include "engine/monoid/divisibility.h"

#include "engine/monoid/fraction.h"
#include "engine/monoid/monoid.h"
#include "engine/monoid/opposite.h"
#include "engine/monoid/reversing.h"

// Replaces u with the result, if it exists.
static bool solve_on_left(const Sweeps *sweeps, bool has_delta, Operation operation, Word *u,
                          Span v, DivisibilityResult *result, GError **error) {
    if (has_delta && operation == OPERATION_DIVIDE) {
        result->exists = truth_of(fraction_divide(sweeps, u, v, &result->stop));
        return true;
    }
    if (has_delta) {
        fraction_gcd(sweeps, u, v, &result->stop);
        result->exists = TRUTH_YES;
        return true;
    }
    const System *system = sweeps->system;
    g_autoptr(LetterOrder) order = letter_order_new(system, sweeps->budget, error);
    if (!order)
        return false;
    const Letter *pair = letter_order_without_join(order);
    if (pair && operation != OPERATION_DIVIDE)
        return fail(error, ERROR_INPUT,
                    "%s: gcds and lcms need a least common right-multiple wherever there is a "
                    "common one, and %s and %s have several minimal ones",
                    system->name, alphabet_name(system->alphabet, pair[0]),
                    alphabet_name(system->alphabet, pair[1]));
    static Reversing *const methods[] = {[OPERATION_DIVIDE] = reversing_divide,
                                         [OPERATION_GCD] = reversing_gcd,
                                         [OPERATION_LCM] = reversing_lcm};
    result->exists = truth_of(methods[operation](sweeps, order, u, v, &result->stop));
    return true;
}

static bool solve_on_right(const Sweeps *sweeps, bool has_delta, Operation operation, Word *u,
                           Word *v, DivisibilityResult *result, GError **error) {
    g_auto(Opposite) opposite = {0};
    if (!opposite_find(sweeps, &opposite, &result->stop, error))
        return false;
    if (result->stop)
        return true;
    opposite_word(&opposite, u);
    opposite_word(&opposite, v);
    if (!solve_on_left(&opposite.sweeps, has_delta, operation, u, word_span(v), result, error))
        return false;
    opposite_word(&opposite, u);
    return true;
}

// Without a Delta or a family that divides letters, the quotients are read from the table.
static System *choose_system(Facts *facts, const Sweeps *sweeps, GError **error) {
    const PairFunction *function = alphabet_function(sweeps->system->alphabet);
    return function && (function->ops->complement || function->ops->divide)
               ? sweeps->system
               : facts_listed(facts_whole(facts), sweeps->budget, error);
}

bool divisibility_solve(Facts *facts, const Normaliser *normaliser, DivisibilityProblem problem,
                        DivisibilityResult *result, GError **error) {
    *result = (DivisibilityResult){0};
    Sweeps sweeps = normaliser->sweeps;
    if (!(sweeps.system = choose_system(facts, &sweeps, error)))
        return false;
    g_auto(Monoid) monoid = monoid_of_system(sweeps.system, sweeps.identity, sweeps.dropped);
    bool has_delta = monoid.delta;
    if (!has_delta && (span_has_inverses(problem.u) || span_has_inverses(problem.v)))
        return monoid_fail_inverses(normaliser->given, error);
    g_auto(Word) u = {0};
    g_auto(Word) v = {0};
    normaliser_translate(normaliser, problem.u, &u);
    normaliser_translate(normaliser, problem.v, &v);
    // In a group, inverting turns the lcm on one side into the gcd on the other.
    bool inverts = has_delta && problem.operation == OPERATION_LCM;
    if (inverts) {
        word_invert(&u);
        word_invert(&v);
    }
    Operation operation = inverts ? OPERATION_GCD : problem.operation;
    if (problem.on_right == inverts
            ? !solve_on_left(&sweeps, has_delta, operation, &u, word_span(&v), result, error)
            : !solve_on_right(&sweeps, has_delta, operation, &u, &v, result, error))
        return false;
    if (inverts)
        word_invert(&u);
    if (!result->stop && result->exists == TRUTH_YES &&
        !sweeps_normalise(&sweeps, word_span(&u), &result->form, &result->stop, error))
        return false;
    if (result->stop)
        result->exists = TRUTH_UNKNOWN;
    return true;
}

void divisibility_result_clear(DivisibilityResult *result) {
    word_clear(&result->form.rest);
}
