// From rules to their dependency pairs. `size` is not used.
//
// The evidence is empty. With n letters, letter n + a is the marked copy of letter a. A letter is
// defined if it starts a left side. For each rule l -> r in turn, and each suffix s of r, the
// longest first, there is the pair l# -> s# if s starts with a defined letter and is no proper
// suffix of l, unless that pair is there already. The one result has these pairs and all rules.
#include "engine/termination/technique.h"

extern const Technique TECHNIQUE_DEPENDENCY_PAIRS;

static GPtrArray *names_with_marks(const GPtrArray *plain) {
    GPtrArray *names = g_ptr_array_new_with_free_func(g_free);
    g_autoptr(GHashTable) taken = g_hash_table_new(g_str_hash, g_str_equal);
    for (unsigned i = 0; i < 2 * plain->len; i++) {
        GString *name = g_string_new(plain->pdata[i < plain->len ? i : i - plain->len]);
        while (i >= plain->len && g_hash_table_contains(taken, name->str))
            g_string_append_c(name, '#');
        g_hash_table_add(taken, name->str);
        g_ptr_array_add(names, g_string_free(name, FALSE));
    }
    return names;
}

static void add_pair(Problem *result, GHashTable *seen, Span left, Span suffix) {
    if (suffix.length < left.length &&
        span_equal(suffix, span_from(left, left.length - suffix.length)))
        return;
    g_auto(Word) both = {0};
    word_append(&both, left);
    word_append(&both, suffix);
    both.letters[0] += result->names->len / 2;
    both.letters[left.length] += result->names->len / 2;
    if (g_hash_table_add(seen, g_bytes_new(both.letters, both.length * sizeof(Letter))))
        rules_add(result->pairs, (Span){both.letters, left.length},
                  span_from(word_span(&both), left.length));
}

static ProofStep *apply(Attempt *attempt) {
    const Problem *problem = attempt->problem;
    const Rules *rules = problem->rules;
    if (problem->pairs)
        return NULL;
    g_autoptr(GPtrArray) names = names_with_marks(problem->names);
    g_autoptr(Problem) result = problem_new(names, true);
    g_autofree bool *is_defined = g_new0(bool, names->len + 1);
    for (RuleId id = 0; id < rules->count; id++) {
        is_defined[rules_left(rules, id).letters[0]] = true;
        rules_add(result->rules, rules_left(rules, id), rules_right(rules, id));
    }
    g_autoptr(GHashTable) seen =
        g_hash_table_new_full(g_bytes_hash, g_bytes_equal, (GDestroyNotify)g_bytes_unref, NULL);
    const size_t most_letters = MIN(attempt->budget->memory / 32, INT32_MAX);
    for (RuleId id = 0; id < rules->count; id++) {
        const Span left = rules_left(rules, id), right = rules_right(rules, id);
        for (size_t start = 0; start < right.length; start++) {
            if (!is_defined[right.letters[start]])
                continue;
            attempt->work -= 1 + (int64_t)(left.length + right.length - start) / 64;
            if (attempt->work <= 0 || problem_size(result) > most_letters ||
                budget_check(attempt->budget))
                return NULL;
            add_pair(result, seen, left, span_from(right, start));
        }
    }
    ProofStep *step = proof_step_new(&TECHNIQUE_DEPENDENCY_PAIRS, problem, json_object());
    g_ptr_array_add(step->results, g_steal_pointer(&result));
    return step;
}

static void explain(const ProofStep *step, GString *out) {
    (void)step;
    g_string_append(
        out, "Take the dependency pairs: l# -> s# for each rule l -> r and each suffix s of r\n"
             "that starts like some left side and is no proper suffix of l. The sign # marks\n"
             "the first letter. An infinite sequence of rules would give a sequence of pairs\n"
             "and rules with infinitely many pairs.\n");
}

const Technique TECHNIQUE_DEPENDENCY_PAIRS = {"dependency-pairs", apply, explain};
