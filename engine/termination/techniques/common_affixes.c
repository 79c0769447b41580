// Strips what the two sides of a rule share at their ends, for problems without pairs. The result
// may fail to terminate where the problem terminates. Size 0 strips both ends, 1 only the start,
// and 2 only the end.
#include "engine/termination/technique.h"

extern const Technique TECHNIQUE_COMMON_AFFIXES;

enum {
    ONLY_PREFIXES = 1,
    ONLY_SUFFIXES = 2,
    LETTERS_PER_WORK = 20
};

typedef struct {
    size_t prefix, suffix;
} Affixes;

static Span strip(Span word, Affixes affixes) {
    return (Span){word.letters + affixes.prefix, word.length - affixes.prefix - affixes.suffix};
}

// None where the stripped rule would loop by itself.
static Affixes affixes_of(Span left, Span right, unsigned size) {
    size_t most = MIN(left.length - 1, right.length);
    Affixes shared = {0};
    while (size != ONLY_SUFFIXES && shared.prefix < most &&
           left.letters[shared.prefix] == right.letters[shared.prefix])
        shared.prefix++;
    while (size != ONLY_PREFIXES && shared.prefix + shared.suffix < most &&
           left.letters[left.length - 1 - shared.suffix] ==
               right.letters[right.length - 1 - shared.suffix])
        shared.suffix++;
    return span_find(strip(right, shared), strip(left, shared)) == SIZE_MAX ? shared : (Affixes){0};
}

static ProofStep *apply(Attempt *attempt) {
    const Problem *problem = attempt->problem;
    if (problem->pairs)
        return NULL;
    attempt->work -= 1 + (int64_t)(problem_size(problem) / LETTERS_PER_WORK);
    json_t *lengths = json_array();
    g_autoptr(ProofStep) step =
        proof_step_new(&TECHNIQUE_COMMON_AFFIXES, problem, json_pack("{so}", "lengths", lengths));
    Problem *stripped = problem_new(problem->names, false);
    g_ptr_array_add(step->results, stripped);
    for (RuleId id = 0; id < problem->rules->count; id++) {
        Span left = rules_left(problem->rules, id), right = rules_right(problem->rules, id);
        Affixes shared = affixes_of(left, right, attempt->size);
        rules_add(stripped->rules, strip(left, shared), strip(right, shared));
        json_array_append_new(
            lengths, json_pack("[II]", (json_int_t)shared.prefix, (json_int_t)shared.suffix));
    }
    return problem_size(stripped) < problem_size(problem) ? g_steal_pointer(&step) : NULL;
}

static void explain(const ProofStep *step, GString *out) {
    (void)step;
    g_string_append(out, "Strip letters that both sides of a rule start or end with.\n"
                         "Every step of a rule is then a step of the stripped rule.\n");
}

const Technique TECHNIQUE_COMMON_AFFIXES = {"common-affixes", apply, explain};
