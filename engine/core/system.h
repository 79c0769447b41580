// A system is an alphabet and a list of rules. A pair table, an index automaton or a pair function
// says which rules apply: system_rules_at for one position, and redexes.h for a whole word.
#ifndef QRW_ENGINE_CORE_SYSTEM_H
#define QRW_ENGINE_CORE_SYSTEM_H

#include "engine/base/error.h"
#include "engine/core/index_automaton.h"
#include "engine/core/pair_memo.h"
#include "engine/core/pair_table.h"

typedef struct {
    uint32_t position; // from 0; users count from 1
    RuleId rule;
} Step;

typedef struct System System;

struct System {
    char *name;
    Alphabet *alphabet;
    Rules *rules; // with a memo, only those met so far
    Shape shape;
    Letter neutral;   // the letter declared to stand for 1, or NO_LETTER
    System *unerased; // in R_e, the system R
    // The text that it was read from did not list the letters, so answers show them.
    bool letters_inferred;
    // NULL, or what a presentation was taken for, as in "a group, in which…". Answers show it.
    char *read_as;
    // NULL, or the order that its file asks completion to use, by KBMAG's name: a static string.
    const char *order_hint;

    // Exactly one of these three is set. A system without a memo is "listed": it never changes,
    // so threads may share it.
    PairTable *table;
    IndexAutomaton *automaton; // reads forwards
    PairMemo *memo;

    struct BackwardAutomaton *backward; // see system_scans and system_backward_automaton

    RuleId *next_alike;  // the next rule with the same left side
    size_t most_matches; // no position has more rules than this; 1 if a position fixes the rule
};

// Takes over `alphabet` and `rules`.
System *system_new(const char *name, Alphabet *alphabet, Rules *rules);

// The system R of a pair function, or R_e. Unless it is small, its rules come on demand.
System *system_of_function(const char *name, PairFunction *function, bool without_neutral);

void system_free(System *system);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(System, system_free)

// Whether system_list would succeed.
MUST_USE bool system_can_list(const System *system, size_t memory, GError **error);

// Makes a system listed, keeping its letters; rule numbers change. Fails if it is too large.
MUST_USE bool system_list(System *system, size_t memory, GError **error);

static inline size_t system_letter_count(const System *system) {
    return alphabet_size(system->alphabet);
}

// The table, if it holds a map F that says all there is to say: one rule at most for each pair.
static inline const PairTable *system_map(const System *system) {
    return system->table && system->table->image && system->most_matches == 1 ? system->table
                                                                              : NULL;
}

// Whether its automaton reads whole words. If not, left sides are short, and each position is
// tried.
static inline bool system_scans(const System *system) {
    return system->backward;
}

// For a system that scans, the automaton that reads backwards. It is made on first use, which may
// be from any thread.
const IndexAutomaton *system_backward_automaton(const System *system);

// For a system that does not scan, the first rule whose left side starts `text`, or NO_RULE.
RuleId system_first_rule_at(const System *system, Span text);

// Turns `count` left sides, each named by its first rule, into all their rules in the order of the
// list; returns how many.
size_t system_rules_of_sides(const System *system, RuleId *found, size_t count);

// Room for the answer of system_rules_at, to release with g_free.
RuleId *system_match_buffer(const System *system);

size_t system_rules_at_general(const System *system, Span text, RuleId *found);

// Writes the rules whose left side starts `text`, in the order of the list; returns how many.
static inline size_t system_rules_at(const System *system, Span text, RuleId *found) {
    if (!system->table || system->most_matches > 1)
        return system_rules_at_general(system, text, found);
    if (text.length < 2)
        return 0;
    *found = system->table->first_rule[pair_index(system->table, text.letters[0], text.letters[1])];
    return *found != NO_RULE;
}

// The rule must apply there.
void system_apply(const System *system, Word *word, Step step);

// "a b -> b a", to release with g_free.
char *system_spell_rule(const System *system, RuleId rule);

// The rules of a system that keep the length, as a system of their own.

typedef struct {
    System *system;   // on the same letters; it may have no rules
    RuleId *original; // the number that each rule has in the whole system
} Subsystem;

// With `reversed`, each rule goes from its right side to its left.
Subsystem subsystem_keeping_length(const System *whole, bool reversed);

void subsystem_clear(Subsystem *subsystem);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Subsystem, subsystem_clear)

#endif
