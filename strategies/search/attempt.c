#include "strategies/search/attempt.h"

#include "strategies/search/beam.h"
#include "strategies/search/imitation.h"

enum {
    LONG_WORD = 32, // beyond which changing single letters is too slow
    GROWTH_TRIALS = 16,
    IMITATIONS = 64,
    NARROW_WIDTH = 8,
    BEAMS_A_PIECE = 4, // of the greatest width
    WORK_A_LETTER = 12 // in one word of a beam that patterns score
};

// What makes a start word good: its score in the patterns or, without them, its run in `order`.
typedef struct {
    const Patterns *patterns;
    Order order;
} Merit;

static uint64_t start_merit(Searcher *searcher, Merit merit, Span word) {
    if (!merit.patterns)
        return rollout_count(searcher, word, merit.order);
    const uint64_t trial_work = 20;
    searcher_spend(searcher, trial_work + word.length);
    return (uint64_t)patterns_score(merit.patterns, word, 0, word.length);
}

static Letter random_letter(Searcher *searcher) {
    return (Letter)searcher_below(searcher, system_letter_count(searcher->query->system));
}

// Half of the time a letter of the word: long sequences tend to use few.
static void insert_letter(Searcher *searcher, Word *word) {
    Letter letter = word->length && searcher_below(searcher, 2)
                        ? word->letters[searcher_below(searcher, word->length)]
                        : random_letter(searcher);
    word_splice(word, searcher_below(searcher, word->length + 1), 0, (Span){&letter, 1});
}

// Repeats each block of letters in place: blocks of one stretch the word, and one block tiles it.
static void repeat_blocks(Word *word, size_t block, size_t p) {
    Word longer = {0};
    for (size_t first = 0; first < word->length; first += block) {
        size_t size = MIN(block, word->length - first), end = (first + size) * p / word->length;
        for (size_t i = 0; longer.length < end; i++)
            word_push(&longer, word->letters[first + i % size]);
    }
    word_clear(word);
    *word = longer;
}

// Repeats one short factor in place, as often as fits.
static void repeat_factor(Searcher *searcher, Word *word, size_t p) {
    size_t size = 1 + searcher_below(searcher, MIN(word->length, 3));
    size_t first = searcher_below(searcher, word->length - size + 1);
    g_auto(Word) copies = {0};
    while (word->length + copies.length + size <= p)
        word_append(&copies, (Span){word->letters + first, size});
    word_splice(word, first, 0, word_span(&copies));
}

// Brings a word, which may be empty, to the query's length, in one of several ways.
static void start_grow(Searcher *searcher, Word *word) {
    size_t p = searcher->query->p, length = word->length;
    if (!length)
        while (word->length < p)
            word_push(word, random_letter(searcher));
    else if (length + 2 < p && searcher_below(searcher, 2))
        repeat_factor(searcher, word, p);
    else if (length + 2 < p)
        repeat_blocks(word, 1 + searcher_below(searcher, searcher_below(searcher, 4) ? 3 : length),
                      p);
    while (word->length < p)
        insert_letter(searcher, word);
}

// Makes one random change to a word of the query's length, which it keeps.
static void start_mutate(Searcher *searcher, Word *word) {
    if (!word->length)
        return;
    size_t i = searcher_below(searcher, word->length), next = (i + 1) % word->length;
    Letter letter = word->letters[i];
    switch (searcher_below(searcher, word->length > LONG_WORD ? 7 : 6)) {
    case 0:
        word->letters[i] = word->letters[next];
        word->letters[next] = letter;
        break;
    case 1:
        word->letters[next] = random_letter(searcher);
        word->letters[i] = random_letter(searcher);
        break;
    case 2:
        word_splice(word, i, 0, (Span){&letter, 1});
        word_splice(word, searcher_below(searcher, word->length), 1, (Span){0});
        break;
    case 3:
        word_splice(word, i, 1, (Span){0});
        insert_letter(searcher, word);
        break;
    case 6:
        word_splice(word, i, 1 + searcher_below(searcher, MIN(word->length - i, word->length / 2)),
                    (Span){0});
        start_grow(searcher, word);
        break;
    default:
        word->letters[i] = random_letter(searcher);
    }
}

// Anneals the word until the searcher has only `reserve` work left. Leaves the best word met.
static void start_anneal(Searcher *searcher, Word *word, Merit merit, int64_t reserve) {
    g_auto(Word) current = {0};
    g_auto(Word) trial = {0};
    word_assign(&current, word_span(word));
    uint64_t best = start_merit(searcher, merit, word_span(word)), value = best;
    // In quarters: the mean loss that a move is allowed at first. It falls to 0 with the work.
    uint64_t temperature = 2 + searcher_below(searcher, 8 + 2 * best / (word->length + 1));
    int64_t total = searcher->work - reserve;
    while (searcher->work > reserve && !searcher->stopped &&
           (merit.patterns || !searcher_is_satisfied(searcher, best))) {
        uint64_t allowed = searcher_geometric(searcher) * temperature *
                           (uint64_t)(searcher->work - reserve) / (uint64_t)total / 4;
        word_assign(&trial, word_span(&current));
        start_mutate(searcher, &trial);
        uint64_t trial_value = start_merit(searcher, merit, word_span(&trial));
        if (trial_value + allowed < value)
            continue;
        word_assign(&current, word_span(&trial));
        value = trial_value;
        if (value >= best) {
            best = value;
            word_assign(word, word_span(&trial));
        }
    }
}

// The better of two draws.
static const Witness *pick_model(Searcher *searcher, const GPtrArray *elite) {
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
static Witness *search_both_ways(Searcher *searcher, const Heuristics *heuristics,
                                 BeamOptions options, const Witness *model, size_t cut) {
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
    Witness *witness = search_both_ways(searcher, heuristics, options, model,
                                        searcher_below(searcher, 3) ? cut : 0);
    if (heuristics->behind && !searcher_is_satisfied(searcher, witness_value(witness)))
        witness_keep_better(&witness, replace_tail(searcher, options, witness, 0));
    return witness;
}

// A walk among sequences that takes every gain, and now and then a small loss. Takes over `best`.
static Witness *local_search(Searcher *searcher, const Heuristics *heuristics, Witness *best,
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

// Imitates the elite on their words, grown to the query's length or else changed a little.
static void imitate_elite(Searcher *searcher, const GPtrArray *elite, Witness **best) {
    g_auto(Word) word = {0};
    for (unsigned i = 0; i < IMITATIONS && searcher_has_work(searcher) &&
                         !searcher_is_satisfied(searcher, witness_value(*best));
         i++) {
        const Witness *model = pick_model(searcher, elite);
        if (model->kind != WITNESS_FINITE || !imitation_is_affordable(searcher, model))
            return;
        word_assign(&word, word_span(&model->start));
        if (word.length < searcher->query->p)
            start_grow(searcher, &word);
        else if (searcher_below(searcher, 4))
            start_mutate(searcher, &word);
        witness_keep_better(best, imitate(searcher, model, word_span(&word)));
    }
}

static Witness *anneal_or_vary(Searcher *searcher, const Heuristics *heuristics,
                               const GPtrArray *elite) {
    const Witness *model = elite->len ? pick_model(searcher, elite) : NULL;
    size_t steps = model ? witness_length(model) : 0;
    bool beams = searcher->query->order == ORDER_ALL &&
                 widest_beam(searcher, searcher->work / BEAMS_A_PIECE, steps, heuristics->ahead);
    bool grown = model && model->start.length == searcher->query->p;
    if (beams && grown && searcher_below(searcher, 2))
        return local_search(searcher, heuristics, witness_copy(model), false);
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
    return beams ? local_search(searcher, heuristics, witness, false) : witness;
}

Witness *attempt_from_any_word(Searcher *searcher, const Heuristics *heuristics,
                               const GPtrArray *elite) {
    const WorstQuery *query = searcher->query;
    int64_t work = searcher->work;
    Witness *witness = anneal_or_vary(searcher, heuristics, elite);
    if (query->order == ORDER_ALL && elite->len) {
        // The first round at a length has as much work again for imitation, and others a little.
        const Witness *leader = elite->pdata[0];
        searcher->work = leader->start.length < query->p ? work : work / 8;
        imitate_elite(searcher, elite, &witness);
    }
    return witness;
}

Witness *attempt_from_same_word(Searcher *searcher, const Heuristics *heuristics,
                                const GPtrArray *elite) {
    return local_search(searcher, heuristics, witness_copy(pick_model(searcher, elite)), true);
}
