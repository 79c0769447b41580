#include "engine/worst/symbolic/automaton.h"

#include <string.h>

// Sets each reached node's entry to its longest word's length plus one, which is 1 for node 0.
// The recursion is as deep as that word is long.
// NOLINTNEXTLINE(misc-no-recursion)
static uint32_t measure(const Automaton *automaton, const Edge *rows, uint32_t node,
                        uint32_t *heights) {
    const Edge *row = rows + node * automaton->symmetry->width;
    uint32_t height = 0;
    for (size_t letter = 0; letter < automaton->letter_count; letter++) {
        uint32_t child = edge_node(row[letter]);
        if (row[letter])
            height = MAX(height, heights[child] ? heights[child]
                                                : measure(automaton, rows, child, heights));
    }
    return heights[node] = height + 1;
}

static uint32_t *measure_from(const Automaton *automaton, const Edge *rows, uint32_t count,
                              Edge root) {
    uint32_t *heights = g_new0(uint32_t, count);
    heights[0] = 1;
    measure(automaton, rows, edge_node(root), heights);
    return heights;
}

static Edge renumber(const uint32_t *numbers, Edge edge) {
    return numbers[edge_node(edge)] << TAG_BITS | edge_tag(edge);
}

Automaton *automaton_extract(Automaton header, const Edge *rows, uint32_t count, Edge root) {
    size_t width = header.symmetry->width;
    g_autofree uint32_t *numbers = measure_from(&header, rows, count, root);
    header.longest = numbers[edge_node(root)] - 1;
    g_autofree uint32_t *starts = g_new0(uint32_t, header.longest + 3);
    for (uint32_t node = 0; node < count; node++)
        starts[numbers[node] + 1] += numbers[node] != 0;
    for (size_t height = 1; height < header.longest + 3; height++)
        starts[height] += starts[height - 1];
    header.size = starts[header.longest + 2];
    header.rows = bounded_alloc(header.allocator, header.size, (width + 1) * sizeof(Edge));
    if (!header.rows)
        return NULL;
    header.rising = header.rows + header.size * width;
    g_autofree uint32_t *places = g_new(uint32_t, header.size); // in `rising`
    for (uint32_t node = 0, next = 0; node < count; node++) {
        if (numbers[node]) {
            places[next] = starts[numbers[node]]++;
            numbers[node] = next++;
        }
    }
    for (uint32_t node = 1; node < count; node++) {
        for (size_t column = 0; numbers[node] && column < width; column++) {
            Edge edge = renumber(numbers, rows[node * width + column]);
            header.rows[numbers[node] * width + column] = header.rising[places[edge_node(edge)]] =
                edge;
        }
    }
    header.root = header.rising[places[numbers[edge_node(root)]]] = renumber(numbers, root);
    return g_memdup2(&header, sizeof header);
}

void automaton_free(Automaton *automaton) {
    if (automaton)
        bounded_free(automaton->allocator, automaton->rows, automaton->size,
                     (automaton->symmetry->width + 1) * sizeof(Edge));
    g_free(automaton);
}

static Edge child(const Automaton *automaton, Edge edge, size_t column) {
    return edge_child(automaton->symmetry, automaton->rows, edge, column);
}

bool automaton_holds(const Automaton *automaton, Span word) {
    Edge edge = automaton->root;
    for (size_t i = 0; i < word.length; i++)
        edge = child(automaton, edge, word.letters[i]);
    bool has_end_column = automaton->symmetry->width > automaton->letter_count;
    return (has_end_column ? child(automaton, edge, automaton->letter_count) : edge) == END;
}

// Renaming changes no count, so each node has one: that of its longest words.
void automaton_count(const Automaton *automaton, size_t length, mpz_t count) {
    mpz_set_ui(count, 0);
    if (!automaton->root || automaton->longest != length)
        return;
    g_autofree uint32_t *heights =
        measure_from(automaton, automaton->rows, automaton->size, automaton->root);
    g_autofree mpz_t *counts = g_new(mpz_t, automaton->size);
    for (uint32_t i = 0; i < automaton->size; i++) {
        uint32_t node = edge_node(automaton->rising[i]);
        const Edge *row = automaton->rows + node * automaton->symmetry->width;
        mpz_init_set_ui(counts[node], heights[node] == 1);
        for (size_t letter = 0; letter < automaton->letter_count; letter++)
            if (row[letter] && heights[edge_node(row[letter])] + 1 == heights[node])
                mpz_add(counts[node], counts[node], counts[edge_node(row[letter])]);
    }
    mpz_set(count, counts[edge_node(automaton->root)]);
    for (uint32_t node = 0; node < automaton->size; node++)
        mpz_clear(counts[node]);
}

void automaton_visit_longest(const Automaton *automaton, bool (*visit)(void *context, Span word),
                             void *context) {
    size_t length = automaton->longest;
    g_autofree uint32_t *heights =
        measure_from(automaton, automaton->rows, automaton->size, automaton->root);
    g_autofree Edge *path = g_new(Edge, length + 1);
    g_autofree Letter *letters = g_new(Letter, length + 1);
    path[0] = automaton->root;
    letters[0] = NO_LETTER;
    for (size_t depth = 0; automaton->root;) {
        if (depth == length && !visit(context, (Span){letters, length}))
            return;
        if (depth == length || ++letters[depth] == automaton->letter_count) {
            if (!depth--)
                return;
            continue;
        }
        Edge next = child(automaton, path[depth], letters[depth]);
        if (next && heights[edge_node(next)] == length - depth) {
            path[++depth] = next;
            letters[depth] = NO_LETTER;
        }
    }
}
