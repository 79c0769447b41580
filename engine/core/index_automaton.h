// The index automaton of a list of rules (Aho and Corasick; Sims). It reads a word in one
// direction, and its state is the longest run of letters just read that begins a left side in that
// direction. Reading forwards it so finds the left sides that end at each letter, and reading
// backwards those that start there, in time linear in the word.
#ifndef QRW_ENGINE_CORE_INDEX_AUTOMATON_H
#define QRW_ENGINE_CORE_INDEX_AUTOMATON_H

#include "engine/core/rules.h"

// States are numbered by their length, from the empty one, which is 0.
typedef uint32_t IndexState;

// A left side is named by its first rule.
typedef struct {
    size_t state_count;
    RuleId *longest; // for each state, the longest left side just read, or NO_RULE
    RuleId *shorter; // for each left side, the next shorter one that is read with it, or NO_RULE
    RuleId *first;   // for each left side, the first rule of it and of all those shorter ones
    bool nested;     // some left side is read while a longer one is still under way

    // Where letters times states is small, a column of targets for each letter below `width`, and
    // a last column for all others. Otherwise NULL.
    IndexState *targets;
    size_t width;

    // The children of a state are the states one letter longer that extend it. They are sorted by
    // that letter, and run from its first_child to that of the next state.
    Letter *last_letter;
    IndexState *first_child;
    IndexState *fallback;        // the state to try when no child has the letter
    IndexState *first_of_length; // up to one more than the longest left side
} IndexAutomaton;

// Makes the tree of states, which serves index_automaton_prefixes only. Unless `next_alike` is
// NULL, sets next_alike[r] to the next rule with the left side of r, or to NO_RULE.
IndexAutomaton *index_automaton_new(const Rules *rules, bool backwards, RuleId *next_alike);
// Makes it ready to read words.
void index_automaton_link(IndexAutomaton *automaton, const Rules *rules);
void index_automaton_free(IndexAutomaton *automaton);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(IndexAutomaton, index_automaton_free)

IndexState index_automaton_read_sparse(const IndexAutomaton *automaton, IndexState state,
                                       Letter letter);

// Where there are `targets`: the state that `letter` leads to, for each state.
static inline const IndexState *index_automaton_column(const IndexAutomaton *automaton,
                                                       Letter letter) {
    return automaton->targets + MIN(letter, automaton->width) * automaton->state_count;
}

static inline IndexState index_automaton_read(const IndexAutomaton *automaton, IndexState state,
                                              Letter letter) {
    if (!automaton->targets)
        return index_automaton_read_sparse(automaton, state, letter);
    return index_automaton_column(automaton, letter)[state];
}

// Whether the state has at least `length` letters: at most one more than the longest left side.
static inline bool index_automaton_spans(const IndexAutomaton *automaton, IndexState state,
                                         size_t length) {
    return state >= automaton->first_of_length[length];
}

// For an automaton that reads forwards: writes the left sides that start `text`, shortest first,
// and returns how many. That costs the longest partial match, so it is no way to scan a word.
size_t index_automaton_prefixes(const IndexAutomaton *automaton, const Rules *rules, Span text,
                                RuleId *found);

#endif
