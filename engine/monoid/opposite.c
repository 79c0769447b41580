#include "engine/monoid/opposite.h"

#include "engine/class/garside.h"
#include "engine/monoid/letter_order.h"

enum {
    RULES_BETWEEN_CHECKS = 1 << 12
};

// The same letters, with the F that moves all it can into the letter on the right. Write s' for the
// complement of s. Then s t = x y for a letter y exactly when s t divides x Delta = s s' x'', so
// the least x has x'' = s' \ t, the quotient by s' of the join of s' and t.
static System *greedy_on_right(const System *system, LetterOrder *order,
                               const Letter *complements) {
    size_t n = system->table->letter_count;
    g_autofree Letter *untwisted = g_new(Letter, n);
    for (Letter x = 0; x < n; x++)
        untwisted[complements[complements[x]]] = x;
    Rules *rules = rules_new();
    uint64_t work = 0;
    for (Letter t = 0; t < n; t++) {
        for (Letter s = 0; s < n; s++) {
            Letter join = letter_order_join(order, complements[s], t, &work);
            Letter x = untwisted[letter_order_quotient(order, complements[s], join)];
            Letter y = pair_image(system->table, letter_order_quotient(order, x, s), t).first;
            if (x != s)
                rules_add(rules, (Span){(Letter[]){t, s}, 2}, (Span){(Letter[]){y, x}, 2});
        }
    }
    System *opposite = system_new(system->name, alphabet_copy(system->alphabet, NO_LETTER), rules);
    opposite->neutral = system->neutral;
    return opposite;
}

// A letter s, other than 1 and t, with s y = t; the y is not t either. NO_LETTER if there is none.
static Letter proper_factor(const LetterOrder *order, Letter t) {
    Span rising = letter_order_rising(order);
    for (size_t i = 1; i < rising.length && rising.letters[i] != t; i++) {
        Letter y = letter_order_quotient(order, rising.letters[i], t);
        if (y != NO_LETTER && y != t)
            return rising.letters[i];
    }
    return NO_LETTER;
}

// Spells each letter backwards in the letters that are no products. Nothing rests on this guess
// before the rules are checked, so it may give up on a letter that splits without end.
static Word *spell_backwards(const System *system, const LetterOrder *order) {
    size_t n = system->table->letter_count;
    g_autofree Letter *factors = g_new(Letter, n);
    for (Letter t = 0; t < n; t++)
        factors[t] = proper_factor(order, t);
    Word *images = g_new0(Word, n);
    for (Letter t = 0; t < n; t++) {
        Letter rest = t;
        for (; factors[rest] != NO_LETTER && images[t].length < n;
             rest = letter_order_quotient(order, factors[rest], rest))
            word_push(&images[t], factors[rest]);
        word_push(&images[t], rest);
        word_reverse(&images[t]);
    }
    return images;
}

// Whether the words are equal once they have gone to the opposite so many times.
static bool agree_after(const Opposite *opposite, const Span words[2], const unsigned times[2],
                        Stop *stop) {
    g_auto(Word) first = {0};
    g_auto(Word) second = {0};
    Word *forms[] = {&first, &second};
    for (size_t i = 0; i < 2; i++) {
        word_assign(forms[i], words[i]);
        for (unsigned left = times[i]; left; left--)
            opposite_word(opposite, forms[i]);
        sweeps_normalise_in_place(&opposite->sweeps, forms[i], stop);
    }
    return *stop || span_equal(word_span(&first), word_span(&second));
}

// Whether the images respect every rule, and taking them twice changes no letter.
static bool is_involution(const Opposite *opposite, Stop *stop) {
    const System *system = opposite->sweeps.system;
    bool holds = true;
    for (Letter s = 0; holds && s < system->table->letter_count; s++)
        holds = agree_after(opposite, (Span[]){{&s, 1}, {&s, 1}}, (unsigned[]){0, 2}, stop);
    for (RuleId id = 0; holds && !*stop && id < system->rules->count; id++) {
        const Span sides[] = {rules_left(system->rules, id), rules_right(system->rules, id)};
        holds = agree_after(opposite, sides, (unsigned[]){1, 1}, stop);
        if (id % RULES_BETWEEN_CHECKS == 0 && !*stop)
            *stop = budget_check(opposite->sweeps.budget);
    }
    return holds;
}

// Looks for F(r t) = F(s t), the commonest reason why there is no opposite to be had.
static bool fail_without_opposite(const System *system, GError **error) {
    size_t n = system->table->letter_count;
    for (Letter t = 0; t < n; t++) {
        g_autoptr(GHashTable) factors = g_hash_table_new(NULL, NULL);
        for (Letter s = 0; s < n; s++) {
            Pair image = pair_image(system->table, s, t);
            void *key = GSIZE_TO_POINTER(image.first * n + image.second);
            const char *name = alphabet_name(system->alphabet, s),
                       *other = g_hash_table_lookup(factors, key),
                       *last = alphabet_name(system->alphabet, t);
            if (other)
                return fail(error, ERROR_INPUT,
                            "%s: right-divisibility needs a right-cancellative monoid, and here "
                            "%s · %s = %s · %s",
                            system->name, other, last, name, last);
            g_hash_table_insert(factors, key, (char *)name);
        }
    }
    return fail(error, ERROR_INPUT,
                "%s: right-divisibility needs letters that are the divisors of one element Delta, "
                "or relations between the generators that hold backwards too, and this system has "
                "neither",
                system->name);
}

bool opposite_find(const Sweeps *sweeps, Opposite *opposite, Stop *stop, GError **error) {
    *opposite = (Opposite){.sweeps = *sweeps};
    const System *system = sweeps->system;
    const PairFunction *function = alphabet_function(system->alphabet);
    if (function && function->ops->reverse)
        return true;
    g_autoptr(LetterOrder) order = letter_order_new(system, sweeps->budget, error);
    if (!order)
        return false;
    g_autofree Letter *complements =
        sweeps->identity == CLASS_3_3 ? garside_complements(system->table, system->neutral) : NULL;
    if (complements) {
        opposite->sweeps.system = opposite->own = greedy_on_right(system, order, complements);
        return true;
    }
    opposite->images = spell_backwards(system, order);
    return is_involution(opposite, stop) || fail_without_opposite(system, error);
}

void opposite_clear(Opposite *opposite) {
    for (size_t s = 0; opposite->images && s < opposite->sweeps.system->table->letter_count; s++)
        word_clear(&opposite->images[s]);
    g_free(opposite->images);
    system_free(opposite->own);
}

static void append_image(const Opposite *opposite, Letter s, GArray *elements, Word *word) {
    if (opposite->images) {
        word_append(word, word_span(&opposite->images[s]));
        return;
    }
    Alphabet *alphabet = opposite->sweeps.system->alphabet;
    const PairFunction *function = alphabet_function(alphabet);
    g_array_set_size(elements, 0);
    function->ops->reverse(function, alphabet_element(alphabet, s), elements);
    for (size_t i = 0; i < elements->len; i++)
        word_push(word,
                  alphabet_intern_element(alphabet, elements->data + i * function->element_size));
}

void opposite_word(const Opposite *opposite, Word *word) {
    word_reverse(word);
    if (opposite->own)
        return;
    const PairFunction *function = alphabet_function(opposite->sweeps.system->alphabet);
    g_autoptr(GArray) elements =
        opposite->images ? NULL : g_array_new(FALSE, FALSE, (unsigned)function->element_size);
    g_auto(Word) reversed = *word;
    *word = (Word){0};
    for (size_t i = 0; i < reversed.length; i++) {
        append_image(opposite, reversed.letters[i] & ~INVERSE_LETTER, elements, word);
        // Inverses need a Delta, and then each image is one letter.
        if (word->length)
            word->letters[word->length - 1] |= reversed.letters[i] & INVERSE_LETTER;
    }
}
