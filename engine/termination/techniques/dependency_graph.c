// Splits the pairs into the components of a graph that says which pair may follow which. `size` is
// not used.
//
// The evidence is "components": a list of {"pairs": [numbers from 1], "cyclic": true or false} that
// holds each pair once. No edge leads to an earlier component, and none joins two pairs of a
// component that is not cyclic. Each cyclic one gives a result, with its pairs as listed and all
// rules. There is an edge from s -> t to u -> v if the cap of t agrees with u, and the cap of u
// under the reversed rules agrees with t.
#include "engine/termination/technique.h"

#include <string.h>

extern const Technique TECHNIQUE_DEPENDENCY_GRAPH;

enum {
    COMPARISONS_PER_WORK = 100
};

typedef struct {
    Attempt *attempt;
    const Rules *pairs;
    Span *left_caps, *right_caps;
    bool *is_seen;
    RuleId *next; // for each pair, the first one that has not been tried as its neighbour
} PairGraph;

static bool spend(Attempt *attempt, size_t comparisons) {
    attempt->work -= 1 + (int64_t)(comparisons / COMPARISONS_PER_WORK);
    if (budget_check(attempt->budget))
        attempt->work = 0;
    return attempt->work > 0;
}

// Whether one is a prefix of the other.
static bool agree(Span a, Span b) {
    for (size_t i = 0; i < MIN(a.length, b.length); i++)
        if (a.letters[i] != b.letters[i])
            return false;
    return true;
}

// A prefix of the word that no rewriting changes, whatever follows the word.
static Span cap(Attempt *attempt, Span word, Span (*side)(const Rules *, RuleId)) {
    const Rules *rules = attempt->problem->rules;
    for (size_t start = word.length; start-- > 0 && spend(attempt, rules->count);)
        for (RuleId id = 0; id < rules->count && word.length > start; id++)
            if (agree(span_from(word, start), side(rules, id)))
                word.length = start;
    return word;
}

static bool has_edge(const PairGraph *graph, RuleId from, RuleId to) {
    return agree(graph->right_caps[from], rules_left(graph->pairs, to)) &&
           agree(graph->left_caps[to], rules_right(graph->pairs, from));
}

// Appends the unseen pairs that a depth-first search reaches, in the order in which it leaves them.
static void search(PairGraph *graph, RuleId root, bool backwards, GArray *left) {
    g_autoptr(GArray) path = g_array_new(FALSE, FALSE, sizeof(RuleId));
    graph->is_seen[root] = true;
    g_array_append_val(path, root);
    while (path->len && spend(graph->attempt, graph->pairs->count / 2)) {
        RuleId last = g_array_index(path, RuleId, path->len - 1), other = graph->next[last];
        while (other < graph->pairs->count &&
               (graph->is_seen[other] ||
                !(backwards ? has_edge(graph, other, last) : has_edge(graph, last, other))))
            other++;
        graph->next[last] = other;
        if (other < graph->pairs->count) {
            graph->is_seen[other] = true;
            g_array_append_val(path, other);
        } else {
            g_array_append_val(left, last);
            g_array_set_size(path, path->len - 1);
        }
    }
}

static int compare_ids(const void *a, const void *b) {
    return (*(const RuleId *)a > *(const RuleId *)b) - (*(const RuleId *)a < *(const RuleId *)b);
}

static void add_component(const PairGraph *graph, GArray *members, ProofStep *step) {
    g_array_sort(members, compare_ids);
    const RuleId *ids = (void *)members->data;
    const bool is_cyclic = members->len > 1 || has_edge(graph, ids[0], ids[0]);
    json_t *numbers = json_array();
    for (size_t i = 0; i < members->len; i++)
        json_array_append_new(numbers, json_integer(ids[i] + 1));
    json_array_append_new(json_object_get(step->evidence, "components"),
                          json_pack("{so sb}", "pairs", numbers, "cyclic", is_cyclic));
    if (!is_cyclic)
        return;
    Problem rules_only = *step->problem;
    rules_only.pairs = NULL;
    Problem *result = problem_without(&rules_only, NULL, NULL);
    result->pairs = rules_new();
    for (size_t i = 0; i < members->len; i++)
        rules_add(result->pairs, rules_left(graph->pairs, ids[i]),
                  rules_right(graph->pairs, ids[i]));
    g_ptr_array_add(step->results, result);
    spend(graph->attempt, 10 * problem_size(result));
    if (step->results->len * problem_size(&rules_only) > graph->attempt->budget->memory / 32)
        graph->attempt->work = 0;
}

// Kosaraju's method, which meets the components in the order of the edges.
static void find_components(PairGraph *graph, ProofStep *step) {
    const size_t count = graph->pairs->count;
    g_autoptr(GArray) order = g_array_new(FALSE, FALSE, sizeof(RuleId)),
                      members = g_array_new(FALSE, FALSE, sizeof(RuleId));
    for (RuleId id = 0; id < count && graph->attempt->work > 0; id++)
        if (!graph->is_seen[id])
            search(graph, id, false, order);
    memset(graph->is_seen, 0, count * sizeof *graph->is_seen);
    memset(graph->next, 0, count * sizeof *graph->next);
    for (size_t i = order->len; i-- > 0;) {
        const RuleId root = g_array_index(order, RuleId, i);
        if (graph->is_seen[root])
            continue;
        search(graph, root, true, g_array_set_size(members, 0));
        if (graph->attempt->work <= 0)
            return;
        add_component(graph, members, step);
    }
}

static ProofStep *apply(Attempt *attempt) {
    const Rules *pairs = attempt->problem->pairs;
    if (!pairs || !pairs->count)
        return NULL;
    g_autofree Span *caps = g_new0(Span, 2 * pairs->count);
    g_autofree bool *is_seen = g_new0(bool, pairs->count);
    g_autofree RuleId *next = g_new0(RuleId, pairs->count);
    PairGraph graph = {attempt, pairs, caps, caps + pairs->count, is_seen, next};
    for (RuleId id = 0; id < pairs->count && attempt->work > 0; id++) {
        graph.left_caps[id] = cap(attempt, rules_left(pairs, id), rules_right);
        graph.right_caps[id] = cap(attempt, rules_right(pairs, id), rules_left);
    }
    g_autoptr(ProofStep) step = proof_step_new(&TECHNIQUE_DEPENDENCY_GRAPH, attempt->problem,
                                               json_pack("{s[]}", "components"));
    find_components(&graph, step);
    const Problem *first = step->results->len ? step->results->pdata[0] : NULL;
    if (attempt->work <= 0 || (first && first->pairs->count == pairs->count))
        return NULL;
    return g_steal_pointer(&step);
}

static void explain(const ProofStep *step, GString *out) {
    g_string_append(
        out, "A pair u -> v can follow a pair s -> t only if rules can turn a word that starts\n"
             "with t into one that starts with u. Compare the prefixes that no rule can change.\n");
    if (step->results->len)
        g_string_append_printf(out,
                               "An infinite sequence then ends within one group of pairs that can "
                               "follow each other\nin a cycle. Such groups: %u.\n",
                               step->results->len);
    else
        g_string_append(out, "No pairs can then follow each other in a cycle.\n");
}

const Technique TECHNIQUE_DEPENDENCY_GRAPH = {"dependency-graph", apply, explain};
