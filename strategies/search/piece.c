#include "strategies/search/piece.h"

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
static const Witness *draw(Probe *probe, const GPtrArray *elite) {
    size_t first = probe_below(probe, elite->len), second = probe_below(probe, elite->len);
    return elite->pdata[MIN(first, second)];
}

// The widest beam of about `steps` levels that `work` and the memory allow, which may be none.
static size_t widest_beam(const Probe *probe, int64_t work, size_t steps, bool by_patterns) {
    size_t letters = probe->query->p + 1, levels = steps + 1;
    size_t a_letter = by_patterns ? WORK_A_LETTER : WORK_A_LETTER + letters + levels / 2;
    size_t bytes = 64 * levels + 16 * letters + 1024;
    return MIN((size_t)MAX(work, 0) / (levels * letters * a_letter), probe->memory / bytes);
}

// A beam for a sequence like `model`. Widths are spread evenly over the powers of two. Where the
// start word is free most are narrow, since trying many words gains more than exhausting one.
static BeamOptions choose_beam(Probe *probe, const Guide *guide, const Witness *model, int64_t work,
                               bool same_word) {
    size_t steps = witness_length(model);
    bool by_patterns =
        guide->ahead && (probe_below(probe, 8) || !widest_beam(probe, work, steps, false));
    size_t widest = widest_beam(probe, work, steps, by_patterns);
    if (!same_word && probe_below(probe, 64))
        widest = MIN(widest, NARROW_WIDTH);
    return (BeamOptions){.system = probe->query->system,
                         .patterns = by_patterns ? guide->ahead : NULL,
                         .width = widest >> probe_below(probe, g_bit_storage(widest)),
                         .most_steps = probe->most_steps};
}

// Continues a finite witness from `word`, its last, to a normal word or a cycle.
static void continue_by_beam(Probe *probe, BeamOptions options, Witness *witness, Span word) {
    g_auto(Word) end = {0};
    options.most_steps -= witness_length(witness);
    g_autoptr(Witness) rest = beam_search(probe, options, word, &end);
    witness->kind = rest->kind;
    witness->entry = rest->kind == WITNESS_FINITE ? 0 : witness_length(witness) + rest->entry;
    g_array_append_vals(witness->steps, rest->steps->data, rest->steps->len);
    if (witness->kind == WITNESS_FINITE)
        rollout_extend(probe, witness, word_span(&end),
                       rollout_better_order(probe, word_span(&end)));
}

// Keeps the first `cut` steps, and searches anew for the rest.
static Witness *replace_tail(Probe *probe, BeamOptions options, const Witness *model, size_t cut) {
    g_auto(Word) word = {0};
    witness_word_at(model, options.system, cut, &word);
    Witness *witness = witness_new(word_span(&model->start));
    g_array_append_vals(witness->steps, model->steps->data, (unsigned)cut);
    continue_by_beam(probe, options, witness, word_span(&word));
    return witness;
}

// The longest way to `word` that a backward beam finds. A cycle is left for forward beams to find.
static Witness *lead_to(Probe *probe, const Guide *guide, BeamOptions options, Span word) {
    if (!guide->behind)
        return witness_new(word);
    options.system = guide->reversed.system;
    options.patterns = guide->behind;
    g_auto(Word) end = {0};
    g_autoptr(Witness) backward = beam_search(probe, options, word, &end);
    if (backward->kind != WITNESS_FINITE)
        witness_word_at(backward, guide->reversed.system, witness_length(backward), &end);
    return guide_turn_round(guide, backward, word_span(&end));
}

// Takes the word after `cut` steps, perhaps changes it, and searches both ways from it.
static Witness *pivot(Probe *probe, const Guide *guide, BeamOptions options, const Witness *model,
                      size_t cut) {
    g_auto(Word) word = {0};
    witness_word_at(model, options.system, guide->behind ? cut : 0, &word);
    start_grow(probe, &word);
    for (size_t changes = probe_below(probe, 3); changes > 0; changes--)
        start_mutate(probe, &word);
    Witness *witness = lead_to(probe, guide, options, word_span(&word));
    continue_by_beam(probe, options, witness, word_span(&word));
    return witness;
}

static Witness *vary(Probe *probe, const Guide *guide, BeamOptions options, const Witness *model,
                     bool same_word) {
    size_t cut = probe_below(probe, witness_length(model) + 1);
    if (same_word)
        return replace_tail(probe, options, model, probe_below(probe, 3) ? cut : 0);
    Witness *witness = pivot(probe, guide, options, model, probe_below(probe, 3) ? cut : 0);
    if (guide->behind && !probe_is_satisfied(probe, witness_value(witness)))
        witness_keep_better(&witness, replace_tail(probe, options, witness, 0));
    return witness;
}

// A walk among sequences that takes every gain, and now and then a small loss. Takes over `best`.
static Witness *climb(Probe *probe, const Guide *guide, Witness *best, bool same_word) {
    int64_t work = probe->work / BEAMS_A_PIECE;
    g_autoptr(Witness) current = witness_copy(best);
    while (probe_has_work(probe) && !probe_is_satisfied(probe, witness_value(best))) {
        BeamOptions options = choose_beam(probe, guide, current, work, same_word);
        if (!options.width)
            break;
        Witness *trial = vary(probe, guide, options, current, same_word);
        if (witness_length(trial) + probe_geometric(probe) / 2 >= witness_length(current)) {
            witness_free(current);
            current = witness_copy(trial);
        }
        witness_keep_better(&best, trial);
    }
    return best;
}

// The best of several ways to bring a word to the query's length, within half of the work.
static void grow_best(Probe *probe, Span shorter, Merit merit, Word *best) {
    g_auto(Word) trial = {0};
    uint64_t most = 0;
    int64_t reserve = probe->work / 2;
    for (unsigned i = 0; !i || (i < GROWTH_TRIALS && probe->work > reserve && !probe->stopped);
         i++) {
        word_assign(&trial, shorter);
        start_grow(probe, &trial);
        uint64_t value = start_merit(probe, merit, word_span(&trial));
        if (value >= most) {
            most = value;
            word_assign(best, word_span(&trial));
        }
    }
}

static Witness *anneal_from(Probe *probe, Span seed, const Patterns *patterns, int64_t reserve) {
    Order order = probe->query->order;
    if (order == ORDER_ALL)
        order = probe_below(probe, 2) ? ORDER_LEFTMOST : ORDER_RIGHTMOST;
    Merit merit = {patterns, order};
    g_auto(Word) word = {0};
    if (seed.length == probe->query->p)
        word_assign(&word, seed);
    else
        grow_best(probe, seed, merit, &word);
    start_anneal(probe, &word, merit, reserve);
    return rollout_witness(probe, word_span(&word), order);
}

Witness *piece_from_any_word(Probe *probe, const Guide *guide, const GPtrArray *elite) {
    const Witness *model = elite->len ? draw(probe, elite) : NULL;
    size_t steps = model ? witness_length(model) : 0;
    bool beams = probe->query->order == ORDER_ALL &&
                 widest_beam(probe, probe->work / BEAMS_A_PIECE, steps, guide->ahead);
    bool grown = model && model->start.length == probe->query->p;
    if (beams && grown && probe_below(probe, 2))
        return climb(probe, guide, witness_copy(model), false);
    const Patterns *patterns = beams && probe_below(probe, 2) ? guide->ahead : NULL;
    // A fresh word helps only where there is the work to anneal it well.
    bool affordable = patterns || (size_t)probe->work > 64 * probe->query->p * steps;
    size_t quarters = grown ? 3 : 1;
    bool fresh = !model || (affordable && probe_below(probe, 4) < quarters);
    Span seed = {0};
    if (!fresh)
        seed = word_span(&model->start);
    Witness *witness =
        anneal_from(probe, seed, patterns, beams ? probe->work - probe->work / 8 : 0);
    return beams ? climb(probe, guide, witness, false) : witness;
}

Witness *piece_from_same_word(Probe *probe, const Guide *guide, const GPtrArray *elite) {
    return climb(probe, guide, witness_copy(draw(probe, elite)), true);
}
