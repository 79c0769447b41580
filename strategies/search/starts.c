#include "strategies/search/starts.h"

#include "strategies/search/rollout.h"

static Letter random_letter(Probe *probe) {
    return (Letter)probe_below(probe, system_letter_count(probe->query->system));
}

// Half of the time a letter of the word: long sequences tend to use few.
static void insert_letter(Probe *probe, Word *word) {
    Letter letter = word->length && probe_below(probe, 2)
                        ? word->letters[probe_below(probe, word->length)]
                        : random_letter(probe);
    word_splice(word, probe_below(probe, word->length + 1), 0, (Span){&letter, 1});
}

void start_mutate(Probe *probe, Word *word) {
    if (!word->length)
        return;
    size_t i = probe_below(probe, word->length), next = (i + 1) % word->length;
    Letter letter = word->letters[i];
    switch (probe_below(probe, 6)) {
    case 0:
        word->letters[i] = word->letters[next];
        word->letters[next] = letter;
        break;
    case 1:
        word->letters[next] = random_letter(probe);
        word->letters[i] = random_letter(probe);
        break;
    case 2:
        word_splice(word, i, 0, (Span){&letter, 1});
        word_splice(word, probe_below(probe, word->length), 1, (Span){0});
        break;
    case 3:
        word_splice(word, i, 1, (Span){0});
        insert_letter(probe, word);
        break;
    default:
        word->letters[i] = random_letter(probe);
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

void start_grow(Probe *probe, Word *word) {
    size_t p = probe->query->p, length = word->length;
    if (!length)
        while (word->length < p)
            word_push(word, random_letter(probe));
    else if (length + 2 < p)
        repeat_blocks(word, 1 + probe_below(probe, probe_below(probe, 4) ? 3 : length), p);
    while (word->length < p)
        insert_letter(probe, word);
}

// How many steps a move may lose: geometric, with a mean that falls to 0 as the work is used up.
static uint64_t tolerance(Probe *probe, uint64_t heat, int64_t left, int64_t total) {
    uint64_t halvings = (uint64_t)__builtin_ctzll(rng_next(&probe->rng) | (uint64_t)1 << 63);
    return halvings * heat * (uint64_t)left / (uint64_t)total / 4;
}

void start_anneal(Probe *probe, Word *word, Order order, int64_t reserve) {
    g_auto(Word) current = {0};
    g_auto(Word) trial = {0};
    word_assign(&current, word_span(word));
    uint64_t best = rollout_count(probe, word_span(word), order), steps = best;
    uint64_t heat = 2 + probe_below(probe, 4 + 2 * best / (word->length + 1));
    int64_t total = probe->work - reserve;
    while (probe->work > reserve && !probe->stopped && !probe_is_satisfied(probe, best)) {
        uint64_t allowed = tolerance(probe, heat, probe->work - reserve, total);
        word_assign(&trial, word_span(&current));
        start_mutate(probe, &trial);
        uint64_t trial_steps = rollout_count(probe, word_span(&trial), order);
        if (trial_steps + allowed < steps)
            continue;
        word_assign(&current, word_span(&trial));
        steps = trial_steps;
        if (steps >= best) {
            best = steps;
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
