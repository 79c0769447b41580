// The generating series of the normal words: the coefficient of t^p counts those of length p.
#ifndef QRW_ENGINE_CLASS_SERIES_H
#define QRW_ENGINE_CLASS_SERIES_H

#include "engine/base/budget.h"
#include "engine/core/system.h"
#include "engine/solvers/rational_series.h"

// Limits on the automaton that reads the normal words. A class is a set of states that lead equally
// often into each class, so that equally many words of each length can follow them.
enum {
    SERIES_MOST_STATES = 4096,
    SERIES_MOST_TRANSITIONS = 1 << 21,
    SERIES_MOST_CLASSES = 128
};

// NULL if the system is not listed or is past a limit, or if the budget sets `stop`.
RationalSeries *normal_words_series(const System *system, const Budget *budget, Stop *stop);

#endif
