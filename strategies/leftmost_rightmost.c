#include "engine/run/endmost.h"
#include "strategies/strategy.h"

static Walk *open_endmost(const RunRequest *request, bool rightmost) {
    Walk header = walk_for_request(NULL, request);
    header.identity = request->options.identity;
    header.kernel = request->options.budget.kernel;
    return endmost_walk_new(header, request->word, rightmost);
}

static Walk *open_leftmost(const RunRequest *request, Prediction *prediction, GError **error) {
    (void)prediction, (void)error;
    return open_endmost(request, false);
}

static Walk *open_rightmost(const RunRequest *request, Prediction *prediction, GError **error) {
    (void)prediction, (void)error;
    return open_endmost(request, true);
}

const Strategy STRATEGY_LEFTMOST = {.name = "leftmost",
                                    .summary = "the least position, then the first rule",
                                    .open = open_leftmost};

const Strategy STRATEGY_RIGHTMOST = {.name = "rightmost",
                                     .summary = "the greatest position, then the first rule",
                                     .open = open_rightmost};
