// The normal word grows by one letter at a time, and each sweep ends where it changes nothing.
// In a Garside monoid the word is kept as rest times a power of Delta, so a Delta that forms need
// not travel to the front. That makes the cost linear on typical words.
#include "engine/monoid/sweeps.h"

#include "engine/base/bounded_alloc.h"
#include "engine/monoid/monoid.h"
#include "engine/run/wavefront.h"

#include <string.h>

enum {
    STEPS_BETWEEN_CHECKS = 1 << 16
};

typedef struct {
    Monoid monoid;
    size_t size;
    bool mirror;       // letters come from the left of the word, and sweeps run leftward
    char *elements;    // room for the whole word
    size_t first, end; // of the normal word in it
    int64_t power;
    uint64_t steps;
    char *before; // an element, for comparing
} Product;

static char *element_at(const Product *product, size_t index) {
    return product->elements + index * product->size;
}

static bool is_element(const Product *product, size_t index, const void *element) {
    return element && !memcmp(element_at(product, index), element, product->size);
}

// Applies F at `index`; returns whether the element at `watched` changed.
static bool apply_at(Product *product, size_t index, size_t watched) {
    const PairFunction *function = product->monoid.function;
    memcpy(product->before, element_at(product, watched), product->size);
    function->ops->apply(function, element_at(product, index), element_at(product, index + 1));
    product->steps++;
    return !is_element(product, watched, product->before);
}

// Delta y = twist(y, -1) Delta, so the Delta at `index` leaves by the right end.
static void extract_delta(Product *product, size_t index) {
    product->end--;
    product->power++;
    memmove(element_at(product, index), element_at(product, index + 1),
            (product->end - index) * product->size);
    for (; index < product->end; index++)
        monoid_twist(&product->monoid, element_at(product, index), -1);
}

static void multiply_on_right(Product *product, Letter letter) {
    Monoid *monoid = &product->monoid;
    size_t at = product->end++;
    monoid_element(monoid, letter & ~INVERSE_LETTER, element_at(product, at));
    if (letter & INVERSE_LETTER)
        monoid_complement(monoid, element_at(product, at)); // s^-1 = t Delta^-1 where s t = Delta
    monoid_twist(monoid, element_at(product, at), -product->power);
    while (!is_element(product, at, monoid->delta) && at && apply_at(product, at - 1, at - 1))
        at--;
    if (is_element(product, at, monoid->delta))
        extract_delta(product, at);
    product->power -= (letter & INVERSE_LETTER) != 0;
}

static void multiply_on_left(Product *product, Letter letter) {
    size_t at = --product->first;
    monoid_element(&product->monoid, letter, element_at(product, at));
    while (at + 1 < product->end && apply_at(product, at, at + 1)) {
        if (is_element(product, ++at, product->monoid.one)) {
            // The rest of the sweep would only carry this 1 to the end.
            char *first = element_at(product, product->first++);
            memmove(first + product->size, first, (size_t)(element_at(product, at) - first));
            return;
        }
    }
}

// Returns false, leaving the product unfinished, if the sweeps average `longest_sweep` steps.
static bool multiply_all(Product *product, const Sweeps *sweeps, Span word, uint64_t longest_sweep,
                         Stop *stop) {
    uint64_t next_check = STEPS_BETWEEN_CHECKS;
    for (size_t done = 0; done < word.length && !*stop; done++) {
        Letter letter = word.letters[product->mirror ? done : word.length - 1 - done];
        if ((letter & ~INVERSE_LETTER) != sweeps->dropped)
            (product->mirror ? multiply_on_right : multiply_on_left)(product, letter);
        while (product->end > product->first &&
               is_element(product, product->end - 1, product->monoid.one))
            product->end--;
        if (product->steps < next_check)
            continue;
        if (product->steps / (done + 1) >= longest_sweep)
            return false;
        next_check = product->steps + STEPS_BETWEEN_CHECKS;
        budget_report(sweeps->budget, "letters", done, word.length);
        *stop = budget_check(sweeps->budget);
    }
    return true;
}

// Brings every Delta^-1 to the front, since s^-1 = t Delta^-1 where s t = Delta. With a table, an
// element is a Letter.
static void make_positive(const Monoid *monoid, Letter dropped, Span word, Factored *form) {
    for (size_t i = word.length; i--;) {
        Letter letter = word.letters[i] & ~INVERSE_LETTER;
        if (word.letters[i] & INVERSE_LETTER) {
            monoid_complement(monoid, &letter);
            form->power--;
        }
        if (form->power)
            monoid_twist(monoid, &letter, form->power);
        if (letter != dropped)
            word_push(&form->rest, letter);
    }
    word_reverse(&form->rest);
}

static Stop sweep_as_wavefront(const Sweeps *sweeps, const Monoid *monoid, Span word,
                               Factored *form) {
    Word *rest = &form->rest;
    make_positive(monoid, sweeps->dropped, word, form);
    Stop stop = wavefront_apply(sweeps->system->table, !(sweeps->identity & CLASS_4_3), rest, 0,
                                NULL, sweeps->budget);
    while (rest->length && rest->letters[rest->length - 1] == sweeps->dropped)
        rest->length--;
    size_t deltas = 0;
    while (deltas < rest->length && rest->letters[deltas] == form->delta)
        deltas++;
    word_splice(rest, 0, deltas, (Span){0});
    form->power += (int64_t)deltas;
    return stop;
}

bool span_has_inverses(Span word) {
    for (size_t i = 0; i < word.length; i++)
        if (word.letters[i] & INVERSE_LETTER)
            return true;
    return false;
}

static void read_out(Product *product, Factored *form) {
    form->power = product->power;
    for (size_t i = product->first; i < product->end; i++) {
        monoid_twist(&product->monoid, element_at(product, i), product->power);
        word_push(&form->rest, monoid_letter(&product->monoid, element_at(product, i)));
    }
}

bool sweeps_normalise(const Sweeps *sweeps, Span word, Factored *form, Stop *stop, GError **error) {
    const System *system = sweeps->system;
    g_auto(Monoid) monoid = monoid_of_system(system, sweeps->identity, sweeps->dropped);
    if (!monoid.delta && span_has_inverses(word))
        return monoid_fail_inverses(system, error);
    *form = (Factored){.delta = monoid.delta ? monoid_letter(&monoid, monoid.delta) : NO_LETTER};
    size_t size = monoid.function->element_size;
    BoundedAlloc allocator = {sweeps->budget->memory};
    g_autofree char *elements = bounded_alloc(&allocator, word.length + 1, size);
    if (!elements) {
        *stop = STOP_MEMORY;
        return true;
    }
    bool mirror = sweeps->identity & CLASS_3_4;
    Product product = {.monoid = monoid,
                       .size = size,
                       .mirror = mirror,
                       .elements = elements,
                       .first = mirror ? 0 : word.length,
                       .end = mirror ? 0 : word.length,
                       .before = elements + word.length * size};
    // The wavefront visits half the word for each letter. A step here costs four of the plain loop.
    uint64_t break_even = UINT64_MAX;
    if (system->table)
        break_even = word.length / 8 / wavefront_speedup(system->table, sweeps->budget) + 1;
    bool forced = break_even != UINT64_MAX && sweeps->budget->kernel != KERNEL_BEST;
    if (forced || !multiply_all(&product, sweeps, word, break_even, stop))
        *stop = sweep_as_wavefront(sweeps, &monoid, word, form);
    else if (!*stop)
        read_out(&product, form);
    return true;
}

void factored_spell_out(Factored *form) {
    g_auto(Word) deltas = {0};
    for (int64_t left = ABS(form->power); left; left--)
        word_push(&deltas, form->power < 0 ? form->delta | INVERSE_LETTER : form->delta);
    word_splice(&form->rest, 0, 0, word_span(&deltas));
    form->power = 0;
}

void sweeps_normalise_in_place(const Sweeps *sweeps, Word *word, Stop *stop) {
    Factored form = {0};
    if (!*stop && !sweeps_normalise(sweeps, word_span(word), &form, stop, NULL))
        *stop = STOP_FAULT;
    factored_spell_out(&form);
    word_clear(word);
    *word = form.rest;
}
