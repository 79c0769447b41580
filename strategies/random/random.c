#include "strategies/random/random.h"

static Walk *open_random(const RunRequest *request, Prediction *prediction, GError **error) {
    (void)prediction, (void)error;
    const System *system = request->system;
    // A system that could be listed gets the same walk either way, so that a seed means one run.
    bool lists_as_map =
        system->memo && !alphabet_is_open(system->alphabet) && !system->shape.shortens;
    Walk *walk = system_map(system) || lists_as_map ? random_map_walk_new(request)
                                                    : random_list_walk_new(request);
    walk->may_wander = true;
    return walk;
}

const Strategy STRATEGY_RANDOM = {.name = "random",
                                  .summary = "uniform over the positions and rules that apply",
                                  .open = open_random};
