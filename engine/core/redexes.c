#include "engine/core/redexes.h"

const char *order_name(Order order) {
    return order == ORDER_ALL ? "all" : order == ORDER_LEFTMOST ? "leftmost" : "rightmost";
}

void redexes_clear(Redexes *redexes) {
    g_free(redexes->steps);
    g_free(redexes->matches);
    *redexes = (Redexes){0};
}

static void reserve(Redexes *redexes, size_t needed) {
    if (needed > redexes->capacity) {
        redexes->capacity = 2 * needed;
        redexes->steps = g_renew(Step, redexes->steps, redexes->capacity);
    }
}

// Writes every position and keeps those with a rule, since a branch here is a coin toss.
static void find_all_in_table(Redexes *redexes, const PairTable *table, Span word) {
    reserve(redexes, word.length);
    size_t count = 0;
    for (uint32_t i = 0; i + 1 < word.length; i++) {
        RuleId rule = table->first_rule[pair_index(table, word.letters[i], word.letters[i + 1])];
        redexes->steps[count] = (Step){i, rule};
        count += rule != NO_RULE;
    }
    redexes->count = count;
}

// Adds the first `count` of the matches, the last first if `reversed`.
static void add_matches(Redexes *redexes, size_t position, size_t count, bool reversed) {
    reserve(redexes, redexes->count + count);
    for (size_t k = 0; k < count; k++)
        redexes->steps[redexes->count++] =
            (Step){(uint32_t)position, redexes->matches[reversed ? count - 1 - k : k]};
}

static void find_all_by_automaton(Redexes *redexes, const System *system, Span word) {
    const IndexAutomaton *backward = system_backward_automaton(system);
    IndexState state = 0;
    for (size_t position = word.length; position-- > 0;) {
        state = index_automaton_read(backward, state, word.letters[position]);
        size_t sides = 0;
        for (RuleId side = backward->longest[state]; side != NO_RULE;
             side = backward->shorter[side])
            redexes->matches[sides++] = side;
        if (sides)
            add_matches(redexes, position, system_rules_of_sides(system, redexes->matches, sides),
                        true);
    }
    for (size_t i = 0, j = redexes->count; i + 1 < j; i++, j--) {
        Step step = redexes->steps[i];
        redexes->steps[i] = redexes->steps[j - 1];
        redexes->steps[j - 1] = step;
    }
}

void redexes_find(Redexes *redexes, const System *system, Span word, Order order) {
    redexes->count = 0;
    if (order != ORDER_ALL) {
        reserve(redexes, 1);
        redexes->count = (order == ORDER_LEFTMOST ? redex_leftmost
                                                  : redex_rightmost)(system, word, redexes->steps);
        return;
    }
    if (system->table && system->most_matches == 1) {
        find_all_in_table(redexes, system->table, word);
        return;
    }
    if (!redexes->matches)
        redexes->matches = system_match_buffer(system);
    if (system_scans(system)) {
        find_all_by_automaton(redexes, system, word);
        return;
    }
    for (size_t position = 0; position < word.length; position++)
        add_matches(redexes, position,
                    system_rules_at(system, span_from(word, position), redexes->matches), false);
}

static bool try_each_position(const System *system, Span word, bool rightmost, Step *step) {
    for (size_t i = 0; i < word.length; i++) {
        size_t position = rightmost ? word.length - 1 - i : i;
        RuleId rule = system_first_rule_at(system, span_from(word, position));
        if (rule != NO_RULE) {
            *step = (Step){(uint32_t)position, rule};
            return true;
        }
    }
    return false;
}

// The leftmost redex, unless the system scans: then the longest of those that end first.
static bool find_early_redex(const System *system, Span word, Step *step) {
    if (!system_scans(system))
        return try_each_position(system, word, false, step);
    IndexState state = 0;
    for (uint32_t i = 0; i < word.length; i++) {
        state = index_automaton_read(system->automaton, state, word.letters[i]);
        RuleId side = system->automaton->longest[state];
        if (side != NO_RULE) {
            *step = (Step){i + 1 - system->rules->items[side].left_length, side};
            return true;
        }
    }
    return false;
}

bool redex_leftmost(const System *system, Span word, Step *step) {
    if (!find_early_redex(system, word, step))
        return false;
    if (!system_scans(system) || !system->automaton->nested)
        return true;
    // A redex that ends later may start as early, or earlier.
    const IndexAutomaton *backward = system_backward_automaton(system);
    IndexState state = 0;
    for (size_t position = MIN(word.length, step->position + system->shape.longest_left);
         position-- > 0;) {
        state = index_automaton_read(backward, state, word.letters[position]);
        if (backward->longest[state] != NO_RULE)
            *step = (Step){(uint32_t)position, backward->first[backward->longest[state]]};
    }
    return true;
}

bool redex_rightmost(const System *system, Span word, Step *step) {
    if (!system_scans(system))
        return try_each_position(system, word, true, step);
    const IndexAutomaton *backward = system_backward_automaton(system);
    IndexState state = 0;
    for (size_t position = word.length; position-- > 0;) {
        state = index_automaton_read(backward, state, word.letters[position]);
        if (backward->longest[state] != NO_RULE) {
            *step = (Step){(uint32_t)position, backward->first[backward->longest[state]]};
            return true;
        }
    }
    return false;
}

bool word_is_normal(const System *system, Span word) {
    return !find_early_redex(system, word, &(Step){0});
}

bool word_reduce(const System *system, Word *word, size_t max_steps, size_t max_length) {
    size_t start = 0; // no redex starts before this
    for (Step step; redex_leftmost(system, span_from(word_span(word), start), &step);) {
        if (!max_steps-- || word->length > max_length)
            return false;
        step.position += (uint32_t)start;
        system_apply(system, word, step);
        start = step.position - MIN(step.position, system->shape.longest_left - 1);
    }
    return true;
}
