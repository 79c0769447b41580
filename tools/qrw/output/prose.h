// The phrases that several commands share. Strings returned are released with g_free.
#ifndef QRW_TOOLS_QRW_OUTPUT_PROSE_H
#define QRW_TOOLS_QRW_OUTPUT_PROSE_H

#include "engine/base/budget.h"
#include "engine/core/witness.h"
#include "engine/termination/ordering.h"

#include <stdio.h>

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

// The lines of a report on both bounds. `unsought` says that the class was not found in time.
void prose_print_bounds(FILE *out, size_t p, ClassIdentity identity, bool unsought);

// "the time ran out", ...
const char *prose_stop(Stop stop);

// "1.5G": a size, rounded up, as --memory takes it.
char *prose_bytes(size_t bytes);

// "1,3,2", as --positions takes it.
char *prose_positions(const System *system, const Witness *witness);

// "abcd → ab'cd → ...", with the middle of a long one left out.
char *prose_sequence(const System *system, const Witness *witness);

// Prints one line for each comparison that the order makes, indented by `indent` spaces.
void prose_print_ordering(FILE *out, const System *system, const Ordering *ordering, int indent);

// Starts a line of a report with a label, in a column LABEL_WIDTH wide.
enum {
    LABEL_WIDTH = 15
};
void print_fact(FILE *out, const char *label, const char *format, ...) G_GNUC_PRINTF(3, 4);

#endif
