#include "engine/growth/power_word.h"

#include <string.h>

static Span root_of(const Factor *factor) {
    return (Span){factor->root, factor->length};
}

bool factor_equal(const Factor *a, const Factor *b) {
    return !memcmp(a, b, sizeof(Factor));
}

size_t root_length(Span word) {
    for (size_t period = 1; period < word.length; period++)
        if (word.length % period == 0 &&
            span_equal(span_from(word, period), (Span){word.letters, word.length - period}))
            return period;
    return word.length;
}

static void push(PowerWord *word, Factor factor) {
    if (word->count == MOST_FACTORS)
        word->overflowed = true;
    else
        word->factors[word->count++] = factor;
}

void power_word_append_power(PowerWord *word, Span base, unsigned variable) {
    size_t period = variable ? root_length(base) : 1;
    word->overflowed |= period > LONGEST_ROOT;
    for (size_t start = 0; start < base.length && !word->overflowed; start += period) {
        Factor factor = {.variable = (uint16_t)variable, .length = (uint16_t)period};
        for (size_t i = 0; i < period; i++)
            factor.root[i] = base.letters[start + i];
        push(word, factor);
    }
}

void power_word_append(PowerWord *word, const PowerWord *source, size_t start, size_t end) {
    word->overflowed |= source->overflowed;
    for (size_t i = start; i < end; i++)
        push(word, source->factors[i]);
}

void power_word_copy(PowerWord *word, const PowerWord *source) {
    power_word_reset(word);
    power_word_append(word, source, 0, source->count);
}

void power_word_splice(PowerWord *word, size_t start, size_t end, const PowerWord *replacement) {
    size_t count = word->count - (end - start) + replacement->count;
    word->overflowed |= replacement->overflowed || count > MOST_FACTORS;
    if (word->overflowed)
        return;
    if (count != word->count)
        memmove(word->factors + start + replacement->count, word->factors + end,
                (word->count - end) * sizeof(Factor));
    memcpy(word->factors + start, replacement->factors, replacement->count * sizeof(Factor));
    word->count = count;
}

void power_word_append_roots(PowerWord *word, const PowerWord *source, size_t start, size_t end) {
    word->overflowed |= source->overflowed;
    for (size_t i = start; i < end; i++)
        power_word_append_power(word, root_of(&source->factors[i]), 0);
}

void power_word_append_at(PowerWord *word, const PowerWord *source, unsigned variable,
                          unsigned value) {
    word->overflowed |= source->overflowed;
    for (size_t i = 0; i < source->count; i++) {
        Factor factor = source->factors[i];
        if (factor.variable == variable) {
            if (!value)
                continue;
            factor.variable = (uint16_t)value;
        }
        push(word, factor);
    }
}

void power_word_increment(PowerWord *word, unsigned variable) {
    PowerWord old;
    power_word_copy(&old, word);
    word->count = 0;
    for (size_t i = 0; i < old.count; i++) {
        if (old.factors[i].variable == variable)
            power_word_append_roots(word, &old, i, i + 1);
        push(word, old.factors[i]);
    }
}

// (a v)^k a becomes a (v a)^k.
static void cross_leftwards(Factor *pair) {
    Factor power = pair[0];
    memmove(power.root, power.root + 1, (power.length - 1U) * sizeof(Letter));
    power.root[power.length - 1] = pair[1].root[0];
    pair[0] = pair[1];
    pair[1] = power;
}

static void cross_rightwards(Factor *pair) {
    Factor power = pair[1];
    memmove(power.root + 1, power.root, (power.length - 1U) * sizeof(Letter));
    power.root[0] = pair[0].root[0];
    pair[1] = pair[0];
    pair[0] = power;
}

bool power_word_pull_from_right(PowerWord *word, size_t place) {
    Factor *factors = word->factors;
    size_t at = place;
    while (at < word->count && factors[at].variable)
        at++;
    if (at == word->count)
        return false;
    for (size_t i = place; i < at; i++)
        if (factors[i].root[0] != factors[at].root[0])
            return false;
    while (at-- > place)
        cross_leftwards(factors + at);
    return true;
}

bool power_word_pull_from_left(PowerWord *word, size_t place) {
    Factor *factors = word->factors;
    size_t at = place;
    while (at && factors[at].variable)
        at--;
    if (factors[at].variable)
        return false;
    for (size_t i = at + 1; i <= place; i++)
        if (factors[i].root[factors[i].length - 1] != factors[at].root[0])
            return false;
    for (; at < place; at++)
        cross_rightwards(factors + at);
    return true;
}

void power_word_standardise(PowerWord *word) {
    for (size_t next = 1; next < word->count; next++)
        for (size_t i = next; i && word->factors[i - 1].variable; i--) {
            Factor *pair = word->factors + i - 1;
            if (!pair[1].variable && pair[0].root[0] == pair[1].root[0])
                cross_leftwards(pair);
            else if (pair[1].variable && pair[0].variable > pair[1].variable &&
                     span_equal(root_of(pair), root_of(pair + 1))) {
                Factor first = pair[0];
                pair[0] = pair[1];
                pair[1] = first;
            } else
                break;
        }
}

bool power_word_equal(PowerWord *a, PowerWord *b) {
    power_word_standardise(a);
    power_word_standardise(b);
    return !a->overflowed && !b->overflowed && a->count == b->count &&
           !memcmp(a->factors, b->factors, a->count * sizeof(Factor));
}

void power_word_mirror(PowerWord *word) {
    for (size_t i = 0; i < word->count / 2; i++) {
        Factor factor = word->factors[i];
        word->factors[i] = word->factors[word->count - 1 - i];
        word->factors[word->count - 1 - i] = factor;
    }
    for (size_t i = 0; i < word->count; i++)
        word_reverse(&(Word){word->factors[i].root, word->factors[i].length, LONGEST_ROOT});
}

// How many of the letters from `place` on, at most `most`, best repeat what stands before them.
static size_t repeated_length(const PowerWord *word, size_t place, size_t most) {
    const Factor *factors = word->factors;
    size_t best = 0, best_matches = 0;
    for (size_t length = 1; length <= most && !factors[place + length - 1].variable; length++) {
        size_t matches = 0;
        while (matches < place &&
               factor_equal(&factors[place - 1 - matches], &factors[place + length - 1 - matches]))
            matches++;
        if (!best || matches > best_matches) {
            best = length;
            best_matches = matches;
        }
    }
    return best;
}

bool power_word_interpolate(PowerWord *word, const PowerWord *first, const PowerWord *second,
                            unsigned variable) {
    power_word_reset(word);
    if (second->count < first->count)
        return false;
    for (size_t i = 0, j = 0; j < second->count;) {
        if (i < first->count && factor_equal(&first->factors[i], &second->factors[j])) {
            push(word, first->factors[i++]);
            j++;
            continue;
        }
        size_t surplus = (second->count - j) - (first->count - i);
        size_t length = repeated_length(second, j, MIN(surplus, LONGEST_ROOT));
        if (!length)
            return false;
        Letter base[LONGEST_ROOT];
        for (size_t k = 0; k < length; k++)
            base[k] = second->factors[j++].root[0];
        power_word_append_power(word, (Span){base, length}, variable);
    }
    return !word->overflowed && !first->overflowed && !second->overflowed;
}
