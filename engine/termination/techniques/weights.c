// Weights on letters under which nothing gains weight remove the rules and pairs that lose some.
// It has no size.
#include "engine/solvers/linear_program.h"
#include "engine/termination/technique.h"

enum {
    PROGRAM_WORK_A_UNIT = 1000,
    LETTERS_A_UNIT = 16,
    SHOWN_WEIGHTS = 40
};

// Light, so that removing one more rule is nearly always worth heavier letters.
static const double LETTER_COST = 1e-3;

extern const Technique TECHNIQUE_WEIGHTS;

static void append_loss(const Rules *list, RuleId id, GArray *terms) {
    const Rule *rule = &list->items[id];
    for (size_t i = 0; i < (size_t)rule->left_length + rule->right_length; i++) {
        LinearTerm term = {list->sides.letters[rule->start + i], i < rule->left_length ? 1 : -1};
        g_array_append_val(terms, term);
    }
}

// Each loses at least 0; or, with `wants_loss`, at least 1 less a shortfall that has a cost.
static void add_rows(LinearProgram *program, const Rules *list, bool wants_loss) {
    g_autoptr(GArray) terms = g_array_new(FALSE, FALSE, sizeof(LinearTerm));
    for (RuleId id = 0; list && id < list->count; id++) {
        append_loss(list, id, g_array_set_size(terms, 0));
        if (wants_loss)
            g_array_append_vals(terms, &(LinearTerm){linear_program_add_variable(program, 1), 1},
                                1);
        linear_program_add_row(program, (void *)terms->data, terms->len, wants_loss);
    }
}

// No rule gains, and all together lose. Most problems have no such weights, which shows quickly.
static LinearProgram *program_of(const Problem *problem) {
    LinearProgram *program = linear_program_new();
    for (size_t i = 0; i < problem_letter_count(problem); i++)
        linear_program_add_variable(program, LETTER_COST);
    g_autoptr(GArray) total = g_array_new(FALSE, FALSE, sizeof(LinearTerm));
    const Rules *lists[] = {problem->rules, problem->pairs};
    for (size_t i = 0; i < 2 && lists[i]; i++) {
        add_rows(program, lists[i], false);
        for (RuleId id = 0; id < lists[i]->count; id++)
            append_loss(lists[i], id, total);
    }
    linear_program_add_row(program, (void *)total->data, total->len, 1);
    return program;
}

static bool solve(LinearProgram *program, Attempt *attempt) {
    uint64_t work =
        (uint64_t)CLAMP(attempt->work, 0, INT64_MAX / PROGRAM_WORK_A_UNIT) * PROGRAM_WORK_A_UNIT;
    Stop stop = STOP_NONE;
    LinearOutcome outcome = linear_program_solve(program, &work, attempt->budget, &stop);
    attempt->work = outcome == LINEAR_OUT_OF_WORK ? 0 : (int64_t)(work / PROGRAM_WORK_A_UNIT);
    return outcome == LINEAR_SOLVED;
}

// The weights come first among the variables.
static uint32_t *whole_solution(const LinearProgram *program, size_t variables) {
    g_autofree uint32_t *values = g_new(uint32_t, variables);
    uint32_t denominator = 0;
    return linear_program_exact(program, values, &denominator) ? g_steal_pointer(&values) : NULL;
}

static bool *losers(const Rules *list, const uint32_t *weights) {
    bool *loses = list ? g_new(bool, list->count) : NULL;
    for (RuleId id = 0; list && id < list->count; id++)
        loses[id] = span_weight(weights, rules_left(list, id)) >
                    span_weight(weights, rules_right(list, id));
    return loses;
}

static ProofStep *apply(Attempt *attempt) {
    const Problem *problem = attempt->problem;
    const size_t letters = problem_letter_count(problem);
    attempt->work -= (int64_t)problem_size(problem) / LETTERS_A_UNIT;
    if (attempt->work <= 0)
        return NULL;
    g_autoptr(LinearProgram) program = program_of(problem);
    if (!solve(program, attempt))
        return NULL;
    g_autofree uint32_t *some = whole_solution(program, letters);
    add_rows(program, problem->rules, true);
    add_rows(program, problem->pairs, true);
    size_t shortfalls = problem->rules->count + (problem->pairs ? problem->pairs->count : 0);
    g_autofree uint32_t *most =
        solve(program, attempt) ? whole_solution(program, letters + shortfalls) : NULL;
    const uint32_t *weights = most ? most : some;
    // With more work, one step does what would otherwise take many.
    if (!weights || (!most && attempt->work <= 0))
        return NULL;
    json_t *list = json_array();
    for (size_t i = 0; i < letters; i++)
        json_array_append_new(list, json_integer(weights[i]));
    ProofStep *step =
        proof_step_new(&TECHNIQUE_WEIGHTS, problem, json_pack("{so}", "weights", list));
    g_autofree bool *rules = losers(problem->rules, weights);
    g_autofree bool *pairs = losers(problem->pairs, weights);
    g_ptr_array_add(step->results, problem_without(problem, rules, pairs));
    return step;
}

static void explain(const ProofStep *step, GString *out) {
    const json_t *weights = json_object_get(step->evidence, "weights");
    size_t weighted = 0;
    g_string_append(out, "Weigh the letters: ");
    for (size_t i = 0; i < json_array_size(weights); i++) {
        json_int_t weight = json_integer_value(json_array_get(weights, i));
        if (weight && weighted++ < SHOWN_WEIGHTS)
            g_string_append_printf(out, "%s%s = %" JSON_INTEGER_FORMAT, weighted > 1 ? ", " : "",
                                   (const char *)step->problem->names->pdata[i], weight);
    }
    if (weighted > SHOWN_WEIGHTS)
        g_string_append_printf(out, ", %zu more as in the certificate", weighted - SHOWN_WEIGHTS);
    g_string_append(out, weighted < json_array_size(weights) ? ", the rest 0.\n" : ".\n");
    g_string_append(out, "No step gains weight, so whatever loses weight is used finitely often, "
                         "and is removed.\n");
}

const Technique TECHNIQUE_WEIGHTS = {"weights", apply, explain};
