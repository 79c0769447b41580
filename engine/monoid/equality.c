#include "engine/monoid/equality.h"

#include "engine/completion/completion.h"
#include "engine/graph/graph.h"
#include "engine/monoid/monoid.h"

enum {
    FIRST_GRAPH_WORDS = 1 << 10,
    GROWING_GRAPH_WORDS = 1 << 22,
    GROWTH = 32,
    BRIEF_WORK = 20000000, // of completion, for each order
    LONG_WORK = 400000000
};

// Each rule and its reverse. A rule that erases has none, and sets `lossy`.
static System *both_ways(const System *system, bool *lossy) {
    Rules *rules = rules_new();
    for (RuleId id = 0; id < system->rules->count; id++) {
        Span left = rules_left(system->rules, id), right = rules_right(system->rules, id);
        rules_add(rules, left, right);
        if (right.length)
            rules_add(rules, right, left);
        *lossy |= !right.length;
    }
    return system_new(system->name, alphabet_copy(system->alphabet, NO_LETTER), rules);
}

// Grows the words equal to each of the two, until they meet or those of one are all known.
static Equality search_classes(const System *system, const Word words[2], size_t most_words,
                               const Budget *whole_budget) {
    bool lossy = false;
    g_autoptr(System) relations = both_ways(system, &lossy);
    Budget budget = *whole_budget;
    budget.memory /= 2;
    GraphOptions options = {.max_length = MAX(words[0].length, words[1].length) + GROWTH,
                            .past_loops = true};
    for (options.max_words = FIRST_GRAPH_WORDS;; options.max_words *= 8) {
        g_autoptr(Graph) first = graph_from_word(relations, word_span(&words[0]), options, &budget);
        g_autoptr(Graph) second =
            graph_from_word(relations, word_span(&words[1]), options, &budget);
        if (graph_meets(first, second))
            return (Equality){TRUTH_YES, "the relations lead from one to the other",
                              .stop = STOP_NONE};
        // A graph that does not even hold its start word meets none.
        if (!lossy && (!first->stop || !second->stop) && first->start_count && second->start_count)
            return (Equality){TRUTH_NO, "every word equal to one of them was visited",
                              .stop = STOP_NONE};
        bool can_grow = MAX(graph_size(first), graph_size(second)) > options.max_words &&
                        !budget_check(&budget);
        if (!can_grow || options.max_words >= most_words ||
            (relations->shape.lengthens && options.max_words >= GROWING_GRAPH_WORDS)) {
            Stop stop = budget_check(&budget);
            if (!stop)
                stop = can_grow ? STOP_LENGTH : MAX(first->stop, second->stop);
            return (Equality){TRUTH_UNKNOWN, "the system is not known to be confluent",
                              .stop = stop ? stop : STOP_LENGTH};
        }
    }
}

static Equality compare_by_completion(const Normaliser *normaliser, const Word words[2],
                                      uint64_t work) {
    const System *system = normaliser->sweeps.system;
    Budget share = budget_share_time(normaliser->sweeps.budget, 0.5);
    const Span goal[] = {word_span(&words[0]), word_span(&words[1])};
    Equality result = {.equal = TRUTH_UNKNOWN};
    for (size_t order = 0; word_order_name(order) && result.equal == TRUTH_UNKNOWN; order++) {
        CompletionOptions options = {(WordOrder)order, .max_work = work,
                                     .wants_derivation = normaliser->wants_certificate,
                                     .goal = goal};
        g_auto(Completion) completion = completion_find(system, options, &share);
        if (!completion.stop)
            result = (Equality){
                truth_of(completion.has_joined_goal),
                completion.has_joined_goal
                    ? "completion gives rules that take both to one word"
                    : "completion gives a complete system, in which their normal forms differ",
                .certificate =
                    !completion.derivation ? NULL : completion_certificate(&completion, system, 0)};
    }
    return result;
}

// With e = 1, two words are equal exactly when they are so after padding with enough e's; how
// many is not known, so a search at one length can say yes but not no.
static Equality search_padded(const Normaliser *normaliser, const Word words[2],
                              size_t most_words) {
    Equality result =
        search_classes(normaliser->sweeps.system, words, most_words, normaliser->sweeps.budget);
    if (result.equal == TRUTH_NO && normaliser->sweeps.dropped != NO_LETTER)
        return (Equality){
            TRUTH_UNKNOWN,
            "the system is not known to be confluent, and longer words could join them",
            .stop = STOP_LENGTH};
    return result;
}

// Either method may take for ever where the other ends at once, so each is tried briefly first.
static Equality compare_by_relations(const Normaliser *normaliser, const Word words[2]) {
    const System *system = normaliser->sweeps.system;
    Equality searched = search_padded(normaliser, words, FIRST_GRAPH_WORDS);
    for (int is_long = 0; is_long < 2 && searched.equal == TRUTH_UNKNOWN; is_long++) {
        Equality completed =
            system->neutral == normaliser->sweeps.dropped
                ? compare_by_completion(normaliser, words, is_long ? LONG_WORK : BRIEF_WORK)
                : searched;
        if (completed.equal != TRUTH_UNKNOWN)
            return completed;
        searched = search_padded(normaliser, words, is_long ? SIZE_MAX : GROWING_GRAPH_WORDS / 64);
    }
    return searched;
}

static Equality compare_by_search(const Normaliser *normaliser, const Span given[2]) {
    const System *system = normaliser->sweeps.system;
    Letter e = normaliser->sweeps.dropped;
    Word words[2] = {{0}}, forms[2] = {{0}};
    Equality result = {TRUTH_UNKNOWN, "the system is not known to be confluent",
                       .stop = STOP_MEMORY};
    bool reduced = true;
    for (size_t i = 0; i < 2; i++) {
        normaliser_translate(normaliser, given[i], &words[i]);
        while (e != NO_LETTER && words[i].length < given[!i].length)
            word_push(&words[i], e);
        reduced &=
            normaliser_reduce(normaliser, word_span(&words[i]), &forms[i], &(Stop){STOP_NONE});
    }
    if (reduced && span_equal(word_span(&forms[0]), word_span(&forms[1])))
        result = (Equality){TRUTH_YES, "both reach one normal word", .stop = STOP_NONE};
    else if (shape_preserves_length(system->shape) && e == NO_LETTER &&
             words[0].length != words[1].length)
        result = (Equality){TRUTH_NO, "every rule keeps the length", .stop = STOP_NONE};
    else if (!system->memo)
        result = compare_by_relations(normaliser, words);
    for (size_t i = 0; i < 2; i++) {
        word_clear(&words[i]);
        word_clear(&forms[i]);
    }
    return result;
}

bool equality_decide(const Normaliser *normaliser, const Span words[2], Equality *result,
                     GError **error) {
    if (!normaliser->reason) {
        if (span_has_inverses(words[0]) || span_has_inverses(words[1]))
            return monoid_fail_inverses(normaliser->given, error);
        *result = compare_by_search(normaliser, words);
        return true;
    }
    g_auto(NormalForm) first = {0};
    g_auto(NormalForm) second = {0};
    if (!normal_form_find(normaliser, words[0], &first, error) ||
        !normal_form_find(normaliser, words[1], &second, error))
        return false;
    if (first.count != FORMS_ONE || second.count != FORMS_ONE) {
        *result = (Equality){TRUTH_UNKNOWN, "a normal form was not reached",
                             .stop = first.stop ? first.stop : second.stop};
        return true;
    }
    bool equal = first.form.power == second.form.power &&
                 span_equal(word_span(&first.form.rest), word_span(&second.form.rest));
    *result = (Equality){truth_of(equal),
                         equal ? "they have the same normal form"
                               : "their normal forms, which are unique, differ",
                         .stop = STOP_NONE};
    return true;
}
