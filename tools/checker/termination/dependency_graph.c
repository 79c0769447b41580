// "components" lists the pairs in groups, so that no pair can be followed by one of an earlier
// group. docs/reference/certificates.md has the proof.
#include "tools/checker/termination/goal.h"

typedef struct {
    const PlainRule *pair;
    Text left_cap, right_cap;
    size_t component; // from 1
    bool is_cyclic;
} Vertex;

// Whether one is a prefix of the other.
static bool agree(Text a, Text b) {
    for (size_t i = 0; i < MIN(a.length, b.length); i++)
        if (a.letters[i] != b.letters[i])
            return false;
    return true;
}

// Cuts the word to a prefix that the rules, or the reversed rules, never change.
static bool cap(const Audit *audit, const GArray *rules, bool reversed, Text *word) {
    for (size_t start = word->length; start-- > 0;) {
        if (!allowance_has_time(audit->allowance))
            return false;
        for (size_t i = 0; i < rules->len && word->length > start; i++)
            if (agree((Text){word->letters + start, word->length - start},
                      reversed ? rule_at(rules, i)->right : rule_at(rules, i)->left))
                word->length = start;
    }
    return true;
}

static bool read_component(const Audit *audit, const Goal *goal, const json_t *component,
                           size_t number, Vertex *vertices, Goal *result) {
    const json_t *members = json_object_get(component, "pairs");
    if (!json_array_size(members))
        return reject(audit->fault, "component %zu has no pairs", number);
    for (size_t i = 0; i < json_array_size(members); i++) {
        int64_t member = 0;
        if (!read_integer(json_array_get(members, i), 1, goal->pairs->len, &member, audit->fault))
            return false;
        const PlainRule *pair = rule_at(goal->pairs, (size_t)member - 1);
        Vertex *vertex = &vertices[member - 1];
        if (vertex->component)
            return reject(audit->fault, "pair %zu is listed twice", (size_t)member);
        *vertex = (Vertex){pair, pair->left, pair->right, number, result != NULL};
        if (!cap(audit, goal->rules, true, &vertex->left_cap) ||
            !cap(audit, goal->rules, false, &vertex->right_cap))
            return false;
        if (result)
            goal_add(result, result->pairs, pair->left, pair->right);
    }
    return true;
}

static bool check_edges(const Audit *audit, const Vertex *vertices, size_t count) {
    for (size_t i = 0; i < count; i++)
        if (!vertices[i].component)
            return reject(audit->fault, "pair %zu is in no component", i + 1);
    for (const Vertex *from = vertices; from < vertices + count; from++) {
        if (!allowance_has_time(audit->allowance))
            return false;
        for (const Vertex *to = vertices; to < vertices + count; to++)
            if (to->component < from->component + !from->is_cyclic &&
                agree(from->right_cap, to->pair->left) && agree(to->left_cap, from->pair->right))
                return reject(audit->fault, "pair %td may be followed by pair %td",
                              from - vertices + 1, to - vertices + 1);
    }
    return true;
}

static bool check(const Audit *audit, const Goal *goal, const json_t *step, GPtrArray *results) {
    const json_t *components = json_object_get(step, "components");
    if (!goal->pairs)
        return reject(audit->fault, "the goal has no pairs");
    g_autofree Vertex *vertices = g_new0(Vertex, goal->pairs->len + 1);
    size_t bytes = 0;
    for (size_t i = 0; i < json_array_size(components); i++) {
        const json_t *component = json_array_get(components, i);
        Goal *result = NULL;
        if (json_is_true(json_object_get(component, "cyclic"))) {
            result = goal_new(goal->letter_count, true);
            g_ptr_array_add(results, result);
        }
        for (size_t k = 0; result && k < goal->rules->len; k++) {
            const PlainRule *rule = rule_at(goal->rules, k);
            bytes += 128 + sizeof(uint32_t) * (rule->left.length + rule->right.length);
            goal_add(result, result->rules, rule->left, rule->right);
        }
        if (!allowance_has_room(audit->allowance, bytes, "the components") ||
            !read_component(audit, goal, component, i + 1, vertices, result))
            return false;
    }
    return check_edges(audit, vertices, goal->pairs->len);
}

const StepKind STEP_DEPENDENCY_GRAPH = {"dependency-graph", check};
