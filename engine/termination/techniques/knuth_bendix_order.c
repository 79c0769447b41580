// The Knuth-Bendix order on words: by weight, then by the ranks of the letters from the left. One
// letter may weigh nothing if it ranks highest. It has no size.
#include "engine/solvers/linear_program.h"
#include "engine/termination/techniques/ranks.h"

enum {
    PROGRAM_WORK_A_UNIT = 1000,
    LETTERS_A_UNIT = 16
};

static const double LETTER_COST = 1e-4;

extern const Technique TECHNIQUE_KNUTH_BENDIX_ORDER;

// The terms add up to at least 0, and to at least 1 less a shortfall that has a cost.
static void wish_positive(LinearProgram *program, GArray *terms, size_t *variables) {
    g_autoptr(GArray) copy = g_array_copy(terms);
    linear_program_add_row(program, (void *)copy->data, copy->len, 0);
    g_array_append_vals(terms, &(LinearTerm){linear_program_add_variable(program, 1), 1}, 1);
    linear_program_add_row(program, (void *)terms->data, terms->len, 1);
    g_array_set_size(terms, 0);
    ++*variables;
}

static void append_terms(GArray *terms, Span word, int32_t coefficient) {
    for (size_t i = 0; i < word.length; i++)
        g_array_append_vals(terms, &(LinearTerm){word.letters[i], coefficient}, 1);
}

// Sums of weightings under which nothing gains are such weightings too. So one of them gives weight
// to every letter, and a loss to every rule, that any of them does, and no other need be tried.
static uint32_t *best_weights(Attempt *attempt) {
    const Problem *problem = attempt->problem;
    g_autoptr(LinearProgram) program = linear_program_new();
    g_autoptr(GArray) terms = g_array_new(FALSE, FALSE, sizeof(LinearTerm));
    size_t variables = problem_letter_count(problem);
    for (size_t i = 0; i < variables; i++)
        linear_program_add_variable(program, LETTER_COST);
    for (Letter letter = 0; letter < problem_letter_count(problem); letter++) {
        append_terms(terms, (Span){&letter, 1}, 1);
        wish_positive(program, terms, &variables);
    }
    const Rules *lists[] = {problem->rules, problem->pairs};
    for (size_t i = 0; i < 2 && lists[i]; i++) {
        for (RuleId id = 0; id < lists[i]->count; id++) {
            append_terms(terms, rules_left(lists[i], id), 1);
            append_terms(terms, rules_right(lists[i], id), -1);
            wish_positive(program, terms, &variables);
        }
    }
    uint64_t work = (uint64_t)MIN(attempt->work, INT32_MAX) * PROGRAM_WORK_A_UNIT, given = work;
    Stop stop = STOP_NONE;
    LinearOutcome outcome = linear_program_solve(program, &work, attempt->budget, &stop);
    attempt->work -= outcome == LINEAR_OUT_OF_WORK
                         ? attempt->work
                         : (int64_t)((given - work) / PROGRAM_WORK_A_UNIT);
    g_autofree uint32_t *values = g_new(uint32_t, variables);
    uint32_t denominator = 0;
    bool is_found = outcome == LINEAR_SOLVED && linear_program_exact(program, values, &denominator);
    return is_found ? g_steal_pointer(&values) : NULL;
}

// Every rule that keeps its weight must fall by the ranks.
static void require_descent(Sat *sat, Ranks *ranks, const Rules *list, const uint32_t *weights) {
    for (RuleId id = 0; list && id < list->count && !sat_is_spent(sat); id++) {
        Span left = rules_left(list, id), right = rules_right(list, id);
        if (span_weight(weights, left) > span_weight(weights, right))
            continue;
        size_t at = 0;
        while (at < left.length && at < right.length && left.letters[at] == right.letters[at])
            at++;
        if (at == left.length)
            SAT_CLAUSE(sat, SAT_FALSE);
        else if (at < right.length)
            SAT_CLAUSE(sat, ranks_above(ranks, left.letters[at], right.letters[at]));
    }
}

static ProofStep *apply(Attempt *attempt) {
    const Problem *problem = attempt->problem;
    const size_t letter_count = problem_letter_count(problem);
    attempt->work -= (int64_t)problem_size(problem) / LETTERS_A_UNIT;
    g_autofree uint32_t *weights = attempt->work > 0 ? best_weights(attempt) : NULL;
    if (!weights)
        return NULL;
    Letter weightless = NO_LETTER;
    for (Letter letter = 0; letter < letter_count; letter++) {
        if (!weights[letter] && weightless != NO_LETTER)
            return NULL;
        weightless = weights[letter] ? weightless : letter;
    }
    g_autoptr(Sat) sat = sat_new(&attempt->work, attempt->budget);
    g_autoptr(Ranks) ranks = ranks_new(sat, letter_count);
    for (Letter letter = 0; weightless != NO_LETTER && letter < letter_count; letter++)
        if (letter != weightless)
            SAT_CLAUSE(sat, ranks_above(ranks, weightless, letter));
    require_descent(sat, ranks, problem->rules, weights);
    require_descent(sat, ranks, problem->pairs, weights);
    if (!sat_solve(sat))
        return NULL;
    g_autofree uint32_t *found = ranks_found(ranks);
    ProofStep *step =
        proof_step_new(&TECHNIQUE_KNUTH_BENDIX_ORDER, problem,
                       json_pack("{so so}", "weights", numbers_by_letter(problem, weights), "ranks",
                                 numbers_by_letter(problem, found)));
    g_ptr_array_add(step->results, problem_new(problem->names, problem->pairs));
    return step;
}

static void explain(const ProofStep *step, GString *out) {
    const json_t *weights = json_object_get(step->evidence, "weights");
    g_string_append(out, "Take the Knuth-Bendix order with the weights ");
    for (size_t i = 0; i < json_array_size(weights); i++)
        g_string_append_printf(out, "%s%s = %" JSON_INTEGER_FORMAT, i ? ", " : "",
                               (const char *)step->problem->names->pdata[i],
                               json_integer_value(json_array_get(weights, i)));
    g_string_append(out, " and the ranks ");
    ranks_explain(step, out);
    g_string_append(out, ".\nWords compare by weight, then by the first letter in which they "
                         "differ. Every step falls in this well-founded order.\n");
}

const Technique TECHNIQUE_KNUTH_BENDIX_ORDER = {"knuth-bendix-order", apply, explain};
