// The phrases that several questions share. Strings returned are released with g_free.
#ifndef QRW_TOOLS_LIBRARY_ANSWER_PROSE_H
#define QRW_TOOLS_LIBRARY_ANSWER_PROSE_H

#include "engine/base/budget.h"
#include "engine/core/witness.h"

// "" for 1, else "s".
const char *plural(uint64_t count);

// The system's name on one line, and that it is R_e if it is.
char *prose_system(const System *system);

// A word for a sentence: a very long one is cut, and says so.
char *prose_word(const Alphabet *alphabet, Span word);

// 2^p - p - 1 in digits, or as that expression where the digits are too many.
char *prose_exponential_bound(size_t p);

// Which bound applies and why: "p(p-1)/2 applies: class (3,3)".
const char *prose_bound(ClassIdentity identity);

// "the time ran out", ...
const char *prose_stop(Stop stop);

// "1.5G": a size, rounded up, as the option `memory` takes it.
char *prose_bytes(size_t bytes);

// "1,3,2", as the option `positions` takes it.
char *prose_positions(const System *system, const Step *steps, size_t count, char separator);

// "abcd → ab'cd → ...", with the middle of a long one left out.
char *prose_sequence(const System *system, const Witness *witness);

// Turns each option in backticks into a flag of the program. `is_option` is NULL where the text
// holds nothing of the user's.
char *prose_spell_options(const char *text, bool (*is_option)(const char *name));

// The columns that a text takes on a terminal.
size_t text_width(const char *text);

// Any bytes as valid UTF-8, with a space for each control character.
char *text_on_one_line(const char *text);

// Whether `word` is in a list that spaces separate, such as "txt json".
bool list_holds(const char *list, const char *word);

#endif
