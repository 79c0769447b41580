#include "engine/monoid/letter_order.h"

#include "engine/base/rng.h"

#include <stdlib.h>
#include <string.h>

enum {
    NO_ENTRY = UINT16_MAX,
    REMEMBERED_PAIRS = 1 << 14
};

typedef struct {
    Letter s, t, bound;
} Remembered;

struct LetterOrder {
    size_t count;
    const PairFunction *function; // NULL with a table
    // Meets, and then joins. A pair takes the place of another, and no pair is of one letter twice.
    Remembered remembered[2][REMEMBERED_PAIRS];

    // With a table:
    uint16_t *quotients, *joins; // by s * count + t
    Word rising;
    Word *covers;
    Letter without_join[2]; // equal if there is no such pair
};

static Letter letter_of(uint16_t entry) {
    return entry == NO_ENTRY ? NO_LETTER : entry;
}

Letter letter_order_quotient(const LetterOrder *order, Letter s, Letter t) {
    return order->function ? order->function->ops->divide(order->function, s, t)
                           : letter_of(order->quotients[s * order->count + t]);
}

static bool divides(const LetterOrder *order, Letter s, Letter t) {
    return letter_order_quotient(order, s, t) != NO_LETTER;
}

static void find_quotients(LetterOrder *order, const System *system) {
    size_t n = order->count;
    order->quotients = memset(g_new(uint16_t, n * n), 0xff, n * n * sizeof(uint16_t));
    for (size_t s = 0; s < n; s++) {
        for (size_t y = 0; y < n; y++) {
            Pair product = pair_image(system->table, s, y);
            if (product.second == system->neutral)
                order->quotients[s * n + product.first] = (uint16_t)y;
        }
    }
}

static int compare_counts(const void *s, const void *t, void *counts) {
    const int *of = counts;
    return of[*(const Letter *)s] - of[*(const Letter *)t];
}

// A proper multiple has more divisors.
static bool sort_letters(LetterOrder *order, const System *system, GError **error) {
    g_autofree int *divisor_counts = g_new0(int, order->count);
    for (Letter s = 0; s < order->count; s++) {
        word_push(&order->rising, s);
        for (Letter t = 0; t < order->count; t++) {
            if (!divides(order, s, t))
                continue;
            if (s != t && divides(order, t, s))
                return fail(error, ERROR_INPUT,
                            "%s: left-divisibility is no order, since %s and %s divide each other",
                            system->name, alphabet_name(system->alphabet, s),
                            alphabet_name(system->alphabet, t));
            divisor_counts[t]++;
        }
    }
    g_qsort_with_data(order->rising.letters, (int)order->count, sizeof(Letter), compare_counts,
                      divisor_counts);
    return true;
}

static int compare_letters(const void *s, const void *t) {
    return (int)*(const Letter *)s - (int)*(const Letter *)t;
}

// A multiple of s covers it unless it is a multiple of a cover, which would have come before.
static void find_covers(LetterOrder *order, Letter s) {
    Word *covers = &order->covers[s];
    for (size_t i = 0; i < order->count; i++) {
        Letter t = order->rising.letters[i];
        bool is_cover = t != s && divides(order, s, t);
        for (size_t k = 0; is_cover && k < covers->length; k++)
            is_cover = !divides(order, covers->letters[k], t);
        if (is_cover)
            word_push(covers, t);
    }
    if (covers->length)
        qsort(covers->letters, covers->length, sizeof(Letter), compare_letters);
}

// Unless t divides s, their common multiples are those of t and the covers of s. Returns false if
// none of them is least.
static bool find_join(LetterOrder *order, Letter s, Letter t) {
    uint16_t *with_t = order->joins + t, *least = &with_t[s * order->count];
    *least = divides(order, t, s) ? (uint16_t)s : NO_ENTRY;
    Span covers = *least == s ? (Span){0} : letter_order_covers(order, s);
    for (size_t k = 0; k < covers.length; k++) {
        uint16_t join = with_t[covers.letters[k] * order->count];
        if (join != NO_ENTRY && (*least == NO_ENTRY || divides(order, join, *least)))
            *least = join;
    }
    for (size_t k = 0; k < covers.length; k++) {
        uint16_t join = with_t[covers.letters[k] * order->count];
        if (join != NO_ENTRY && !divides(order, *least, join))
            return false;
    }
    return true;
}

static void find_joins(LetterOrder *order) {
    order->joins = g_new(uint16_t, order->count * order->count);
    for (size_t i = order->count; i--;) {
        Letter s = order->rising.letters[i];
        for (Letter t = 0; t < order->count; t++) {
            if (!find_join(order, s, t)) {
                order->without_join[0] = MIN(s, t);
                order->without_join[1] = MAX(s, t);
                return;
            }
        }
    }
}

LetterOrder *letter_order_new(const System *system, const Budget *budget, GError **error) {
    g_autoptr(LetterOrder) order = g_new0(LetterOrder, 1);
    if (!system->table) {
        order->function = alphabet_function(system->alphabet);
        order->count = (size_t)order->function->letter_count;
        return g_steal_pointer(&order);
    }
    size_t n = order->count = system->table->letter_count;
    if (!memory_holds(budget->memory, 2 * n * n * sizeof(uint16_t), system->name,
                      "the order of its letters", error))
        return NULL;
    find_quotients(order, system);
    if (!sort_letters(order, system, error))
        return NULL;
    order->covers = g_new0(Word, n);
    for (Letter s = 0; s < n; s++)
        find_covers(order, s);
    find_joins(order);
    return g_steal_pointer(&order);
}

void letter_order_free(LetterOrder *order) {
    if (!order)
        return;
    for (size_t s = 0; order->covers && s < order->count; s++)
        word_clear(&order->covers[s]);
    g_free(order->covers);
    g_free(order->quotients);
    g_free(order->joins);
    word_clear(&order->rising);
    g_free(order);
}

const Letter *letter_order_without_join(const LetterOrder *order) {
    return order->without_join[0] != order->without_join[1] ? order->without_join : NULL;
}

static bool is_bound(const LetterOrder *order, bool upper, Letter bound, Letter s) {
    return upper ? divides(order, s, bound) : divides(order, bound, s);
}

// The closest bound replaces any that was met before it, and none replaces it.
static Letter closest_bound(LetterOrder *order, bool upper, Letter s, Letter t, uint64_t *work) {
    if (is_bound(order, upper, s, t))
        return s;
    if (is_bound(order, upper, t, s))
        return t;
    Remembered *known = &order->remembered[upper][mix64((uint64_t)s << 32 | t) % REMEMBERED_PAIRS];
    if (known->s == s && known->t == t)
        return known->bound;
    *known = (Remembered){s, t, NO_LETTER};
    for (Letter r = 0; r < order->count; r++)
        if (is_bound(order, upper, r, s) && is_bound(order, upper, r, t) &&
            (known->bound == NO_LETTER || is_bound(order, upper, known->bound, r)))
            known->bound = r;
    *work += order->count;
    return known->bound;
}

Letter letter_order_join(LetterOrder *order, Letter s, Letter t, uint64_t *work) {
    return order->joins ? letter_of(order->joins[s * order->count + t])
                        : closest_bound(order, true, s, t, work);
}

Letter letter_order_meet(LetterOrder *order, Letter s, Letter t, uint64_t *work) {
    return closest_bound(order, false, s, t, work);
}

Span letter_order_covers(const LetterOrder *order, Letter s) {
    return word_span(&order->covers[s]);
}

Span letter_order_rising(const LetterOrder *order) {
    return word_span(&order->rising);
}
