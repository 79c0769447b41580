// Long sequences by heuristic search, for words of any length: a lower bound, or a cycle.
#ifndef QRW_STRATEGIES_SEARCH_SEARCH_H
#define QRW_STRATEGIES_SEARCH_SEARCH_H

#include "engine/worst/worst.h"

enum {
    SEARCH_QUICK = 0, // a few milliseconds
    SEARCH_FULL = 1,
    SEARCH_MOST_STEPS = 1 << 22 // in a witness; fewer where memory is short
};

// Finds a witness, short of STOP_FAULT, and stops early at a cycle, a loop or the bound of the
// query's class. The result is `exact` only if it is infinite. A full search goes on until the
// deadline, which is then no `stop`; without one it does a fixed amount of work, and its result
// depends on the seed and not on the threads.
Worst search_worst(const WorstQuery *query, unsigned effort);

// The same full search from one word, of the query's length, over all orders. The system may come
// on demand. Words stay within `max_length`, unless that is 0.
Witness *search_from(const WorstQuery *query, Span word, size_t max_length);

#endif
