// The bounds on growth in values and in words, for every question that shows them.
#ifndef QRW_TOOLS_LIBRARY_QUESTIONS_GROWTH_SENTENCES_H
#define QRW_TOOLS_LIBRARY_QUESTIONS_GROWTH_SENTENCES_H

#include "tools/library/questions/question.h"

// An object with "upper", "lower" and "tight".
json_t *json_of_growth(const Growth *growth);

// "Θ(p^2)", "between p^2 and p^3", ... It lives as long as the answer.
const char *growth_summary(Answer *answer, unsigned lower_degree, const unsigned *upper_degree);

// A sentence on each bound that was found.
void growth_say_bounds(Answer *answer, const Growth *growth);

// For a table of steps against p, which shows the polynomial bound beside the two of the classes.
// Seeks it briefly, and sets "upper" and the curve of the plot.
MUST_USE const Growth *growth_add_upper(Request *request, GError **error);

// The lines above such a table that say which bounds apply. They live as long as the answer.
const char *growth_table_bounds(Answer *answer);

// Begins it. People see the column "upper" only if it says more than the class does.
void growth_begin_table(Answer *answer, Table table);

// The value for that column.
json_t *json_of_upper_at(const UpperBound *bound, size_t p);

#endif
