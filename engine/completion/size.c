// Normal words are the paths from the empty state. Every state is reached by one, so there are
// finitely many exactly if the states can be put in an order in which each letter leads onwards.
#include "engine/completion/size.h"

#include "engine/base/count.h"

// Counts the letters that lead to each state, and returns how many states can be reached.
static size_t count_entries(const GrowingIndex *index, uint32_t *entries, uint32_t *queue) {
    size_t queued = 1;
    queue[0] = 0;
    for (size_t i = 0; i < queued; i++) {
        const Target *row = growing_index_row(index, queue[i]);
        for (size_t letter = 0; letter < index->letter_count; letter++) {
            if (row[letter] & TARGET_RULE)
                continue;
            entries[target_number(row[letter])]++;
            if (row[letter] & TARGET_EXTENDS)
                queue[queued++] = target_number(row[letter]);
        }
    }
    return queued;
}

char *size_of_monoid(const GrowingIndex *index) {
    g_autofree uint32_t *entries = g_new0(uint32_t, index->state_count);
    g_autofree uint32_t *queue = g_new0(uint32_t, index->state_count);
    size_t reached = count_entries(index, entries, queue), queued = !entries[0];
    g_autofree mpz_t *paths = g_new0(mpz_t, index->state_count);
    for (size_t state = 0; state < index->state_count; state++)
        mpz_init(paths[state]);
    mpz_t total;
    mpz_init(total);
    mpz_set_ui(paths[0], 1);
    for (size_t i = 0; i < queued; i++) {
        const Target *row = growing_index_row(index, queue[i]);
        mpz_add(total, total, paths[queue[i]]);
        for (size_t letter = 0; letter < index->letter_count; letter++) {
            if (row[letter] & TARGET_RULE)
                continue;
            uint32_t next = target_number(row[letter]);
            mpz_add(paths[next], paths[next], paths[queue[i]]);
            if (!--entries[next])
                queue[queued++] = next;
        }
    }
    char *count = queued == reached ? count_decimal(total) : g_strdup("infinite");
    for (size_t state = 0; state < index->state_count; state++)
        mpz_clear(paths[state]);
    mpz_clear(total);
    return count;
}
