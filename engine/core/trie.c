#include "engine/core/trie.h"

// The children of a node are consecutive, and sorted by letter.
typedef struct {
    Letter letter;
    RuleId rule;
    uint32_t first_child;
    uint32_t child_count;
} Node;

struct Trie {
    Node *nodes;
    uint32_t node_count;
    bool nested;
    size_t shortest_left;
    // In a small trie, the child of each node by each letter below `width`, or 0. Otherwise NULL.
    uint32_t *children;
    size_t width;
    uint32_t *reach_back; // for each letter below `width`
};

// Each left side adds a node for every letter after those it shares with the one before it.
static size_t count_nodes(const Rules *rules, const RuleId *sorted) {
    size_t count = 1;
    Span before = {0};
    for (size_t i = 0; i < rules->count; i++) {
        Span left = rules_left(rules, sorted[i]);
        size_t shared = 0;
        while (shared < MIN(left.length, before.length) &&
               left.letters[shared] == before.letters[shared])
            shared++;
        count += left.length - shared;
        before = left;
    }
    return count;
}

// Gives a node the rules that end at it, and adds its children. Until then its two fields for
// children stand for the sorted rules below it.
static void branch(Trie *trie, Node *node, size_t depth, const Rules *rules, const RuleId *sorted,
                   RuleId *next_alike) {
    uint32_t from = node->first_child, to = from + node->child_count;
    RuleId *link = &node->rule;
    for (; from < to && rules_left(rules, sorted[from]).length == depth; from++) {
        *link = sorted[from];
        link = &next_alike[*link];
    }
    *link = NO_RULE;
    node->first_child = trie->node_count;
    while (from < to) {
        Node child = {.letter = rules_left(rules, sorted[from]).letters[depth],
                      .first_child = from};
        for (; from < to && rules_left(rules, sorted[from]).letters[depth] == child.letter; from++)
            child.child_count++;
        trie->nodes[trie->node_count++] = child;
    }
    node->child_count = trie->node_count - node->first_child;
    trie->nested |= node->rule != NO_RULE && node->child_count;
}

static void add_nodes(Trie *trie, const Rules *rules, RuleId *next_alike) {
    g_autoptr(GArray) order = rules_by_left_side(rules);
    const RuleId *sorted = &g_array_index(order, RuleId, 0);
    trie->nodes = g_new(Node, count_nodes(rules, sorted));
    trie->nodes[trie->node_count++] = (Node){.child_count = order->len};
    for (size_t index = 0, depth = 0; index < trie->node_count; depth++)
        for (size_t level_end = trie->node_count; index < level_end; index++)
            branch(trie, &trie->nodes[index], depth, rules, sorted, next_alike);
}

static void tabulate_children(Trie *trie) {
    const size_t most_cells = 1 << 18;
    const Node *nodes = trie->nodes;
    for (uint32_t index = 1; index < trie->node_count; index++)
        trie->width = MAX(trie->width, (size_t)nodes[index].letter + 1);
    if (trie->width * trie->node_count > most_cells)
        return;
    trie->children = g_new0(uint32_t, trie->width * trie->node_count + 1);
    for (uint32_t index = 0; index < trie->node_count; index++)
        for (uint32_t i = 0, child = nodes[index].first_child; i < nodes[index].child_count;
             i++, child++)
            trie->children[index * trie->width + nodes[child].letter] = child;
}

Trie *trie_new(const Rules *rules, RuleId *next_alike) {
    Trie *trie = g_new0(Trie, 1);
    trie->shortest_left = SIZE_MAX;
    for (RuleId id = 0; id < rules->count; id++)
        trie->shortest_left = MIN(trie->shortest_left, rules_left(rules, id).length);
    add_nodes(trie, rules, next_alike);
    tabulate_children(trie);
    trie->reach_back = g_new0(uint32_t, trie->width + 1);
    for (RuleId id = 0; id < rules->count; id++) {
        Span left = rules_left(rules, id);
        for (uint32_t i = 0; i < left.length; i++)
            trie->reach_back[left.letters[i]] = MAX(trie->reach_back[left.letters[i]], i);
    }
    return trie;
}

void trie_free(Trie *trie) {
    if (!trie)
        return;
    g_free(trie->nodes);
    g_free(trie->children);
    g_free(trie->reach_back);
    g_free(trie);
}

// 0 if there is none.
static inline uint32_t child_by(const Trie *trie, const Node *nodes, uint32_t index,
                                Letter letter) {
    if (trie->children)
        return letter < trie->width ? trie->children[index * trie->width + letter] : 0;
    uint32_t child = nodes[index].first_child;
    for (uint32_t width = nodes[index].child_count; width > 1; width -= width / 2)
        child += nodes[child + width / 2].letter <= letter ? width / 2 : 0;
    return nodes[index].child_count && nodes[child].letter == letter ? child : 0;
}

size_t trie_match(const Trie *trie, Span text, RuleId *found) {
    if (text.length < trie->shortest_left)
        return 0;
    const Node *nodes = trie->nodes;
    size_t count = 0;
    uint32_t index = 0;
    for (size_t i = 0; i < text.length && (index = child_by(trie, nodes, index, text.letters[i]));
         i++) {
        if (nodes[index].rule == NO_RULE)
            continue;
        found[count++] = nodes[index].rule;
        if (!trie->nested)
            break;
    }
    return count;
}

size_t trie_reach_back(const Trie *trie, Letter letter) {
    return trie->reach_back[MIN(letter, trie->width)];
}

bool trie_has_nested_lefts(const Trie *trie) {
    return trie->nested;
}
