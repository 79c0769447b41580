#include "strategies/search/starts.h"

#include "strategies/search/rollout.h"

enum {
    LONG_WORD = 32 // beyond which changing single letters is too slow
};

uint64_t start_merit(Searcher *searcher, Merit merit, Span word) {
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

void start_mutate(Searcher *searcher, Word *word) {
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
static void pump(Searcher *searcher, Word *word, size_t p) {
    size_t size = 1 + searcher_below(searcher, MIN(word->length, 3));
    size_t first = searcher_below(searcher, word->length - size + 1);
    g_auto(Word) copies = {0};
    while (word->length + copies.length + size <= p)
        word_append(&copies, (Span){word->letters + first, size});
    word_splice(word, first, 0, word_span(&copies));
}

void start_grow(Searcher *searcher, Word *word) {
    size_t p = searcher->query->p, length = word->length;
    if (!length)
        while (word->length < p)
            word_push(word, random_letter(searcher));
    else if (length + 2 < p && searcher_below(searcher, 2))
        pump(searcher, word, p);
    else if (length + 2 < p)
        repeat_blocks(word, 1 + searcher_below(searcher, searcher_below(searcher, 4) ? 3 : length),
                      p);
    while (word->length < p)
        insert_letter(searcher, word);
}

void start_anneal(Searcher *searcher, Word *word, Merit merit, int64_t reserve) {
    g_auto(Word) current = {0};
    g_auto(Word) trial = {0};
    word_assign(&current, word_span(word));
    uint64_t best = start_merit(searcher, merit, word_span(word)), value = best;
    // In quarters: the mean loss that a move is allowed at first. It falls to 0 with the work.
    uint64_t heat = 2 + searcher_below(searcher, 8 + 2 * best / (word->length + 1));
    int64_t total = searcher->work - reserve;
    while (searcher->work > reserve && !searcher->stopped &&
           (merit.patterns || !searcher_is_satisfied(searcher, best))) {
        uint64_t allowed = searcher_geometric(searcher) * heat *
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

void start_pad(Witness *witness, const System *system, size_t p) {
    if (witness->kind == WITNESS_LOOP)
        pad_loop(witness, system, p - witness->start.length);
    while (witness->start.length < p)
        word_push(&witness->start, 0);
}
