#include "engine/run/shortcuts.h"

enum {
    MOST_SHORTCUTS = 1 << 14,
    STEPS_A_SHORTCUT = 8
};

uint64_t shortcuts_cost(const IndexAutomaton *automaton, const Rules *rules) {
    uint64_t count = (uint64_t)automaton->state_count * rules->count;
    return automaton->targets && count <= MOST_SHORTCUTS ? STEPS_A_SHORTCUT * count : UINT64_MAX;
}

// Reads `right` from `state`, and returns the left side that it meets, or NO_RULE.
static RuleId read_right_side(const IndexAutomaton *automaton, IndexState state, Span right,
                              bool backwards, Shortcut *shortcut) {
    for (size_t i = 0; i < right.length; i++) {
        Letter letter = right.letters[backwards ? right.length - 1 - i : i];
        if (automaton->longest[state] == NO_RULE) {
            shortcut->read[i] = letter;
            shortcut->states[i] = state = index_automaton_read(automaton, state, letter);
            shortcut->read_count++;
        } else {
            shortcut->unread[SHORTCUT_LETTERS - right.length + i] = letter;
            shortcut->unread_count++;
        }
    }
    return automaton->longest[state];
}

Shortcuts shortcuts_new(const IndexAutomaton *automaton, const Rules *rules, bool backwards) {
    const size_t states = automaton->state_count;
    Shortcuts shortcuts = {g_new0(Shortcut, states * rules->count), states};
    for (RuleId rule = 0; rule < rules->count; rule++) {
        if (!shortcuts_of_rule(&shortcuts, rules, rule))
            continue;
        for (IndexState state = 0; state < states; state++) {
            Shortcut *shortcut = &shortcuts.items[rule * states + state];
            RuleId side =
                read_right_side(automaton, state, rules_right(rules, rule), backwards, shortcut);
            if (side == NO_RULE)
                continue;
            RuleId next = backwards ? automaton->first[side] : side;
            shortcut->next = shortcuts_of_rule(&shortcuts, rules, next);
            shortcut->move = shortcut->read_count - (int32_t)rules->items[next].left_length;
            shortcut->next_rule = (uint16_t)next;
        }
    }
    return shortcuts;
}
