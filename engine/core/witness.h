// A rewriting sequence that anyone can replay.
#ifndef QRW_ENGINE_CORE_WITNESS_H
#define QRW_ENGINE_CORE_WITNESS_H

#include "engine/core/system.h"

typedef enum {
    WITNESS_FINITE,
    WITNESS_CYCLE, // the last word is the word after `entry` steps
    WITNESS_LOOP,  // the last word properly contains that word, so words grow for ever
} WitnessKind;

typedef struct {
    Word start;
    GArray *steps; // of Step
    WitnessKind kind;
    size_t entry;
} Witness;

Witness *witness_new(Span start);
Witness *witness_copy(const Witness *witness);
void witness_free(Witness *witness);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Witness, witness_free)

void witness_add(Witness *witness, Step step);

static inline size_t witness_length(const Witness *witness) {
    return witness->steps->len;
}

static inline Step witness_step(const Witness *witness, size_t index) {
    return g_array_index(witness->steps, Step, index);
}

// The number of steps, or UINT64_MAX if it is infinite.
static inline uint64_t witness_value(const Witness *witness) {
    return witness->kind == WITNESS_FINITE ? witness_length(witness) : UINT64_MAX;
}

// Takes over `candidate`, and keeps it in `*best`, which may be NULL, unless it is worse.
void witness_keep_better(Witness **best, Witness *candidate);

// The words that a witness has been at while it was built, for witness_returns.
GHashTable *witness_trail_new(void);

// Notes that the witness is now at `word`. If it was there before, marks it as a cycle.
bool witness_returns(Witness *witness, GHashTable *trail, Span word);

// The word after the first `steps` steps.
void witness_word_at(const Witness *witness, const System *system, size_t steps, Word *word);

// Drops the steps that lead into a cycle or a loop.
void witness_drop_entry(Witness *witness, const System *system);

// Cuts a finite witness where a word first returns, as itself or, with `loops`, inside a longer
// word, and marks it so. Returns whether one does. Costs up to the square of its length.
bool witness_close(Witness *witness, const System *system, bool loops);

// "sequence", "cycle" or "loop".
static inline const char *witness_kind_name(WitnessKind kind) {
    return kind == WITNESS_FINITE ? "sequence" : kind == WITNESS_CYCLE ? "cycle" : "loop";
}

// How many steps a growing witness can hold in that much memory.
static inline size_t witness_most_steps(size_t memory) {
    return CLAMP(memory / (2 * sizeof(Step)), 1, INT32_MAX / sizeof(Step));
}

#endif
