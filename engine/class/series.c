#include "engine/class/series.h"

#include <string.h>

// It starts in state 0, and every state accepts.
typedef struct {
    size_t letters;
    GArray *targets; // of uint16_t: a row for each state, NO_STATE where a left side would end
    size_t states;
} Acceptor;

enum {
    NO_STATE = UINT16_MAX
};

static GHashTable *numbering_new(void) {
    return g_hash_table_new_full(g_bytes_hash, g_bytes_equal, (GDestroyNotify)g_bytes_unref, NULL);
}

// Numbers the different keys from 0, as they come.
static uint16_t number_of(GHashTable *numbering, const void *key, size_t size) {
    g_autoptr(GBytes) bytes = g_bytes_new(key, size);
    void *number = NULL;
    if (!g_hash_table_lookup_extended(numbering, bytes, NULL, &number)) {
        number = GUINT_TO_POINTER(g_hash_table_size(numbering));
        g_hash_table_insert(numbering, g_steal_pointer(&bytes), number);
    }
    return (uint16_t)GPOINTER_TO_UINT(number);
}

static bool is_small(size_t states, size_t letters) {
    return states <= SERIES_MOST_STATES && states * letters <= SERIES_MOST_TRANSITIONS;
}

// A state is a set of letters that may come next.
static bool accept_pairs(const PairTable *table, Acceptor *acceptor) {
    size_t n = acceptor->letters;
    g_autoptr(GHashTable) sets = numbering_new();
    g_autofree bool *follows = g_new(bool, n + 1);
    g_autofree uint16_t *after = g_new(uint16_t, n + 1);
    memset(follows, true, n);
    number_of(sets, follows, n);
    for (size_t s = 0; s < n; s++) {
        for (size_t t = 0; t < n; t++)
            follows[t] = pair_is_normal(table, s, t);
        after[s] = number_of(sets, follows, n);
        if (!is_small(g_hash_table_size(sets), n))
            return false;
    }
    acceptor->states = g_hash_table_size(sets);
    g_array_set_size(acceptor->targets, (unsigned)(acceptor->states * n));
    GHashTableIter each;
    g_hash_table_iter_init(&each, sets);
    for (void *set, *state; g_hash_table_iter_next(&each, &set, &state);) {
        const bool *allowed = g_bytes_get_data(set, NULL);
        for (size_t t = 0; t < n; t++)
            g_array_index(acceptor->targets, uint16_t, GPOINTER_TO_UINT(state) * n + t) =
                allowed[t] ? after[t] : NO_STATE;
    }
    return true;
}

// The states are those of the index automaton that normal words reach.
static bool accept_by_index(const IndexAutomaton *automaton, Acceptor *acceptor) {
    g_autoptr(GHashTable) numbers = numbering_new();
    g_autofree IndexState *reached = g_new0(IndexState, SERIES_MOST_STATES + 1);
    number_of(numbers, reached, sizeof *reached);
    for (; acceptor->states < g_hash_table_size(numbers); acceptor->states++) {
        for (Letter letter = 0; letter < acceptor->letters; letter++) {
            IndexState next = index_automaton_read(automaton, reached[acceptor->states], letter);
            uint16_t target = NO_STATE;
            if (automaton->longest[next] == NO_RULE) {
                target = number_of(numbers, &next, sizeof next);
                reached[target] = next;
            }
            if (!is_small(g_hash_table_size(numbers), acceptor->letters))
                return false;
            g_array_append_val(acceptor->targets, target);
        }
    }
    return true;
}

// Splits the classes until their states agree, and sets `matrix` to how many letters lead from each
// class to each. State 0 stays in class 0. Returns how many there are, or 0 if it gave up.
static size_t merge_states(const Acceptor *acceptor, uint32_t *matrix, const Budget *budget,
                           Stop *stop) {
    g_autofree uint16_t *class = g_new0(uint16_t, acceptor->states);
    g_autofree uint16_t *finer = g_new(uint16_t, acceptor->states);
    for (size_t count = 1; !(*stop = budget_check(budget));) {
        g_autoptr(GHashTable) rows = numbering_new();
        for (size_t state = 0; state < acceptor->states; state++) {
            uint32_t row[SERIES_MOST_CLASSES] = {0};
            for (size_t letter = 0; letter < acceptor->letters; letter++) {
                uint16_t target =
                    g_array_index(acceptor->targets, uint16_t, state * acceptor->letters + letter);
                if (target != NO_STATE)
                    row[class[target]]++;
            }
            // Equal rows had equal sums over the coarser classes, so no two classes join.
            finer[state] = number_of(rows, row, count * sizeof *row);
            if (finer[state] == SERIES_MOST_CLASSES)
                return 0;
            memcpy(matrix + class[state] * count, row, count * sizeof *row);
        }
        if (g_hash_table_size(rows) == count)
            return count;
        count = g_hash_table_size(rows);
        memcpy(class, finer, acceptor->states * sizeof *class);
    }
    return 0;
}

RationalSeries *normal_words_series(const System *system, const Budget *budget, Stop *stop) {
    g_autoptr(GArray) targets = g_array_new(FALSE, FALSE, sizeof(uint16_t));
    Acceptor acceptor = {system_letter_count(system), targets, 0};
    *stop = STOP_NONE;
    if (system->table ? !accept_pairs(system->table, &acceptor)
                      : !system_scans(system) || !accept_by_index(system->automaton, &acceptor))
        return NULL;
    g_autofree uint32_t *matrix =
        g_new(uint32_t, (size_t)SERIES_MOST_CLASSES * SERIES_MOST_CLASSES);
    size_t classes = merge_states(&acceptor, matrix, budget, stop);
    return classes ? rational_series_of_paths(matrix, classes, budget, stop) : NULL;
}
