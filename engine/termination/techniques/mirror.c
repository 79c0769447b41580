// Every rule is read from right to left. It takes no pairs, and has no size.
#include "engine/termination/technique.h"

extern const Technique TECHNIQUE_MIRROR;

static ProofStep *apply(Attempt *attempt) {
    const Problem *problem = attempt->problem;
    if (problem->pairs)
        return NULL;
    Problem *image = problem_new(problem->names, false);
    rules_add_mirrored(image->rules, problem->rules);
    attempt->work -= 1 + (int64_t)problem_size(problem) / 64;
    ProofStep *step = proof_step_new(&TECHNIQUE_MIRROR, problem, json_object());
    g_ptr_array_add(step->results, image);
    return step;
}

static void explain(const ProofStep *step, GString *out) {
    (void)step;
    g_string_append(out, "Read every rule from right to left, which mirrors every sequence.\n");
}

const Technique TECHNIQUE_MIRROR = {"mirror", apply, explain};
