#include "strategies/random/random.h"

static Walk *open_random(const RunRequest *request, Foresight *foresight, GError **error) {
    (void)foresight, (void)error;
    return system_map(request->system) ? random_map_walk_new(request)
                                       : random_list_walk_new(request);
}

const Strategy STRATEGY_RANDOM = {.name = "random",
                                  .summary = "uniform over the positions and rules that apply",
                                  .open = open_random,
                                  .may_wander = true};
