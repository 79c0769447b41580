// Names as LaTeX that needs no package, and that stays text whatever they hold.
#ifndef QRW_TOOLS_QRW_OUTPUT_LATEX_H
#define QRW_TOOLS_QRW_OUTPUT_LATEX_H

#include "engine/base/budget.h"
#include "tools/qrw/output/table.h"

// A comment that says what a table is, and why it is partial if it is.
void latex_print_comment(FILE *out, const System *system, const char *subject, Stop stop);

// A word in math mode, with `marked` letters from `first` on underlined. Release it with g_free.
char *latex_word(const Alphabet *alphabet, Span word, size_t first, size_t marked);

// The same for a cell of a table of results, where only the start of a long word has room.
char *latex_short_word(const Alphabet *alphabet, Span word);

// Two cells: p(p-1)/2 and 2^p - p - 1.
void latex_bound_cells(Table *table, size_t p);

// The headings of the two bounds, which say if the bound applies.
const char *latex_quadratic_title(ClassIdentity identity);
const char *latex_exponential_title(ClassIdentity identity);

#endif
