#include "strategies/search/searcher.h"

#include "engine/class/bounds.h"

enum {
    WORK_BETWEEN_CHECKS = 1 << 15
};

bool searcher_must_stop(const Searcher *searcher) {
    const Budget *budget = &searcher->query->budget;
    const PairMemo *memo = searcher->query->system->memo;
    return budget_check(budget) || (memo && pair_memo_bytes(memo) > budget->memory / 2);
}

void searcher_spend(Searcher *searcher, uint64_t work) {
    searcher->work -= (int64_t)work;
    searcher->unchecked += (int64_t)work;
    if (searcher->unchecked < WORK_BETWEEN_CHECKS)
        return;
    searcher->unchecked = 0;
    searcher->stopped = searcher_must_stop(searcher);
}

bool searcher_is_satisfied(const Searcher *searcher, uint64_t value) {
    return value >=
           MIN(searcher->most_steps, bound_of_class(searcher->query->identity, searcher->query->p));
}
