#include "engine/worst/plan.h"

#include "engine/worst/dense_table.h"
#include "engine/worst/symbolic/symbolic.h"

enum {
    INSTANT_WORDS = 1 << 20,
    QUICK_WORDS = 1 << 25,
    BYTES_AN_OPERATION = 60
};

Plan plan_exact_methods(const WorstQuery *query) {
    const System *system = query->system;
    size_t words = dense_table_bytes(system, query->p, 1);
    // Without a map F, a word costs the dense method about ten times as much.
    uint64_t cost = system->table && system->table->image ? words : MIN(words, SIZE_MAX / 10) * 10;
    Plan plan = {.dense = true, .is_quick = cost <= QUICK_WORDS};
    if (symbolic_objection(query) || (cost <= INSTANT_WORDS && words <= query->budget.memory))
        return plan;
    // The symbolic method may take about as long as the dense one would.
    plan.dense = words <= query->budget.memory;
    uint64_t words_an_operation = 100 + system->rules->count / 4;
    plan.symbolic_work =
        1 + (plan.dense ? cost / words_an_operation : query->budget.memory / BYTES_AN_OPERATION);
    return plan;
}
