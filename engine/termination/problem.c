#include "engine/termination/problem.h"

Problem *problem_new(GPtrArray *names, bool has_pairs) {
    Problem *problem = g_new(Problem, 1);
    *problem = (Problem){g_ptr_array_ref(names), rules_new(), has_pairs ? rules_new() : NULL};
    return problem;
}

static void copy_rules(const Rules *from, const bool *dropped, Rules *to) {
    for (RuleId id = 0; from && id < from->count; id++)
        if (!dropped || !dropped[id])
            rules_add(to, rules_left(from, id), rules_right(from, id));
}

Problem *problem_of_system(const System *system) {
    g_autoptr(GPtrArray) names = g_ptr_array_new_with_free_func(g_free);
    for (Letter letter = 0; letter < system_letter_count(system); letter++)
        g_ptr_array_add(names, g_strdup(alphabet_name(system->alphabet, letter)));
    Problem *problem = problem_new(names, false);
    copy_rules(system->rules, NULL, problem->rules);
    return problem;
}

Problem *problem_without(const Problem *problem, const bool *rules, const bool *pairs) {
    Problem *rest = problem_new(problem->names, problem->pairs);
    copy_rules(problem->rules, rules, rest->rules);
    copy_rules(problem->pairs, pairs, rest->pairs);
    return rest;
}

void problem_free(Problem *problem) {
    if (!problem)
        return;
    g_ptr_array_unref(problem->names);
    rules_free(problem->rules);
    g_clear_pointer(&problem->pairs, rules_free);
    g_free(problem);
}

void rules_add_mirrored(Rules *to, const Rules *from) {
    g_auto(Word) sides = {0};
    for (RuleId id = 0; id < from->count; id++) {
        Span right = rules_right(from, id);
        word_assign(&sides, rules_left(from, id));
        word_append(&sides, right);
        word_reverse(&sides);
        rules_add(to, span_from(word_span(&sides), right.length),
                  (Span){sides.letters, right.length});
    }
}

static void append_word(const Problem *problem, Span word, GString *out) {
    for (size_t i = 0; i < word.length; i++)
        g_string_append_printf(out, "%s%s", i ? " " : "",
                               (const char *)problem->names->pdata[word.letters[i]]);
    g_string_append(out, word.length ? "" : "ε");
}

void problem_append_rule(const Problem *problem, const Rules *list, RuleId id, GString *out) {
    append_word(problem, rules_left(list, id), out);
    g_string_append(out, " -> ");
    append_word(problem, rules_right(list, id), out);
}
