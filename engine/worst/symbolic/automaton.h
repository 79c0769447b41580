// A finite set of words as a minimal acyclic automaton, which no longer changes.
//
// A node is a row of edges, one for each letter. Where all words have one length they end at the
// edge END. Otherwise each row has one more column, which holds END if a word ends at that node.
#ifndef QRW_ENGINE_WORST_SYMBOLIC_AUTOMATON_H
#define QRW_ENGINE_WORST_SYMBOLIC_AUTOMATON_H

#include "engine/base/bounded_alloc.h"
#include "engine/base/count.h"
#include "engine/worst/symbolic/symmetry.h"

// A node's number, above a tag. Node 0 has no row: it is the empty set, or END.
typedef uint32_t Edge;
#define NO_WORDS ((Edge)TAG_NONE)
#define END ((Edge)TAG_ALL)

typedef struct {
    const Symmetry *symmetry;
    size_t letter_count;
    BoundedAlloc *allocator;
    uint32_t size; // counting node 0
    Edge *rows;
    Edge *rising; // an edge to each node, by the length of their longest word
    Edge root;
    size_t longest; // word of the root
} Automaton;

static inline uint32_t edge_node(Edge edge) {
    return edge >> TAG_BITS;
}

static inline unsigned edge_tag(Edge edge) {
    return edge & ((1U << TAG_BITS) - 1);
}

// The set with every letter renamed.
static inline Edge edge_renamed(const Symmetry *symmetry, unsigned renaming, Edge edge) {
    return edge - edge_tag(edge) + symmetry->renamed_tag[renaming][edge_tag(edge)];
}

// What may follow `column` in the set.
static inline Edge edge_child(const Symmetry *symmetry, const Edge *rows, Edge edge,
                              size_t column) {
    unsigned renaming = symmetry->member[edge_tag(edge)];
    size_t source = symmetry_images(symmetry, symmetry->inverse[renaming])[column];
    return edge_renamed(symmetry, renaming, rows[edge_node(edge) * symmetry->width + source]);
}

// Copies what `root` reaches out of `count` rows, the first of them all zero; NULL if it does not
// fit. Nodes keep their order, on which the choice of a set in each orbit depends.
Automaton *automaton_extract(Automaton header, const Edge *rows, uint32_t count, Edge root);
void automaton_free(Automaton *automaton);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Automaton, automaton_free)

bool automaton_holds(const Automaton *automaton, Span word);

// How many of its words have `length` letters. No word may have more.
void automaton_count(const Automaton *automaton, size_t length, mpz_t count);

// Shows `visit` its longest words in lexicographic order, until that returns false.
void automaton_visit_longest(const Automaton *automaton, bool (*visit)(void *context, Span word),
                             void *context);

#endif
