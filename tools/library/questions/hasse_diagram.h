// The letters under left-divisibility as a figure: each above its divisors, with a line for a
// cover.
#ifndef QRW_TOOLS_LIBRARY_QUESTIONS_HASSE_DIAGRAM_H
#define QRW_TOOLS_LIBRARY_QUESTIONS_HASSE_DIAGRAM_H

#include "engine/monoid/letter_order.h"
#include "tools/library/answer/drawing.h"

enum {
    HASSE_MOST_LETTERS = 1000
};

// The order must be that of a table.
Drawing *hasse_diagram(const Alphabet *alphabet, const LetterOrder *order);

#endif
