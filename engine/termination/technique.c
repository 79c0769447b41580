#include "engine/termination/technique.h"

ProofStep *proof_step_new(const Technique *technique, const Problem *problem, json_t *evidence) {
    ProofStep *step = g_new(ProofStep, 1);
    *step = (ProofStep){technique, problem,
                        g_ptr_array_new_with_free_func((GDestroyNotify)problem_free), evidence};
    return step;
}

void proof_step_free(ProofStep *step) {
    if (!step)
        return;
    g_ptr_array_unref(step->results);
    json_decref(step->evidence);
    g_free(step);
}

Proof *proof_new(const System *system) {
    Proof *proof = g_new(Proof, 1);
    *proof = (Proof){problem_of_system(system),
                     g_ptr_array_new_with_free_func((GDestroyNotify)proof_step_free)};
    return proof;
}

void proof_free(Proof *proof) {
    if (!proof)
        return;
    g_ptr_array_unref(proof->steps);
    problem_free(proof->problem);
    g_free(proof);
}

json_t *proof_certificate(const Proof *proof) {
    json_t *letters = json_array(), *steps = json_array();
    for (size_t i = 0; i < problem_letter_count(proof->problem); i++)
        json_array_append_new(letters, json_string(proof->problem->names->pdata[i]));
    for (unsigned i = 0; i < proof->steps->len; i++) {
        const ProofStep *step = proof->steps->pdata[i];
        json_t *entry = json_pack("{ss}", "technique", step->technique->name);
        json_object_update(entry, step->evidence);
        json_array_append_new(steps, entry);
    }
    return json_pack("{ss so so}", "kind", "termination", "letters", letters, "steps", steps);
}
