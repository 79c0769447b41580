#include "tools/checker/termination/goal.h"

#define EACH_STEP(ROW)                                                                             \
    ROW(STEP_WEIGHTS)                                                                              \
    ROW(STEP_MIRROR)                                                                               \
    ROW(STEP_MATCH_BOUNDS)                                                                         \
    ROW(STEP_COMMON_AFFIXES)                                                                       \
    ROW(STEP_SPARSE_TILING)                                                                        \
    ROW(STEP_DEPENDENCY_PAIRS)                                                                     \
    ROW(STEP_DEPENDENCY_GRAPH)                                                                     \
    ROW(STEP_ARCTIC_MATRICES)                                                                      \
    ROW(STEP_NATURAL_MATRICES)                                                                     \
    ROW(STEP_TILING)                                                                               \
    ROW(STEP_KNUTH_BENDIX_ORDER)                                                                   \
    ROW(STEP_RECURSIVE_PATH_ORDER)

#define DECLARE(kind) extern const StepKind kind;
#define ADDRESS(kind) &(kind),
EACH_STEP(DECLARE)
static const StepKind *const STEPS[] = {EACH_STEP(ADDRESS)};

Goal *goal_new(size_t letter_count, bool has_pairs) {
    Goal *goal = g_new(Goal, 1);
    *goal = (Goal){letter_count, g_array_new(FALSE, FALSE, sizeof(PlainRule)),
                   has_pairs ? g_array_new(FALSE, FALSE, sizeof(PlainRule)) : NULL,
                   g_ptr_array_new_with_free_func(g_free)};
    return goal;
}

void goal_free(Goal *goal) {
    g_array_unref(goal->rules);
    g_clear_pointer(&goal->pairs, g_array_unref);
    g_ptr_array_unref(goal->sides);
    g_free(goal);
}

static Text keep(Goal *goal, Text text) {
    uint32_t *letters = g_memdup2(text.letters, text.length * sizeof *letters);
    g_ptr_array_add(goal->sides, letters);
    return (Text){letters, text.length};
}

void goal_add(Goal *goal, GArray *list, Text left, Text right) {
    PlainRule rule = {keep(goal, left), keep(goal, right)};
    g_array_append_val(list, rule);
}

bool goal_remove(const Audit *audit, const Goal *goal, Comparison *compare, void *order,
                 bool is_monotone, GPtrArray *results) {
    Goal *rest = goal_new(goal->letter_count, goal->pairs);
    g_ptr_array_add(results, rest);
    for (int of_pairs = 0; of_pairs <= (goal->pairs != NULL); of_pairs++) {
        const GArray *list = of_pairs ? goal->pairs : goal->rules;
        for (size_t i = 0; i < list->len; i++) {
            const PlainRule *rule = rule_at(list, i);
            Descent descent = compare(order, rule);
            if (!allowance_has_time(audit->allowance))
                return false;
            if (descent == RULE_GROWS)
                return reject(audit->fault, "%s %zu may grow in the order",
                              of_pairs ? "pair" : "rule", i + 1);
            if (descent == RULE_STAYS || !(of_pairs || is_monotone))
                goal_add(rest, of_pairs ? rest->pairs : rest->rules, rule->left, rule->right);
        }
    }
    return true;
}

// The steps number the letters as the certificate lists them, from 0.
static Goal *first_goal(const Audit *audit, const json_t *names) {
    const Plain *system = audit->system;
    g_autoptr(GArray) listed = g_array_new(FALSE, FALSE, sizeof(uint32_t));
    if (!plain_read_word(system, names, listed, audit->fault))
        return NULL;
    g_autofree uint32_t *numbers = g_new0(uint32_t, system->letter_count + 1);
    for (uint32_t i = 0; i < listed->len; i++)
        numbers[g_array_index(listed, uint32_t, i)] = i + 1;
    g_autoptr(Goal) goal = goal_new(listed->len, false);
    for (size_t i = 0; i < system->rule_count; i++)
        goal_add(goal, goal->rules, system->rules[i].left, system->rules[i].right);
    for (size_t side = 0; side < goal->sides->len; side++) {
        const PlainRule *rule = rule_at(goal->rules, side / 2);
        Text text = side % 2 ? rule->right : rule->left;
        for (uint32_t *letter = (uint32_t *)text.letters;
             letter && letter < text.letters + text.length; letter++) {
            if (!numbers[*letter]) {
                reject(audit->fault, "\"letters\" lacks %s",
                       quote_text(plain_name(system, *letter)).text);
                return NULL;
            }
            *letter = numbers[*letter] - 1;
        }
    }
    return g_steal_pointer(&goal);
}

static void push_unsolved(GPtrArray *open, Goal *goal) {
    if ((goal->pairs ? goal->pairs : goal->rules)->len)
        g_ptr_array_add(open, goal);
    else
        goal_free(goal);
}

// The first open goal is the last of `open`.
static bool take_step(const Audit *audit, const json_t *step, GPtrArray *open) {
    const json_t *name = json_object_get(step, "technique");
    size_t index = 0;
    while (index < G_N_ELEMENTS(STEPS) &&
           g_strcmp0(json_string_value(name), STEPS[index]->name) != 0)
        index++;
    if (index == G_N_ELEMENTS(STEPS))
        return reject(audit->fault, "%s is no known technique", quote(name).text);
    if (!open->len)
        return reject(audit->fault, "no goal is left for it");
    g_autoptr(Goal) goal = g_ptr_array_steal_index(open, open->len - 1);
    g_autoptr(GPtrArray) results = g_ptr_array_new_with_free_func((GDestroyNotify)goal_free);
    if (!STEPS[index]->check(audit, goal, step, results))
        return false;
    while (results->len)
        push_unsolved(open, g_ptr_array_steal_index(results, results->len - 1));
    return allowance_has_time(audit->allowance);
}

static bool check_termination(const Audit *audit, const json_t *certificate, Theorem *theorem) {
    const json_t *steps = json_object_get(certificate, "steps");
    g_autoptr(GPtrArray) open = g_ptr_array_new_with_free_func((GDestroyNotify)goal_free);
    Goal *first = first_goal(audit, json_object_get(certificate, "letters"));
    if (!first)
        return false;
    push_unsolved(open, first);
    for (size_t i = 0; i < json_array_size(steps); i++) {
        if (!take_step(audit, json_array_get(steps, i), open)) {
            g_prefix_error(audit->fault, "step %zu: ", i + 1);
            return false;
        }
    }
    theorem->terminates = !open->len;
    return theorem->terminates || reject(audit->fault, "the steps leave a goal open");
}

const CertificateKind KIND_TERMINATION = {"termination", check_termination};
