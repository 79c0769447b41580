// Letters, numbered from 0, and their names.
#ifndef QRW_ENGINE_CORE_ALPHABET_H
#define QRW_ENGINE_CORE_ALPHABET_H

#include "engine/core/pair_function.h"

typedef struct Alphabet Alphabet;

Alphabet *alphabet_new(void);

// The letters of `function`, with or without its neutral one. If there are too many to list, the
// alphabet is "open": it takes in each letter when it is first met, so it serves one thread.
Alphabet *alphabet_of_function(PairFunction *function, bool without_neutral);

// The listed letters but `dropped`, which may be NO_LETTER. Later letters move down by one.
Alphabet *alphabet_copy(const Alphabet *alphabet, Letter dropped);

void alphabet_free(Alphabet *alphabet);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Alphabet, alphabet_free)

// The letters met so far, in an open alphabet.
size_t alphabet_size(const Alphabet *alphabet);
bool alphabet_is_open(const Alphabet *alphabet);

// The letter of that name, added if it is new.
Letter alphabet_intern(Alphabet *alphabet, const char *name, size_t length);

// NO_LETTER if there is none of that name.
Letter alphabet_find(Alphabet *alphabet, const char *name, size_t length);

const char *alphabet_name(const Alphabet *alphabet, Letter letter);

// NULL unless the alphabet is that of a function.
PairFunction *alphabet_function(const Alphabet *alphabet);
const void *alphabet_element(const Alphabet *alphabet, Letter letter);

// NO_LETTER for a neutral element that the alphabet is without.
Letter alphabet_intern_element(Alphabet *alphabet, const void *element);

// What stands between letters in print: nothing if every name is one letter with primes, since
// that reads one way only, and otherwise a space.
const char *alphabet_separator(const Alphabet *alphabet);

// Appends a word so that it reads back.
void alphabet_append_word(const Alphabet *alphabet, Span word, const char *separator, GString *out);

// The same, with the alphabet's own separator, as a string to release with g_free.
char *alphabet_spell(const Alphabet *alphabet, Span word);

#endif
