// Carries a sequence over to a longer word. Long sequences tend to repeat a few local manoeuvres,
// so the letters around one step tell where the next is.
#ifndef QRW_STRATEGIES_SEARCH_IMITATION_H
#define QRW_STRATEGIES_SEARCH_IMITATION_H

#include "strategies/search/searcher.h"

// Whether the searcher has the work left to study `model` and make as many steps again.
bool imitation_is_affordable(const Searcher *searcher, const Witness *model);

// A sequence from `word`, in any order, that steps as the finite `model` does among the same
// letters. It may end in a cycle.
Witness *imitate(Searcher *searcher, const Witness *model, Span word);

#endif
