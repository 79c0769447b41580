#include "strategies/search/searcher.h"

#include "strategies/strategy.h"

enum {
    WORK_BETWEEN_CHECKS = 1 << 15,
    OPENING_WORK = 30,
    RECORDING_WORK = 3,
    LETTERS_A_UNIT = 2,       // of work
    MOST_LETTERS_A_STEP = 32, // on average, in a rollout of the most steps
    BATCH_STEPS = 1 << 10,
    // Looking for a loop costs the square of the steps, times the length of the words.
    LOOP_STEPS = 48,
    LOOP_LETTERS = 64
};

bool searcher_must_stop(const Searcher *searcher) {
    const Budget *budget = &searcher->query->budget;
    const PairMemo *memo = searcher->query->system->memo;
    return budget_check(budget) || (memo && pair_memo_bytes(memo) > budget->memory / 2);
}

void searcher_spend(Searcher *searcher, uint64_t work) {
    searcher->work -= (int64_t)work;
    searcher->unchecked += (int64_t)work;
    if (searcher->unchecked < WORK_BETWEEN_CHECKS)
        return;
    searcher->unchecked = 0;
    searcher->stopped = searcher_must_stop(searcher);
}

bool searcher_is_satisfied(const Searcher *searcher, uint64_t value) {
    return value >= MIN(searcher->most_steps, worst_proved_bound(searcher->query));
}

static Walk *open_walk(Searcher *searcher, Span word, Order order) {
    const Strategy *strategy = order == ORDER_RIGHTMOST ? &STRATEGY_RIGHTMOST : &STRATEGY_LEFTMOST;
    RunRequest request = {
        .system = searcher->query->system, .word = word, .max_length = searcher->max_length};
    searcher_spend(searcher, OPENING_WORK + word.length);
    // cppcheck-suppress returnDanglingLifetime ; a walk copies what it needs of its request
    return strategy->open(&request, &(Prediction){0}, NULL);
}

// A walk without a map pays for matching and for moving its gap, or for its long right sides.
static void spend_steps(Searcher *searcher, const Walk *walk, uint64_t steps) {
    const uint64_t general_step = 6;
    searcher_spend(searcher,
                   system_map(walk->system)
                       ? steps
                       : MAX(steps * general_step, walk->letters_written / LETTERS_A_UNIT));
}

static bool may_go_on(const Searcher *searcher, const Walk *walk, uint64_t steps) {
    return !walk->ended && steps < searcher->most_steps &&
           walk->letters_written / MOST_LETTERS_A_STEP < searcher->most_steps;
}

uint64_t rollout_count(Searcher *searcher, Span word, Order order) {
    g_autoptr(Walk) walk = open_walk(searcher, word, order);
    uint64_t steps = 0;
    while (may_go_on(searcher, walk, steps))
        steps += walk_advance(walk, MIN(searcher->most_steps - steps, BATCH_STEPS));
    spend_steps(searcher, walk, steps);
    return steps;
}

// The steps of the witness from `first` on are the run from `word`.
static void close_cycle(Searcher *searcher, Witness *witness, size_t first, Span word,
                        Order order) {
    g_autoptr(Walk) walk = open_walk(searcher, word, order);
    RunOptions options = {.max_steps = witness_length(witness) - first,
                          .budget = searcher->query->budget};
    g_auto(Run) run = {0};
    if (!run_walk(walk, &options, &run, NULL) || run.outcome != OUTCOME_CYCLE ||
        run.steps > options.max_steps)
        return;
    witness->kind = WITNESS_CYCLE;
    witness->entry = first + run.cycle_entry;
    g_array_set_size(witness->steps, (unsigned)(first + run.steps));
}

static void close_loop(Searcher *searcher, Witness *witness) {
    g_autoptr(Witness) head = witness_new(word_span(&witness->start));
    size_t steps = MIN(witness_length(witness), LOOP_STEPS);
    g_array_append_vals(head->steps, witness->steps->data, (unsigned)steps);
    searcher_spend(searcher, steps * steps * (steps + head->start.length) / 4);
    if (!witness_close(head, searcher->query->system, true))
        return;
    witness->kind = head->kind;
    witness->entry = head->entry;
    g_array_set_size(witness->steps, head->steps->len);
}

void rollout_extend(Searcher *searcher, Witness *witness, Span end, Order order) {
    const WorstQuery *query = searcher->query;
    g_autoptr(Walk) walk = open_walk(searcher, end, order);
    size_t first = witness_length(witness);
    for (Step step;
         may_go_on(searcher, walk, witness_length(witness)) && walk->ops->step(walk, &step);)
        witness_add(witness, step);
    spend_steps(searcher, walk, RECORDING_WORK * (witness_length(witness) - first));
    if (!walk->ended && query->identity == CLASS_OTHER)
        close_cycle(searcher, witness, first, end, order);
    // Under a strategy a loop shows nothing: the new letters may draw it elsewhere.
    if (witness->kind == WITNESS_FINITE && query->system->shape.lengthens &&
        query->order == ORDER_ALL && witness->start.length <= LOOP_LETTERS)
        close_loop(searcher, witness);
}

Witness *rollout_witness(Searcher *searcher, Span word, Order order) {
    Witness *witness = witness_new(word);
    rollout_extend(searcher, witness, word, order);
    return witness;
}

Order rollout_better_order(Searcher *searcher, Span word) {
    uint64_t leftmost = rollout_count(searcher, word, ORDER_LEFTMOST);
    return leftmost >= rollout_count(searcher, word, ORDER_RIGHTMOST) ? ORDER_LEFTMOST
                                                                      : ORDER_RIGHTMOST;
}
