#include "engine/run/endmost.h"
#include "strategies/strategy.h"

static Walk *open_leftmost(const RunRequest *request, Prediction *prediction, GError **error) {
    (void)prediction, (void)error;
    return endmost_walk_new(walk_for_request(NULL, request), request->word, false);
}

static Walk *open_rightmost(const RunRequest *request, Prediction *prediction, GError **error) {
    (void)prediction, (void)error;
    return endmost_walk_new(walk_for_request(NULL, request), request->word, true);
}

const Strategy STRATEGY_LEFTMOST = {.name = "leftmost",
                                    .summary = "the least position, then the first rule",
                                    .open = open_leftmost};

const Strategy STRATEGY_RIGHTMOST = {.name = "rightmost",
                                     .summary = "the greatest position, then the first rule",
                                     .open = open_rightmost};
