// Several searches of forward closures take turns, on the system and on its mirror image.
#include "engine/termination/loops.h"

#include "engine/base/parallel.h"
#include "engine/termination/forward_closures.h"
#include "engine/termination/problem.h"

enum {
    FIRST_TURN = 1 << 12,
    LONGEST_TURN = 1 << 22,
    MOST_WORK_A_CLOSURE = 1000, // on average; short closures take about half of that
    RIGHTMOST_TURNS = 3,        // for one of the others, since they alone reach the longest loops
    TACTICS = 6,
    SEARCHES = 2 * TACTICS
};

// Loops mostly start from a short word and pass through long ones, so left sides weigh more.
static const Tactic TACTIC_LIST[TACTICS] = {
    {.left_weight = 2, .right_weight = 1},
    {.left_weight = 12, .right_weight = 1},
    {.left_weight = 4, .right_weight = 1, .lemmas = 16},
    {.left_weight = 1, .right_weight = 1, .lemmas = 1 << 12},
    {.left_weight = 60, .right_weight = 1, .moves = MOVES_RIGHTMOST},
    {.left_weight = 2, .right_weight = 1, .moves = MOVES_LAZY},
};

struct LoopFinder {
    const System *system;
    System *mirrored;
    Budget budget;
    Closures *searches[SEARCHES];
    uint64_t turn;
    LoopSearch result;
};

static System *mirror_image(const System *system) {
    Rules *rules = rules_new();
    rules_add_mirrored(rules, system->rules);
    return system_new(system->name, alphabet_copy(system->alphabet, NO_LETTER), rules);
}

static void mirror_witness(const System *system, Witness *witness) {
    word_reverse(&witness->start);
    size_t length = witness->start.length;
    for (size_t i = 0; i < witness_length(witness); i++) {
        Step *step = &g_array_index(witness->steps, Step, i);
        const Rule *rule = &system->rules->items[step->rule];
        step->position = (uint32_t)(length - step->position - rule->left_length);
        length = length + rule->right_length - rule->left_length;
    }
}

// Replays the witness, so that no slip in the bookkeeping of closures can give a wrong answer.
static bool confirm(const System *system, Witness *witness) {
    g_auto(Word) word = {0};
    word_assign(&word, word_span(&witness->start));
    for (size_t i = 0; i < witness_length(witness); i++) {
        Step step = witness_step(witness, i);
        Span left = rules_left(system->rules, step.rule);
        if (step.position + left.length > word.length ||
            !span_equal(left, (Span){word.letters + step.position, left.length}))
            return false;
        system_apply(system, &word, step);
    }
    witness->kind = word.length > witness->start.length ? WITNESS_LOOP : WITNESS_CYCLE;
    return witness_length(witness) &&
           span_find(word_span(&word), word_span(&witness->start)) != SIZE_MAX;
}

static bool is_decisive(ClosuresState state) {
    return state == CLOSURES_LOOP || state == CLOSURES_EXHAUSTED;
}

static bool take_turn(void *context, size_t piece, unsigned worker) {
    (void)worker;
    const LoopFinder *finder = context;
    bool is_rightmost = TACTIC_LIST[piece / 2].moves == MOVES_RIGHTMOST;
    closures_search(finder->searches[piece], finder->turn * (is_rightmost ? RIGHTMOST_TURNS : 1));
    return !is_decisive(closures_state(finder->searches[piece]));
}

// Returns whether another round could tell more. The searches after the first decisive one are
// left out, since whether they had their turn depends on the threads.
static bool sum_up(const LoopFinder *finder, const System *system, LoopSearch *result) {
    bool open = false, full = false;
    result->closures = 0;
    for (size_t i = 0; i < SEARCHES; i++) {
        ClosuresState state = closures_state(finder->searches[i]);
        result->closures += closures_count(finder->searches[i]);
        open |= state == CLOSURES_OPEN;
        full |= state == CLOSURES_FULL;
        if (!is_decisive(state))
            continue;
        result->stop = STOP_NONE;
        result->witness = closures_loop(finder->searches[i]);
        if (result->witness && i % 2)
            mirror_witness(system, result->witness);
        return false;
    }
    if (!open && full)
        result->stop = STOP_MEMORY;
    return open && !result->stop;
}

static bool has_effort_left(const LoopFinder *finder, uint64_t most_closures) {
    uint64_t closures = 0, work = 0;
    for (size_t i = 0; i < SEARCHES; i++) {
        closures += closures_count(finder->searches[i]);
        work += closures_work(finder->searches[i]);
    }
    return MAX(closures, work / MOST_WORK_A_CLOSURE) < most_closures;
}

LoopFinder *loop_finder_new(const System *system, const Budget *budget) {
    LoopFinder *finder = g_new(LoopFinder, 1);
    *finder = (LoopFinder){system, .budget = *budget, .turn = FIRST_TURN};
    finder->result.is_open = system_letter_count(system) <= MOST_CLOSURE_LETTERS;
    if (!finder->result.is_open)
        return finder;
    finder->mirrored = mirror_image(system);
    for (size_t i = 0; i < SEARCHES; i++)
        finder->searches[i] = closures_new(i % 2 ? finder->mirrored : system, TACTIC_LIST[i / 2],
                                           budget->memory / SEARCHES);
    return finder;
}

void loop_finder_free(LoopFinder *finder) {
    for (size_t i = 0; i < SEARCHES; i++)
        g_clear_pointer(&finder->searches[i], closures_free);
    system_free(finder->mirrored);
    g_free(finder);
}

LoopSearch loop_finder_search(LoopFinder *finder, uint64_t most_closures) {
    LoopSearch result = finder->result;
    while (result.is_open && has_effort_left(finder, most_closures)) {
        result.stop = parallel_for(&finder->budget, NULL, SEARCHES, take_turn, finder);
        finder->turn = MIN(2 * finder->turn, LONGEST_TURN);
        result.is_open = sum_up(finder, finder->system, &result);
        budget_report(&finder->budget, "closures", result.closures, 0);
    }
    if (result.witness && !confirm(finder->system, result.witness)) {
        g_clear_pointer(&result.witness, witness_free);
        result.stop = STOP_FAULT;
    }
    finder->result = result;
    finder->result.witness = NULL;
    return result;
}

LoopSearch loops_find(const System *system, uint64_t most_closures, const Budget *budget) {
    g_autoptr(LoopFinder) finder = loop_finder_new(system, budget);
    return loop_finder_search(finder, most_closures);
}
