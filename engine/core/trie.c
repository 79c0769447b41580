#include "engine/core/trie.h"

// The children of a node are consecutive, and sorted by letter.
typedef struct {
    Letter letter;
    RuleId rule;
    uint32_t first_child;
    uint32_t child_count;
} Node;

struct Trie {
    GArray *nodes;
    bool nested;
    size_t shortest_left;
};

// The sorted rules below a node.
typedef struct {
    uint32_t from, to, depth;
} Range;

// Gives a node the rules that end at it, and queues its children.
static void branch(Trie *trie, uint32_t index, Range range, const Rules *rules,
                   const RuleId *sorted, RuleId *next_alike, GQueue *queue) {
    Node node = g_array_index(trie->nodes, Node, index);
    RuleId *link = &node.rule;
    for (; range.from < range.to && rules_left(rules, sorted[range.from]).length == range.depth;
         range.from++) {
        *link = sorted[range.from];
        link = &next_alike[*link];
    }
    *link = NO_RULE;
    node.first_child = trie->nodes->len;
    while (range.from < range.to) {
        Node child = {.letter = rules_left(rules, sorted[range.from]).letters[range.depth]};
        Range below = {range.from, range.from, range.depth + 1};
        while (below.to < range.to &&
               rules_left(rules, sorted[below.to]).letters[range.depth] == child.letter)
            below.to++;
        g_array_append_val(trie->nodes, child);
        g_queue_push_tail(queue, g_memdup2(&below, sizeof below));
        node.child_count++;
        range.from = below.to;
    }
    trie->nested |= node.rule != NO_RULE && node.child_count;
    g_array_index(trie->nodes, Node, index) = node;
}

Trie *trie_new(const Rules *rules, RuleId *next_alike) {
    g_autoptr(GArray) sorted = rules_by_left_side(rules);

    Trie *trie = g_new0(Trie, 1);
    trie->nodes = g_array_set_size(g_array_new(FALSE, TRUE, sizeof(Node)), 1);
    trie->shortest_left = SIZE_MAX;
    for (RuleId id = 0; id < rules->count; id++)
        trie->shortest_left = MIN(trie->shortest_left, rules_left(rules, id).length);
    GQueue queue = G_QUEUE_INIT;
    g_queue_push_tail(&queue, g_memdup2(&(Range){0, sorted->len, 0}, sizeof(Range)));
    for (uint32_t index = 0; index < trie->nodes->len; index++) {
        g_autofree Range *range = g_queue_pop_head(&queue);
        branch(trie, index, *range, rules, &g_array_index(sorted, RuleId, 0), next_alike, &queue);
    }
    return trie;
}

void trie_free(Trie *trie) {
    if (trie)
        g_array_unref(trie->nodes);
    g_free(trie);
}

size_t trie_match(const Trie *trie, Span text, RuleId *found) {
    if (text.length < trie->shortest_left)
        return 0;
    const Node *nodes = &g_array_index(trie->nodes, Node, 0);
    const Node *node = nodes;
    size_t count = 0;
    for (size_t i = 0; i < text.length && node->child_count; i++) {
        const Node *child = nodes + node->first_child;
        for (uint32_t width = node->child_count; width > 1; width -= width / 2)
            child += child[width / 2].letter <= text.letters[i] ? width / 2 : 0;
        if (child->letter != text.letters[i])
            break;
        node = child;
        if (node->rule != NO_RULE)
            found[count++] = node->rule;
    }
    return count;
}

bool trie_has_nested_lefts(const Trie *trie) {
    return trie->nested;
}
