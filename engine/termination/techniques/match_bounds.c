// Match bounds on the right sides of forward closures, for problems without pairs. Size 0 asks for
// a bound on all rules, and pays most: try it on the mirror image, and both after common affixes
// are stripped. Most successes take less than 2000 work. Size k > 0 lets heights stop at k - 1, and
// removes the rules that never apply at that height; 1 and 3 pay, with about 1000 work.
#include "engine/solvers/match_automaton.h"
#include "engine/termination/technique.h"

extern const Technique TECHNIQUE_MATCH_BOUNDS;

static ProofStep *apply(Attempt *attempt) {
    const Problem *problem = attempt->problem;
    if (problem->pairs || !problem->rules->count || attempt->size > MATCH_MOST_HEIGHT)
        return NULL;
    g_autofree bool *flags = g_new0(bool, problem->rules->count);
    MatchQuery query = {problem->rules, problem_letter_count(problem), false,
                        attempt->size ? attempt->size - 1 : MATCH_MOST_HEIGHT,
                        attempt->size ? flags : NULL};
    json_t *evidence = match_automaton_find(&query, &attempt->work, attempt->budget);
    if (!evidence)
        return NULL;
    for (RuleId id = 0; id < problem->rules->count; id++)
        flags[id] = !flags[id];
    ProofStep *step = proof_step_new(&TECHNIQUE_MATCH_BOUNDS, problem, evidence);
    g_ptr_array_add(step->results, problem_without(problem, flags, NULL));
    return step;
}

static void explain(const ProofStep *step, GString *out) {
    g_string_append_printf(
        out,
        "An infinite sequence could start from the right side of a forward closure.\n"
        "Give each letter a height, and let a step write its letters above the lowest that it "
        "reads.\nAn automaton with %zu added copies of right sides, which the certificate lists, "
        "holds all words reached.\n",
        json_array_size(json_object_get(step->evidence, "chains")) / 2);
    g_string_append_printf(
        out,
        problem_is_solved(step->results->pdata[0])
            ? "No height in it exceeds %d, so every sequence ends.\n"
            : "Heights stop at %d. A rule that always reads a lower letter applies only finitely "
              "often, and is removed.\n",
        (int)json_integer_value(json_object_get(step->evidence, "bound")));
}

const Technique TECHNIQUE_MATCH_BOUNDS = {"match-bounds", apply, explain};
