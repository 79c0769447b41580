#include "engine/core/index_automaton.h"

#include "engine/base/hot.h"

enum {
    MOST_TARGETS = 1 << 22
};

// The left sides in the direction of reading.
typedef struct {
    const Rules *rules;
    bool backwards;
    RuleId *sorted; // by left side, and in the order of the list where those agree
} Sides;

static inline size_t side_length(const Sides *sides, RuleId id) {
    return sides->rules->items[id].left_length;
}

static inline Letter side_letter(const Sides *sides, RuleId id, size_t index) {
    Span left = rules_left(sides->rules, id);
    return left.letters[sides->backwards ? left.length - 1 - index : index];
}

static size_t shared_length(const Sides *sides, RuleId a, RuleId b) {
    size_t shared = 0, most = MIN(side_length(sides, a), side_length(sides, b));
    while (shared < most && side_letter(sides, a, shared) == side_letter(sides, b, shared))
        shared++;
    return shared;
}

static int by_side(const void *first, const void *second, void *sides) {
    RuleId a = *(const RuleId *)first, b = *(const RuleId *)second;
    size_t shared = shared_length(sides, a, b);
    if (shared == side_length(sides, a) || shared == side_length(sides, b))
        return (shared < side_length(sides, a)) - (shared < side_length(sides, b));
    return side_letter(sides, a, shared) < side_letter(sides, b, shared) ? -1 : 1;
}

// Each left side adds a state for every letter after those it shares with the one before it.
static size_t count_states(const Sides *sides) {
    size_t count = 1;
    for (size_t i = 0; i < sides->rules->count; i++)
        count += side_length(sides, sides->sorted[i]) -
                 (i ? shared_length(sides, sides->sorted[i - 1], sides->sorted[i]) : 0);
    return count;
}

// Sorted rules lie scattered in memory, so those after `place` are fetched ahead, in two stages.
// GCC drops a call that only prefetches unless it is inlined first.
HOT void fetch_ahead(const Sides *sides, size_t place, size_t index) {
    const size_t distance = 8;
    if (place + 2 * distance >= sides->rules->count)
        return;
    __builtin_prefetch(&sides->rules->items[sides->sorted[place + 2 * distance]]);
    Span left = rules_left(sides->rules, sides->sorted[place + distance]);
    if (index < left.length)
        __builtin_prefetch(&left.letters[sides->backwards ? left.length - 1 - index : index]);
}

// Gives a state its own left side, and adds its children. Until then, the sorted rules that begin
// with the state are those from its first_child up to its fallback.
static void branch(IndexAutomaton *self, IndexState state, size_t length, const Sides *sides,
                   RuleId *next_alike) {
    const RuleId *sorted = sides->sorted;
    uint32_t from = self->first_child[state], to = self->fallback[state];
    self->longest[state] = NO_RULE;
    for (RuleId before = NO_RULE; from < to && side_length(sides, sorted[from]) == length;
         before = sorted[from++]) {
        if (before == NO_RULE)
            self->longest[state] = sorted[from];
        else if (next_alike)
            next_alike[before] = sorted[from];
    }
    self->nested |= self->longest[state] != NO_RULE && from < to;
    self->first_child[state] = (IndexState)self->state_count;
    while (from < to) {
        size_t child = self->state_count++;
        Letter letter = side_letter(sides, sorted[from], length);
        self->last_letter[child] = letter;
        self->width = MAX(self->width, (size_t)letter + 1);
        self->first_child[child] = from;
        for (; from < to && side_letter(sides, sorted[from], length) == letter; from++)
            fetch_ahead(sides, from, length);
        self->fallback[child] = from;
    }
}

static void add_states(IndexAutomaton *self, const Rules *rules, bool backwards,
                       RuleId *next_alike) {
    g_autoptr(GArray) order =
        g_array_sized_new(FALSE, FALSE, sizeof(RuleId), (unsigned)rules->count + 1);
    for (RuleId id = 0; id < rules->count; id++) {
        g_array_append_val(order, id);
        if (next_alike)
            next_alike[id] = NO_RULE;
    }
    Sides sides = {rules, backwards, &g_array_index(order, RuleId, 0)};
    g_array_sort_with_data(order, by_side, &sides); // a stable sort
    size_t count = count_states(&sides), length = 0;
    self->longest = g_new(RuleId, count);
    self->last_letter = g_new(Letter, count);
    self->first_child = g_new0(IndexState, count + 1);
    self->fallback = g_new(IndexState, count);
    self->first_of_length = g_new0(IndexState, rules_shape(rules).longest_left + 2);
    self->fallback[self->state_count++] = order->len;
    for (IndexState state = 0; state < self->state_count; length++) {
        self->first_of_length[length + 1] = (IndexState)self->state_count;
        for (; state < self->first_of_length[length + 1]; state++)
            branch(self, state, length, &sides, next_alike);
    }
    self->first_child[count] = (IndexState)count;
}

static size_t child_count(const IndexAutomaton *self, IndexState state) {
    return self->first_child[state + 1] - self->first_child[state];
}

// 0 if there is none.
static inline IndexState child_by(const IndexAutomaton *self, IndexState state, Letter letter) {
    size_t child = self->first_child[state], count = child_count(self, state);
    for (size_t width = count; width > 1; width -= width / 2)
        child += self->last_letter[child + width / 2] <= letter ? width / 2 : 0;
    return count && self->last_letter[child] == letter ? (IndexState)child : 0;
}

IndexState index_automaton_read_sparse(const IndexAutomaton *automaton, IndexState state,
                                       Letter letter) {
    for (;; state = automaton->fallback[state]) {
        IndexState child = child_by(automaton, state, letter);
        if (child || !state)
            return child;
    }
}

// `suffix` is the longest state that properly ends `state`, and has been linked already.
static void link_state(IndexAutomaton *self, IndexState state, IndexState suffix) {
    RuleId own = self->longest[state], inner = self->longest[suffix];
    self->fallback[state] = suffix;
    if (own == NO_RULE) {
        self->longest[state] = inner;
    } else {
        self->shorter[own] = inner;
        self->first[own] = inner == NO_RULE ? own : MIN(own, self->first[inner]);
    }
    self->nested |= self->longest[state] != NO_RULE && child_count(self, state);
}

// A fallback is of no use if its only child has a letter that has just failed. Passing over it
// keeps a single reading short even from a long state such as a^1000, to which a walk may return
// after every step.
static void shorten_fallback(IndexAutomaton *self, IndexState state) {
    IndexState suffix = self->fallback[state];
    size_t count = child_count(self, suffix);
    if (!count ||
        (count == 1 && child_by(self, state, self->last_letter[self->first_child[suffix]])))
        self->fallback[state] = self->fallback[suffix];
}

static void link_states(IndexAutomaton *self) {
    self->fallback[0] = 0;
    for (IndexState state = 0; state < self->state_count; state++) {
        IndexState suffix = self->fallback[state];
        for (IndexState child = self->first_child[state]; child < self->first_child[state + 1];
             child++)
            link_state(self, child,
                       state ? index_automaton_read_sparse(self, suffix, self->last_letter[child])
                             : 0);
        shorten_fallback(self, state);
    }
}

static void tabulate(IndexAutomaton *self) {
    self->targets = g_new0(IndexState, (self->width + 1) * self->state_count);
    for (Letter letter = 0; letter < self->width; letter++) {
        IndexState *column = self->targets + letter * self->state_count;
        for (IndexState state = 0; state < self->state_count; state++) {
            IndexState child = child_by(self, state, letter);
            column[state] = child ? child : column[self->fallback[state]];
        }
    }
}

IndexAutomaton *index_automaton_new(const Rules *rules, bool backwards, RuleId *next_alike) {
    IndexAutomaton *self = g_new0(IndexAutomaton, 1);
    add_states(self, rules, backwards, next_alike);
    return self;
}

void index_automaton_link(IndexAutomaton *automaton, const Rules *rules) {
    automaton->shorter = g_new(RuleId, rules->count + 1);
    automaton->first = g_new(RuleId, rules->count + 1);
    link_states(automaton);
    if ((automaton->width + 1) * automaton->state_count <= MOST_TARGETS)
        tabulate(automaton);
}

void index_automaton_free(IndexAutomaton *automaton) {
    if (!automaton)
        return;
    g_free(automaton->longest);
    g_free(automaton->shorter);
    g_free(automaton->first);
    g_free(automaton->targets);
    g_free(automaton->last_letter);
    g_free(automaton->first_child);
    g_free(automaton->fallback);
    g_free(automaton->first_of_length);
    g_free(automaton);
}

size_t index_automaton_prefixes(const IndexAutomaton *automaton, const Rules *rules, Span text,
                                RuleId *found) {
    size_t count = 0;
    IndexState state = 0;
    for (size_t i = 0; i < text.length; i++) {
        state = automaton->targets ? index_automaton_read(automaton, state, text.letters[i])
                                   : child_by(automaton, state, text.letters[i]);
        if (!index_automaton_spans(automaton, state, i + 1))
            break;
        RuleId side = automaton->longest[state];
        if (side != NO_RULE && rules->items[side].left_length == i + 1)
            found[count++] = side;
    }
    return count;
}
