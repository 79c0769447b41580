// Rewriting from the definitions, on words as text (see systems.h). It reads the list of rules of
// a listed system, and shares no logic with the engine.
#ifndef QRW_TESTS_SUPPORT_ORACLE_H
#define QRW_TESTS_SUPPORT_ORACLE_H

#include "engine/core/redexes.h"
#include "engine/core/witness.h"

#define ORACLE_ENDLESS UINT32_MAX

// The steps that `order` allows, by position and then by rule: an array of Step.
GArray *oracle_steps(const System *system, const char *word, Order order);
// Fails the test unless the step applies.
void oracle_apply(const System *system, GString *word, Step step);
// F_i: the first rule at a position, if there is one. Returns whether there is.
bool oracle_apply_at(const System *system, GString *word, size_t position);
bool oracle_is_normal(const System *system, const char *word);

// Fails the test unless every step applies, follows `order`, and the end is what the kind claims.
// Returns the last word, to release with g_free.
char *oracle_replay(const System *system, const Witness *witness, Order order);

// A triple after `count` of the positions 1212... (`first` is 0) or 2121... (`first` is 1).
char *oracle_alternate(const System *system, const char *triple, unsigned first, unsigned count);
// For an idempotent map.
ClassIdentity oracle_identity(const System *system);

// In lexicographic order, as an array of texts.
GPtrArray *oracle_all_words(const System *system, size_t length);

typedef struct {
    GPtrArray *words;  // breadth first, the start words first
    GPtrArray *edges;  // for each word, an array of uint32_t: its targets
    uint32_t *longest; // for each word, its most steps, or ORACLE_ENDLESS
    size_t edge_count;
} OracleGraph;

// Both return NULL if they meet thousands of words, or one 16 letters longer than the first.
OracleGraph *oracle_graph_from(const System *system, const char *word, Order order);
OracleGraph *oracle_graph_of_length(const System *system, size_t length, Order order);
void oracle_graph_free(OracleGraph *graph);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(OracleGraph, oracle_graph_free)

static inline const GArray *oracle_targets(const OracleGraph *graph, size_t node) {
    return graph->edges->pdata[node];
}

// In one step or more.
bool oracle_reaches(const OracleGraph *graph, uint32_t from, uint32_t to);

// How many normal words `word` reaches; it must reach few words.
size_t oracle_normal_form_count(const System *system, const char *word);

#endif
