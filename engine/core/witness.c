#include "engine/core/witness.h"

Witness *witness_new(Span start) {
    Witness *witness = g_new0(Witness, 1);
    word_assign(&witness->start, start);
    witness->steps = g_array_new(FALSE, FALSE, sizeof(Step));
    return witness;
}

Witness *witness_copy(const Witness *witness) {
    Witness *copy = witness_new(word_span(&witness->start));
    g_array_append_vals(copy->steps, witness->steps->data, witness->steps->len);
    copy->kind = witness->kind;
    copy->entry = witness->entry;
    return copy;
}

void witness_free(Witness *witness) {
    if (!witness)
        return;
    word_clear(&witness->start);
    g_array_unref(witness->steps);
    g_free(witness);
}

void witness_add(Witness *witness, Step step) {
    g_array_append_val(witness->steps, step);
}

void witness_keep_better(Witness **best, Witness *candidate) {
    if (*best && witness_value(candidate) < witness_value(*best)) {
        witness_free(candidate);
        return;
    }
    witness_free(*best);
    *best = candidate;
}

GHashTable *witness_trail_new(void) {
    return g_hash_table_new_full(g_bytes_hash, g_bytes_equal, (GDestroyNotify)g_bytes_unref, NULL);
}

bool witness_returns(Witness *witness, GHashTable *trail, Span word) {
    g_autoptr(GBytes) key = g_bytes_new(word.letters, word.length * sizeof(Letter));
    void *entry = NULL;
    if (!g_hash_table_lookup_extended(trail, key, NULL, &entry)) {
        g_hash_table_insert(trail, g_steal_pointer(&key),
                            GSIZE_TO_POINTER(witness_length(witness)));
        return false;
    }
    witness->kind = WITNESS_CYCLE;
    witness->entry = GPOINTER_TO_SIZE(entry);
    return true;
}

void witness_word_at(const Witness *witness, const System *system, size_t steps, Word *word) {
    word_assign(word, word_span(&witness->start));
    for (size_t i = 0; i < steps; i++)
        system_apply(system, word, witness_step(witness, i));
}

void witness_drop_entry(Witness *witness, const System *system) {
    for (size_t i = 0; i < witness->entry; i++)
        system_apply(system, &witness->start, witness_step(witness, i));
    g_array_remove_range(witness->steps, 0, (unsigned)witness->entry);
    witness->entry = 0;
}

bool witness_close(Witness *witness, const System *system, bool loops) {
    g_auto(Word) late = {0};
    g_auto(Word) early = {0};
    word_assign(&late, word_span(&witness->start));
    for (size_t end = 1; end <= witness_length(witness); end++) {
        system_apply(system, &late, witness_step(witness, end - 1));
        word_assign(&early, word_span(&witness->start));
        for (size_t entry = 0; entry < end; entry++) {
            bool grown = early.length < late.length;
            if ((loops || !grown) && span_find(word_span(&late), word_span(&early)) != SIZE_MAX) {
                g_array_set_size(witness->steps, (unsigned)end);
                witness->kind = grown ? WITNESS_LOOP : WITNESS_CYCLE;
                witness->entry = entry;
                return true;
            }
            system_apply(system, &early, witness_step(witness, entry));
        }
    }
    return false;
}
