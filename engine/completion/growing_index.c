#include "engine/completion/growing_index.h"

static bool reserve_state(GrowingIndex *index) {
    size_t count = index->state_count + 1;
    return count < TARGET_EXTENDS &&
           BOUNDED_RESERVE(index->allocator, index->states, index->state_capacity, count) &&
           BOUNDED_RESERVE(index->allocator, index->targets, index->target_capacity,
                           count * MAX(index->letter_count, 1));
}

bool growing_index_reset(GrowingIndex *index) {
    index->state_count = 0;
    if (!reserve_state(index))
        return false;
    index->states[index->state_count++] = (GrowingState){0};
    for (size_t letter = 0; letter < index->letter_count; letter++)
        index->targets[letter] = 0;
    return true;
}

void growing_index_clear(GrowingIndex *index) {
    g_free(index->targets);
    g_free(index->states);
    g_free(index->pending.items);
}

static void attach(GrowingState *states, uint32_t state, uint32_t fallback) {
    uint32_t next = states[fallback].first_longer;
    states[state].fallback = fallback;
    states[state].previous = 0;
    states[state].next = next;
    if (next)
        states[next].previous = state;
    states[fallback].first_longer = state;
}

static void detach(GrowingState *states, uint32_t state) {
    GrowingState old = states[state];
    if (old.previous)
        states[old.previous].next = old.next;
    else
        states[old.fallback].first_longer = old.next;
    if (old.next)
        states[old.next].previous = old.previous;
}

// Walks through the states that end with `top`, leaving out those that end with `state` if asked
// to. Returns 0 after the last.
static uint32_t next_ending_with(const GrowingState *states, uint32_t top, uint32_t state,
                                 bool skips_longer) {
    if (!skips_longer && states[state].first_longer)
        return states[state].first_longer;
    while (state != top && !states[state].next)
        state = states[state].fallback;
    return state == top ? 0 : states[state].next;
}

// Makes a state of `parent` followed by `letter`.
static bool add_state(GrowingIndex *index, uint32_t parent, Letter letter) {
    if (!reserve_state(index))
        return false;
    GrowingState *states = index->states;
    uint32_t added = (uint32_t)index->state_count++,
             fallback = growing_index_row(index, parent)[letter], state = parent;
    // The lists must not change during the walk, so the states that fall back on the new one wait.
    index->pending.count = 0;
    do {
        Target *target = &growing_index_row(index, state)[letter];
        bool has_longer = *target & TARGET_EXTENDS;
        if (!has_longer)
            *target = added;
        else if (!(*target & TARGET_RULE) &&
                 !numbers_push(&index->pending, target_number(*target), index->allocator))
            return false;
        index->visits++;
        state = next_ending_with(states, parent, state, has_longer);
    } while (state);
    growing_index_row(index, parent)[letter] |= TARGET_EXTENDS;
    states[added] = (GrowingState){.length = states[parent].length + 1};
    attach(states, added, fallback);
    for (size_t i = 0; i < index->pending.count; i++) {
        detach(states, index->pending.items[i]);
        attach(states, index->pending.items[i], added);
    }
    Target *row = growing_index_row(index, added);
    const Target *inherited = growing_index_row(index, fallback);
    for (size_t next = 0; next < index->letter_count; next++)
        row[next] = inherited[next] & ~TARGET_EXTENDS;
    return true;
}

// Removes the states and left sides that are pending, and all that start with them. Each contains
// the new left side, so nothing that stays leads to it or falls back on it.
static bool remove_pending(GrowingIndex *index, Numbers *displaced) {
    Numbers *pending = &index->pending;
    while (pending->count) {
        Target target = pending->items[--pending->count];
        uint32_t number = target_number(target);
        if (target & TARGET_RULE) {
            if (!numbers_push(displaced, number, index->allocator))
                return false;
            continue;
        }
        detach(index->states, number);
        const Target *row = growing_index_row(index, number);
        for (size_t letter = 0; letter < index->letter_count; letter++)
            if (row[letter] & TARGET_EXTENDS &&
                !numbers_push(pending, row[letter], index->allocator))
                return false;
    }
    return true;
}

bool growing_index_add(GrowingIndex *index, Span left, RuleId rule, Numbers *displaced) {
    uint32_t prefix = 0;
    for (size_t i = 0; i + 1 < left.length; i++) {
        Letter letter = left.letters[i];
        if (!(growing_index_row(index, prefix)[letter] & TARGET_EXTENDS) &&
            !add_state(index, prefix, letter))
            return false;
        prefix = target_number(growing_index_row(index, prefix)[letter]);
    }
    Letter last = left.letters[left.length - 1];
    uint32_t state = prefix;
    index->pending.count = 0;
    do {
        Target *target = &growing_index_row(index, state)[last];
        if (*target & TARGET_EXTENDS && !numbers_push(&index->pending, *target, index->allocator))
            return false;
        *target = TARGET_RULE | rule;
        index->visits++;
        state = next_ending_with(index->states, prefix, state, false);
    } while (state);
    growing_index_row(index, prefix)[last] |= TARGET_EXTENDS;
    return rule < TARGET_EXTENDS && remove_pending(index, displaced);
}
