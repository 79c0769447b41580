#include "strategies/search/attempt.h"

#include "strategies/search/beam.h"
#include "strategies/search/rollout.h"
#include "strategies/search/starts.h"

enum {
    GROWTH_TRIALS = 16,
    NARROW_WIDTH = 8,
    BEAMS_A_PIECE = 4, // of the greatest width
    WORK_A_LETTER = 12 // in one word of a beam that patterns score
};

// The better of two draws.
static const Witness *draw(Searcher *searcher, const GPtrArray *elite) {
    size_t first = searcher_below(searcher, elite->len),
           second = searcher_below(searcher, elite->len);
    return elite->pdata[MIN(first, second)];
}

// The widest beam of about `steps` levels that `work` and the memory allow, which may be none.
static size_t widest_beam(const Searcher *searcher, int64_t work, size_t steps, bool by_patterns) {
    size_t letters = searcher->query->p + 1, levels = steps + 1;
    size_t a_letter = by_patterns ? WORK_A_LETTER : WORK_A_LETTER + letters + levels / 2;
    size_t bytes = 64 * levels + 16 * letters + 1024;
    return MIN((size_t)MAX(work, 0) / (levels * letters * a_letter), searcher->memory / bytes);
}

// A beam for a sequence like `model`. Widths are spread evenly over the powers of two. Where the
// start word is free most are narrow, since trying many words gains more than exhausting one.
static BeamOptions choose_beam(Searcher *searcher, const Heuristics *heuristics,
                               const Witness *model, int64_t work, bool same_word) {
    size_t steps = witness_length(model);
    bool by_patterns = heuristics->ahead &&
                       (searcher_below(searcher, 8) || !widest_beam(searcher, work, steps, false));
    size_t widest = widest_beam(searcher, work, steps, by_patterns);
    if (!same_word && searcher_below(searcher, 64))
        widest = MIN(widest, NARROW_WIDTH);
    return (BeamOptions){.system = searcher->query->system,
                         .patterns = by_patterns ? heuristics->ahead : NULL,
                         .width = widest >> searcher_below(searcher, g_bit_storage(widest)),
                         .most_steps = searcher->most_steps};
}

// Continues a finite witness from `word`, its last, to a normal word or a cycle.
static void continue_by_beam(Searcher *searcher, BeamOptions options, Witness *witness, Span word) {
    g_auto(Word) end = {0};
    options.most_steps -= witness_length(witness);
    g_autoptr(Witness) rest = beam_search(searcher, options, word, &end);
    witness->kind = rest->kind;
    witness->entry = rest->kind == WITNESS_FINITE ? 0 : witness_length(witness) + rest->entry;
    g_array_append_vals(witness->steps, rest->steps->data, rest->steps->len);
    if (witness->kind == WITNESS_FINITE)
        rollout_extend(searcher, witness, word_span(&end),
                       rollout_better_order(searcher, word_span(&end)));
}

// Keeps the first `cut` steps, and searches anew for the rest.
static Witness *replace_tail(Searcher *searcher, BeamOptions options, const Witness *model,
                             size_t cut) {
    g_auto(Word) word = {0};
    witness_word_at(model, options.system, cut, &word);
    Witness *witness = witness_new(word_span(&model->start));
    g_array_append_vals(witness->steps, model->steps->data, (unsigned)cut);
    continue_by_beam(searcher, options, witness, word_span(&word));
    return witness;
}

// The longest way to `word` that a backward beam finds. A cycle is left for forward beams to find.
static Witness *lead_to(Searcher *searcher, const Heuristics *heuristics, BeamOptions options,
                        Span word) {
    if (!heuristics->behind)
        return witness_new(word);
    options.system = heuristics->reversed.system;
    options.patterns = heuristics->behind;
    g_auto(Word) end = {0};
    g_autoptr(Witness) backward = beam_search(searcher, options, word, &end);
    if (backward->kind != WITNESS_FINITE)
        witness_word_at(backward, heuristics->reversed.system, witness_length(backward), &end);
    return heuristics_turn_round(heuristics, backward, word_span(&end));
}

// Takes the word after `cut` steps, perhaps changes it, and searches both ways from it.
static Witness *pivot(Searcher *searcher, const Heuristics *heuristics, BeamOptions options,
                      const Witness *model, size_t cut) {
    g_auto(Word) word = {0};
    witness_word_at(model, options.system, heuristics->behind ? cut : 0, &word);
    start_grow(searcher, &word);
    for (size_t changes = searcher_below(searcher, 3); changes > 0; changes--)
        start_mutate(searcher, &word);
    Witness *witness = lead_to(searcher, heuristics, options, word_span(&word));
    continue_by_beam(searcher, options, witness, word_span(&word));
    return witness;
}

static Witness *vary(Searcher *searcher, const Heuristics *heuristics, BeamOptions options,
                     const Witness *model, bool same_word) {
    size_t cut = searcher_below(searcher, witness_length(model) + 1);
    if (same_word)
        return replace_tail(searcher, options, model, searcher_below(searcher, 3) ? cut : 0);
    Witness *witness =
        pivot(searcher, heuristics, options, model, searcher_below(searcher, 3) ? cut : 0);
    if (heuristics->behind && !searcher_is_satisfied(searcher, witness_value(witness)))
        witness_keep_better(&witness, replace_tail(searcher, options, witness, 0));
    return witness;
}

// A walk among sequences that takes every gain, and now and then a small loss. Takes over `best`.
static Witness *climb(Searcher *searcher, const Heuristics *heuristics, Witness *best,
                      bool same_word) {
    int64_t work = searcher->work / BEAMS_A_PIECE;
    g_autoptr(Witness) current = witness_copy(best);
    while (searcher_has_work(searcher) && !searcher_is_satisfied(searcher, witness_value(best))) {
        BeamOptions options = choose_beam(searcher, heuristics, current, work, same_word);
        if (!options.width)
            break;
        Witness *trial = vary(searcher, heuristics, options, current, same_word);
        if (witness_length(trial) + searcher_geometric(searcher) / 2 >= witness_length(current)) {
            witness_free(current);
            current = witness_copy(trial);
        }
        witness_keep_better(&best, trial);
    }
    return best;
}

// The best of several ways to bring a word to the query's length, within half of the work.
static void grow_best(Searcher *searcher, Span shorter, Merit merit, Word *best) {
    g_auto(Word) trial = {0};
    uint64_t most = 0;
    int64_t reserve = searcher->work / 2;
    for (unsigned i = 0;
         !i || (i < GROWTH_TRIALS && searcher->work > reserve && !searcher->stopped); i++) {
        word_assign(&trial, shorter);
        start_grow(searcher, &trial);
        uint64_t value = start_merit(searcher, merit, word_span(&trial));
        if (value >= most) {
            most = value;
            word_assign(best, word_span(&trial));
        }
    }
}

static Witness *anneal_from(Searcher *searcher, Span seed, const Patterns *patterns,
                            int64_t reserve) {
    Order order = searcher->query->order;
    if (order == ORDER_ALL)
        order = searcher_below(searcher, 2) ? ORDER_LEFTMOST : ORDER_RIGHTMOST;
    Merit merit = {patterns, order};
    g_auto(Word) word = {0};
    if (seed.length == searcher->query->p)
        word_assign(&word, seed);
    else
        grow_best(searcher, seed, merit, &word);
    start_anneal(searcher, &word, merit, reserve);
    return rollout_witness(searcher, word_span(&word), order);
}

Witness *attempt_from_any_word(Searcher *searcher, const Heuristics *heuristics,
                               const GPtrArray *elite) {
    const Witness *model = elite->len ? draw(searcher, elite) : NULL;
    size_t steps = model ? witness_length(model) : 0;
    bool beams = searcher->query->order == ORDER_ALL &&
                 widest_beam(searcher, searcher->work / BEAMS_A_PIECE, steps, heuristics->ahead);
    bool grown = model && model->start.length == searcher->query->p;
    if (beams && grown && searcher_below(searcher, 2))
        return climb(searcher, heuristics, witness_copy(model), false);
    const Patterns *patterns = beams && searcher_below(searcher, 2) ? heuristics->ahead : NULL;
    // A fresh word helps only where there is the work to anneal it well.
    bool affordable = patterns || (size_t)searcher->work > 64 * searcher->query->p * steps;
    size_t quarters = grown ? 3 : 1;
    bool fresh = !model || (affordable && searcher_below(searcher, 4) < quarters);
    Span seed = {0};
    if (!fresh)
        seed = word_span(&model->start);
    Witness *witness =
        anneal_from(searcher, seed, patterns, beams ? searcher->work - searcher->work / 8 : 0);
    return beams ? climb(searcher, heuristics, witness, false) : witness;
}

Witness *attempt_from_same_word(Searcher *searcher, const Heuristics *heuristics,
                                const GPtrArray *elite) {
    return climb(searcher, heuristics, witness_copy(draw(searcher, elite)), true);
}
