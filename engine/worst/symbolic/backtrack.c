#include "engine/worst/symbolic/backtrack.h"

static bool take_first(void *word, Span found) {
    word_assign(word, found);
    return false;
}

static bool holds(const Chain *chain, const Automaton *set, Word *word) {
    if (chain->course.reversed)
        word_reverse(word);
    bool held = automaton_holds(set, word_span(word));
    if (chain->course.reversed)
        word_reverse(word);
    return held;
}

// Applies the first step that leads into `set`.
static Step step_into(const Chain *chain, const Automaton *set, Word *word) {
    const System *system = chain->query->system;
    g_auto(Redexes) redexes = {0};
    g_auto(Word) next = {0};
    redexes_find(&redexes, system, word_span(word), chain->query->order);
    for (size_t i = 0; i < redexes.count; i++) {
        word_assign(&next, word_span(word));
        system_apply(system, &next, redexes.steps[i]);
        if (holds(chain, set, &next)) {
            word_assign(word, word_span(&next));
            return redexes.steps[i];
        }
    }
    g_assert_not_reached();
}

// Undoes the first step that came from `set`.
static Step step_back_into(const Chain *chain, const Automaton *set, Word *word) {
    const Rules *rules = chain->query->system->rules;
    g_auto(Word) before = {0};
    for (uint32_t position = 0; position <= word->length; position++) {
        for (RuleId rule = 0; rule < rules->count; rule++) {
            Span right = rules_right(rules, rule);
            if (position + right.length > word->length ||
                !span_equal(right, (Span){word->letters + position, right.length}))
                continue;
            word_assign(&before, word_span(word));
            word_splice(&before, position, right.length, rules_left(rules, rule));
            if (holds(chain, set, &before)) {
                word_assign(word, word_span(&before));
                return (Step){position, rule};
            }
        }
    }
    g_assert_not_reached();
}

// Every word of an endless chain's last set has a step that stays in it.
static void go_round(const Chain *chain, Word *word, Witness *witness) {
    g_autoptr(GHashTable) trail = witness_trail_new();
    while (!witness_returns(witness, trail, word_span(word)))
        witness_add(witness, step_into(chain, chain_last(chain), word));
}

Witness *chain_trace(const Chain *chain) {
    g_auto(Word) word = {0};
    automaton_visit_longest(chain_last(chain), take_first, &word);
    if (chain->course.reversed)
        word_reverse(&word);
    Witness *witness = witness_new(word_span(&word));
    size_t length = chain->sets->len - 1;
    if (chain->endless) {
        go_round(chain, &word, witness);
    } else if (chain->course.forward) {
        g_array_set_size(witness->steps, (unsigned)length);
        for (size_t k = length; k-- > 0;)
            g_array_index(witness->steps, Step, k) =
                step_back_into(chain, chain->sets->pdata[k], &witness->start);
    } else {
        for (size_t k = length; k-- > 0;)
            witness_add(witness, step_into(chain, chain->sets->pdata[k], &word));
    }
    // A forward chain follows no strategy, so more letters on the right change no step.
    while (witness->start.length < chain->query->p)
        word_push(&witness->start, 0);
    return witness;
}
