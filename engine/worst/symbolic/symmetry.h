// A small group of renamings of the letters that keep the rules. An automaton then stores one
// node for each orbit of sets, and an edge says in its tag which set of the orbit it means.
#ifndef QRW_ENGINE_WORST_SYMBOLIC_SYMMETRY_H
#define QRW_ENGINE_WORST_SYMBOLIC_SYMMETRY_H

#include "engine/core/system.h"

enum {
    MOST_RENAMINGS = 8,
    TAG_BITS = 6,
    TAG_NONE = 0, // the empty set
    TAG_ALL = 1,  // every word of the node's length
};

// Any other tag stands for a coset: the renamings that take the node's set to the edge's.
typedef struct {
    unsigned order;   // renaming 0 is the identity
    size_t width;     // the letters, and a column that ends a word if the automata have one
    uint32_t *images; // of each column, under each renaming in turn
    uint8_t inverse[MOST_RENAMINGS];
    uint8_t renamed_tag[MOST_RENAMINGS][1 << TAG_BITS];
    uint8_t member[1 << TAG_BITS];             // one renaming of each coset
    uint8_t tag_of_coset[1 << MOST_RENAMINGS]; // a coset as a bit for each renaming
} Symmetry;

// As large a group as a short search finds, within MOST_RENAMINGS.
Symmetry *symmetry_find(const System *system, size_t width);
void symmetry_free(Symmetry *symmetry);

static inline const uint32_t *symmetry_images(const Symmetry *symmetry, unsigned renaming) {
    return symmetry->images + renaming * symmetry->width;
}

#endif
