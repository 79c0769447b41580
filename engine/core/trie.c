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
    // In a small trie, the child of each node by each letter below `width`, or 0. Otherwise NULL.
    uint32_t *children;
    size_t width;
    uint32_t *reach_back; // for each letter below `width`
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

static void tabulate_children(Trie *trie) {
    const size_t most_cells = 1 << 18;
    const Node *nodes = &g_array_index(trie->nodes, Node, 0);
    for (uint32_t index = 1; index < trie->nodes->len; index++)
        trie->width = MAX(trie->width, (size_t)nodes[index].letter + 1);
    if (trie->width * trie->nodes->len > most_cells)
        return;
    trie->children = g_new0(uint32_t, trie->width * trie->nodes->len + 1);
    for (uint32_t index = 0; index < trie->nodes->len; index++)
        for (uint32_t i = 0, child = nodes[index].first_child; i < nodes[index].child_count;
             i++, child++)
            trie->children[index * trie->width + nodes[child].letter] = child;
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
    g_array_unref(trie->nodes);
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
    const Node *nodes = &g_array_index(trie->nodes, Node, 0);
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
