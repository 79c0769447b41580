// What an index automaton does on a short right side, stored for each rule and each state before
// its left side. A step then costs one look-up, which also says whether the next step follows.
#ifndef QRW_ENGINE_RUN_SHORTCUTS_H
#define QRW_ENGINE_RUN_SHORTCUTS_H

#include "engine/core/index_automaton.h"

enum {
    SHORTCUT_LETTERS = 4,                // the longest right side that has shortcuts
    SHORTCUT_ROOM = 2 * SHORTCUT_LETTERS // the cells that copying `read` and `unread` whole takes
};

// The automaton reads the right side until it has met a left side.
typedef struct Shortcut {
    IndexState states[SHORTCUT_LETTERS]; // after each letter read
    Letter read[SHORTCUT_LETTERS];
    Letter unread[SHORTCUT_LETTERS]; // at the end of the array
    // The shortcuts of the rule that it met, if there are any. Then also:
    const struct Shortcut *next;
    int32_t move; // from this redex to that one
    uint16_t next_rule;
    uint8_t read_count, unread_count;
} Shortcut;

// A zeroed one has none.
typedef struct {
    Shortcut *items; // to release with g_free
    size_t state_count;
} Shortcuts;

// About how many steps repay making them, or UINT64_MAX if they would be too many for the caches.
uint64_t shortcuts_cost(const IndexAutomaton *automaton, const Rules *rules);
// For an automaton with a finite cost, which reads in the direction given.
Shortcuts shortcuts_new(const IndexAutomaton *automaton, const Rules *rules, bool backwards);

// The shortcuts of a rule, by state, or NULL.
static inline const Shortcut *shortcuts_of_rule(const Shortcuts *shortcuts, const Rules *rules,
                                                RuleId rule) {
    return shortcuts->items && rules->items[rule].right_length <= SHORTCUT_LETTERS
               ? shortcuts->items + rule * shortcuts->state_count
               : NULL;
}

#endif
