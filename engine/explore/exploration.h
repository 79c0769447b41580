// Every order of rewriting from one word.
#ifndef QRW_ENGINE_EXPLORE_EXPLORATION_H
#define QRW_ENGINE_EXPLORE_EXPLORATION_H

#include "engine/graph/components.h"

// Where the graph is not whole (`graph->stop`), the counts and `longest` are lower bounds,
// `shortest` is an upper bound, and `sequences` and `expected` are unknown.
typedef struct {
    Graph *graph; // node 0 is the start word; its words can be read, but not looked up
    Components components;
    GArray *normal_forms; // of Node, nearest first
    Witness *shortest;    // to a normal word; NULL if none was reached
    Witness *longest;     // or one that ends in a cycle or a loop, if there is one
    char *sequences;      // maximal ones, in decimal; NULL if some sequence is infinite, or unknown
    GPtrArray *distribution; // if asked for: those of 0, 1, ... steps, in decimal; else NULL
    double expected;         // steps under the random strategy; INFINITY, or NAN if unknown
    Stop stop;               // why the graph or a figure is missing
} Exploration;

typedef struct {
    size_t max_length; // as in GraphOptions
    bool distribution;
} ExploreOptions;

// Returns NULL if not even the start word fits.
Exploration *explore(const System *system, Span word, ExploreOptions options, const Budget *budget);
void exploration_free(Exploration *exploration);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Exploration, exploration_free)

static inline bool exploration_is_cyclic(const Exploration *exploration) {
    return exploration->components.component;
}

#endif
