#include "engine/jobs/packing.h"

void packing_put_all(GByteArray *bytes, const uint64_t *numbers, size_t count) {
    for (size_t i = 0; i < count; i++)
        numbers_put(bytes, numbers[i]);
}

void packing_take_all(Numbers *numbers, uint64_t *taken, size_t count) {
    for (size_t i = 0; i < count; i++)
        taken[i] = numbers_take(numbers);
}

static void put_word(GByteArray *bytes, Span word) {
    numbers_put(bytes, word.length);
    for (size_t i = 0; i < word.length; i++)
        numbers_put(bytes, word.letters[i]);
}

static void take_word(Numbers *numbers, Word *word) {
    word_resize(word, numbers_take(numbers));
    for (size_t i = 0; i < word->length; i++)
        word->letters[i] = (Letter)numbers_take(numbers);
}

void packing_put_system(GByteArray *bytes, const System *system) {
    numbers_put(bytes, system_letter_count(system));
    numbers_put(bytes, system->rules->count);
    for (RuleId id = 0; id < system->rules->count; id++) {
        put_word(bytes, rules_left(system->rules, id));
        put_word(bytes, rules_right(system->rules, id));
    }
}

System *packing_take_system(Numbers *numbers) {
    Alphabet *alphabet = alphabet_new();
    for (uint64_t count = numbers_take(numbers); alphabet_size(alphabet) < count;) {
        char name[32];
        alphabet_intern(alphabet, name,
                        (size_t)g_snprintf(name, sizeof name, "x%zu", alphabet_size(alphabet)));
    }
    Rules *rules = rules_new();
    g_auto(Word) left = {0};
    g_auto(Word) right = {0};
    for (uint64_t count = numbers_take(numbers); count; count--) {
        take_word(numbers, &left);
        take_word(numbers, &right);
        rules_add(rules, word_span(&left), word_span(&right));
    }
    return system_new("system", alphabet, rules);
}

// The steps go as they lie in memory, which is quick, in little-endian order.
void packing_put_witness(GByteArray *bytes, const Witness *witness) {
    put_word(bytes, word_span(&witness->start));
    packing_put_all(bytes, (uint64_t[]){witness->kind, witness->entry, witness_length(witness)}, 3);
    size_t at = bytes->len;
    g_byte_array_set_size(bytes, (unsigned)(at + witness_length(witness) * sizeof(Step)));
    for (size_t i = 0; i < witness_length(witness); i++) {
        Step step = {GUINT32_TO_LE(witness_step(witness, i).position),
                     GUINT32_TO_LE(witness_step(witness, i).rule)};
        memcpy(bytes->data + at + i * sizeof step, &step, sizeof step);
    }
}

Witness *packing_take_witness(Numbers *numbers) {
    Witness *witness = witness_new((Span){0});
    take_word(numbers, &witness->start);
    witness->kind = (WitnessKind)numbers_take(numbers);
    witness->entry = numbers_take(numbers);
    size_t length = numbers_take(numbers);
    g_array_append_vals(witness->steps, numbers->next, (unsigned)length);
    numbers->next += length * sizeof(Step);
    numbers->left -= length * sizeof(Step);
    for (size_t i = 0; i < length; i++)
        g_array_index(witness->steps, Step, i) =
            (Step){GUINT32_FROM_LE(witness_step(witness, i).position),
                   GUINT32_FROM_LE(witness_step(witness, i).rule)};
    return witness;
}
