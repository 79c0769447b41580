#include "engine/monoid/normal_form.h"

#include "engine/class/bounds.h"
#include "engine/core/neutral.h"
#include "engine/graph/graph.h"
#include "engine/monoid/monoid.h"
#include "engine/run/endmost.h"
#include "engine/run/run.h"

enum {
    FIRST_GRAPH_WORDS = 1 << 12
};

// Then a normal word may stop being so when e is appended, and e = 1 can join two normal words.
static bool ends_a_left_side(const System *system, Letter e) {
    for (RuleId id = 0; id < system->rules->count; id++) {
        Span left = rules_left(system->rules, id);
        if (left.letters[left.length - 1] == e)
            return true;
    }
    return false;
}

// A Garside monoid finds a normal form from far fewer pairs than a table holds.
static System *choose_system(Facts *whole, size_t word_length, const Budget *budget) {
    const PairFunction *function = alphabet_function(facts_system(whole)->alphabet);
    bool is_known = function && (function->known_class || function->known_confluent);
    bool is_spared = function && function->ops->complement && !budget->kernel;
    return facts_system_for(whole, !is_known ? SIZE_MAX : is_spared ? 0 : word_length, budget);
}

Normaliser normaliser_new(Facts *facts, size_t word_length, const Budget *budget) {
    const System *given = facts_system(facts);
    System *whole = choose_system(facts_whole(facts), word_length, budget);
    const PairFunction *function = alphabet_function(whole->alphabet);
    Normaliser normaliser = {.given = given,
                             .sweeps = {.system = whole,
                                        .identity = facts_class(facts, budget, NULL),
                                        .budget = budget}};
    normaliser.sweeps.dropped = given->unerased ? neutral_find(given->unerased) : whole->neutral;
    // The checker takes a citation only for a family whose rules come on demand.
    bool may_cite = normaliser.sweeps.identity || facts_system(facts_whole(facts))->memo;
    if (function && (function->known_class || function->known_confluent) && may_cite)
        normaliser.reason = function->known_from;
    else if (normaliser.sweeps.identity)
        normaliser.reason = "the identity of its class";
    else if (!whole->memo && !ends_a_left_side(whole, normaliser.sweeps.dropped))
        normaliser.diagnosis = facts_diagnosis(facts_whole(facts), 3, budget);
    if (normaliser.diagnosis && normaliser.diagnosis->confluent == TRUTH_YES &&
        !normaliser.diagnosis->may_not_normalise)
        normaliser.reason = normaliser.diagnosis->multipliers
                                ? "transducers compute a normal form that no step changes"
                                : "it terminates and its critical pairs join";
    return normaliser;
}

json_t *normaliser_certificate(const Normaliser *normaliser) {
    if (!normaliser->reason)
        return NULL;
    return normaliser->diagnosis
               ? json_incref(normaliser->diagnosis->certificate)
               : class_certificate(normaliser->sweeps.system, normaliser->sweeps.identity);
}

void normaliser_translate(const Normaliser *normaliser, Span word, Word *translated) {
    word_assign(translated, word);
    if (normaliser->given->unerased)
        neutral_restore(normaliser->given, translated);
}

// In a normal word, neutral letters stand at the end.
static void drop_neutral(const Normaliser *normaliser, Word *word) {
    while (word->length && word->letters[word->length - 1] == normaliser->sweeps.dropped)
        word->length--;
}

bool normaliser_reduce(const Normaliser *normaliser, Span translated, Word *normal, Stop *stop) {
    Walk header = {.system = normaliser->sweeps.system,
                   .max_length = translated.length + RUN_GROWTH};
    for (int rightmost = 0; rightmost < 2; rightmost++) {
        g_autoptr(Walk) walk = endmost_walk_new(header, translated, rightmost);
        RunOptions options = {.max_steps = UINT64_MAX, .budget = *normaliser->sweeps.budget};
        options.max_steps = run_max_steps(walk, &options, translated.length);
        g_auto(Run) run = {0};
        bool obeys_bound = run_walk(walk, &options, &run, NULL);
        *stop = obeys_bound ? run.stop : STOP_FAULT;
        if (run.outcome == OUTCOME_NORMAL) {
            word_assign(normal, word_span(&run.end));
            drop_neutral(normaliser, normal);
            return true;
        }
    }
    return false;
}

// Compares each normal word of the graph with the one already found.
static void gather_forms(const Normaliser *normaliser, const Graph *graph, NormalForm *result) {
    g_auto(Word) word = {0};
    for (Node node = 0; node < graph->expanded && result->count != FORMS_SEVERAL; node++) {
        if (!graph_is_normal(graph, node, &word))
            continue;
        drop_neutral(normaliser, &word);
        if (!result->has_candidate) {
            word_assign(&result->form.rest, word_span(&word));
            result->has_candidate = true;
        } else if (!span_equal(word_span(&word), word_span(&result->form.rest))) {
            word_assign(&result->other, word_span(&word));
            result->count = FORMS_SEVERAL;
        }
    }
}

// A small graph first, since two normal forms often show long before memory is full.
static void search_forms(const Normaliser *normaliser, Span word, NormalForm *result) {
    for (size_t max_words = FIRST_GRAPH_WORDS;; max_words *= 16) {
        g_autoptr(Graph) graph = graph_from_word(
            normaliser->sweeps.system, word,
            (GraphOptions){.max_words = max_words, .past_loops = true}, normaliser->sweeps.budget);
        gather_forms(normaliser, graph, result);
        result->stop = result->count == FORMS_SEVERAL ? STOP_NONE : graph->stop;
        if (!graph->stop && result->count != FORMS_SEVERAL) {
            result->count = result->has_candidate ? FORMS_ONE : FORMS_NONE;
            result->reason = "every word that this one reaches was visited";
        }
        if (result->stop != STOP_MEMORY || graph_size(graph) <= max_words || graph->loop)
            return;
    }
}

bool normal_form_find(const Normaliser *normaliser, Span word, NormalForm *result, GError **error) {
    *result = (NormalForm){.form.delta = NO_LETTER, .reason = normaliser->reason};
    g_auto(Word) translated = {0};
    normaliser_translate(normaliser, word, &translated);
    if (normaliser->sweeps.identity) {
        if (!sweeps_normalise(&normaliser->sweeps, word_span(&translated), &result->form,
                              &result->stop, error))
            return false;
        result->count = result->stop ? FORMS_UNKNOWN : FORMS_ONE;
        return true;
    }
    if (span_has_inverses(word))
        return monoid_fail_inverses(normaliser->given, error);
    if (normaliser->diagnosis && normaliser->diagnosis->multipliers) {
        word_assign(&result->form.rest, word_span(&translated));
        result->stop = multipliers_normalise(normaliser->diagnosis->multipliers, &result->form.rest,
                                             normaliser->sweeps.budget);
        drop_neutral(normaliser, &result->form.rest);
        result->count = result->stop ? FORMS_UNKNOWN : FORMS_ONE;
        return true;
    }
    result->has_candidate =
        normaliser_reduce(normaliser, word_span(&translated), &result->form.rest, &result->stop);
    if (result->has_candidate && normaliser->reason)
        result->count = FORMS_ONE;
    else
        search_forms(normaliser, word_span(&translated), result);
    return true;
}

void normal_form_clear(NormalForm *result) {
    word_clear(&result->form.rest);
    word_clear(&result->other);
}
