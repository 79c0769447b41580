// Maude as a peer, with letters as unary operators and rules as equations. Maude reduces innermost,
// which is rightmost when the first letter is outermost, and leftmost when the last is. (With an
// associative operator it searches the word again after each step, which is far slower.)
#ifndef QRW_TOOLS_BENCH_MAUDE_H
#define QRW_TOOLS_BENCH_MAUDE_H

#include "tools/bench/pace.h"

// The time is the one Maude reports, which leaves out starting, parsing and printing.
Pace maude_pace(const Bench *bench, const Subject *subject, Span word, Order order);

#endif
