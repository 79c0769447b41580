#include "strategies/search/search.h"

#include "engine/worst/dense.h"
#include "strategies/search/attempt.h"
#include "strategies/search/rounds.h"
#include "strategies/search/searcher.h"

typedef struct {
    size_t pieces;
    size_t most_steps;
    size_t pattern_entries;
    int64_t stage_work;    // of a piece, at each length on the way to p
    unsigned model_rounds; // at each of those lengths up to MODEL_WORD
} Effort;

static const Effort EFFORTS[] = {
    [SEARCH_QUICK] = {4, 1 << 17, 1 << 11, 1 << 16, 1},
    [SEARCH_FULL] = {8, SEARCH_MOST_STEPS, 1 << 17, 1 << 19, 4},
};

enum {
    SHORT_WORD = 12, // searched without the help of a shorter one
    MODEL_WORD = 64, // a flaw in so short a model is cheap to mend, and imitation would repeat it
    BYTES_A_PATTERN = 64
};

static Rounds open_rounds(const WorstQuery *query, const Effort *effort, bool any_word) {
    const Budget *budget = &query->budget;
    size_t pieces = budget->deadline ? MAX(effort->pieces, budget->threads) : effort->pieces;
    Rounds rounds = rounds_new(query, pieces, effort->most_steps);
    rounds.piece = any_word ? attempt_from_any_word : attempt_from_same_word;
    if (query->order == ORDER_ALL)
        rounds.heuristics = heuristics_new(
            query, MIN(effort->pattern_entries, budget->memory / BYTES_A_PATTERN), any_word);
    return rounds;
}

// If w leads to u w v, then w x leads to u w v x, which contains w x when x starts v v v ...
// Where v is empty, the same holds of u on the left.
static void pad_loop(Witness *witness, const System *system, size_t missing) {
    g_auto(Word) inner = {0};
    g_auto(Word) outer = {0};
    witness_word_at(witness, system, witness->entry, &inner);
    witness_word_at(witness, system, witness_length(witness), &outer);
    size_t before = span_find(word_span(&outer), word_span(&inner));
    Span after = span_from(word_span(&outer), before + inner.length);
    if (after.length) {
        for (size_t i = 0; i < missing; i++)
            word_push(&witness->start, after.letters[i % after.length]);
        return;
    }
    word_reverse(&witness->start);
    for (size_t i = 0; i < missing; i++)
        word_push(&witness->start, outer.letters[before - 1 - i % before]);
    word_reverse(&witness->start);
    for (size_t i = 0; i < witness_length(witness); i++)
        g_array_index(witness->steps, Step, i).position += (uint32_t)missing;
}

// Pads the start to `p` letters, so that the witness shows over all orders what it did before.
static void pad_start(Witness *witness, const System *system, size_t p) {
    if (witness->kind == WITNESS_LOOP)
        pad_loop(witness, system, p - witness->start.length);
    while (witness->start.length < p)
        word_push(&witness->start, 0);
}

// Admits what a witness from a word no longer than the query's gives without any search.
static void admit_padded(Rounds *rounds, const Witness *shorter) {
    Searcher searcher = rounds->searcher;
    const WorstQuery *query = searcher.query;
    g_autoptr(Witness) padded = witness_copy(shorter);
    pad_start(padded, query->system, query->p);
    if (query->order != ORDER_ALL) {
        rounds_admit(rounds, rollout_witness(&searcher, word_span(&padded->start), query->order));
        return;
    }
    if (padded->kind == WITNESS_FINITE && witness_length(padded) < searcher.most_steps) {
        g_auto(Word) end = {0};
        witness_word_at(padded, query->system, witness_length(padded), &end);
        rollout_extend(&searcher, padded, word_span(&end), ORDER_LEFTMOST);
    }
    rounds_admit(rounds, g_steal_pointer(&padded));
}

// Sets `stage`, the query of the rounds, to a greater length, and runs `count` rounds there.
static void run_stage(Rounds *rounds, WorstQuery *stage, size_t p, int64_t work, unsigned count) {
    stage->p = p;
    rounds_report(rounds, 0, 1);
    g_autoptr(Witness) shorter =
        witness_copy(rounds->elite->len ? rounds->elite->pdata[0] : stage->shorter);
    if (witness_value(shorter) < rounds->searcher.most_steps)
        for (unsigned i = 0; i < count && !rounds_are_settled(rounds); i++)
            rounds_run(rounds, work);
    if (!rounds_are_settled(rounds))
        admit_padded(rounds, shorter);
}

// Lengths that double up to p: short words show cycles, and shapes that are worth stretching.
static void run_stages(Rounds *rounds, WorstQuery *stage, const Effort *effort) {
    int64_t work = rounds_cap_work(rounds, effort->stage_work);
    size_t p = stage->p, known = stage->shorter->start.length;
    size_t least = stage->system->shape.lengthens ? 1 : SHORT_WORD;
    unsigned halvings = 0;
    while (p >> halvings > least && p >> (halvings + 1) > known)
        halvings++;
    do {
        halvings = budget_check(&stage->budget) ? 0 : halvings;
        bool is_model = halvings && p >> halvings <= MODEL_WORD;
        run_stage(rounds, stage, p >> halvings, work, is_model ? effort->model_rounds : 1);
    } while (halvings--);
}

// What the stages start from: a cycle among the patterns, the query's shorter witness, or nothing.
static Witness *first_witness(const WorstQuery *query, Rounds *rounds) {
    const Patterns *patterns = rounds->heuristics.ahead;
    if (patterns && patterns->endless) {
        WorstQuery window = {.system = query->system,
                             .p = patterns->window,
                             .budget = {.memory = query->budget.memory, .threads = 1}};
        g_auto(Worst) worst = dense_worst(&window);
        rounds->faulted = worst.stop == STOP_FAULT;
        if (worst_is_infinite(&worst))
            return g_steal_pointer(&worst.witness);
    }
    bool usable = query->shorter && query->shorter->start.length <= query->p;
    return usable ? witness_copy(query->shorter) : witness_new((Span){0});
}

// The run from the query's promising word, or NULL if it has none.
static Witness *promising_run(const WorstQuery *query, Searcher searcher) {
    Span word = query->promising;
    return word.length ? rollout_witness(&searcher, word,
                                         query->order ? query->order
                                                      : rollout_better_order(&searcher, word))
                       : NULL;
}

Worst search_worst(const WorstQuery *query, unsigned effort) {
    const Effort *amounts = &EFFORTS[MIN(effort, SEARCH_FULL)];
    WorstQuery stage = *query;
    g_auto(Rounds) rounds = open_rounds(&stage, amounts, true);
    g_autoptr(Witness) first = first_witness(query, &rounds);
    stage.shorter = first;
    if (first->start.length)
        rounds_admit(&rounds, witness_copy(first));
    Witness *promising = promising_run(query, rounds.searcher);
    if (!promising || !searcher_is_satisfied(&rounds.searcher, witness_value(promising)))
        run_stages(&rounds, &stage, amounts);
    if (promising)
        rounds_admit(&rounds, promising);
    if (effort != SEARCH_QUICK)
        rounds_run_all(&rounds);
    if (rounds.faulted)
        return (Worst){.p = query->p, .stop = STOP_FAULT};
    Worst worst = {
        .p = query->p, .witness = witness_copy(rounds_best(&rounds)), .method = "search"};
    worst.exact = worst_is_infinite(&worst);
    if (!rounds_are_settled(&rounds) && budget_check(&query->budget) == STOP_INTERRUPT)
        worst.stop = STOP_INTERRUPT;
    worst_tidy_cycle(&worst, query);
    return worst;
}

Witness *search_from(const WorstQuery *query, Span word, size_t max_length) {
    g_auto(Rounds) rounds = open_rounds(query, &EFFORTS[SEARCH_FULL], false);
    if (max_length)
        rounds.searcher.max_length = MIN(rounds.searcher.max_length, max_length);
    Searcher searcher = rounds.searcher;
    rounds_admit(&rounds, rollout_witness(&searcher, word, rollout_better_order(&searcher, word)));
    rounds_run_all(&rounds);
    return witness_copy(rounds_best(&rounds));
}
