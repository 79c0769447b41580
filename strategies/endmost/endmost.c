#include "strategies/endmost/endmost.h"

static Walk *open_from(const RunRequest *request, bool rightmost) {
    const PairTable *table = request->system->table;
    Walk header = walk_for_request(NULL, request);
    if (system_scans(request->system))
        return automaton_walk_new(header, request->word, rightmost);
    return (table && table->image ? map_walk_new : tape_walk_new)(header, request->word, rightmost);
}

static Walk *open_leftmost(const RunRequest *request, Foresight *foresight, GError **error) {
    (void)foresight, (void)error;
    return open_from(request, false);
}

static Walk *open_rightmost(const RunRequest *request, Foresight *foresight, GError **error) {
    (void)foresight, (void)error;
    return open_from(request, true);
}

const Strategy STRATEGY_LEFTMOST = {.name = "leftmost",
                                    .summary = "the least position, then the first rule",
                                    .open = open_leftmost};

const Strategy STRATEGY_RIGHTMOST = {.name = "rightmost",
                                     .summary = "the greatest position, then the first rule",
                                     .open = open_rightmost};
