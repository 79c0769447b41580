#include "engine/growth/match_bound.h"

#include "engine/solvers/match_automaton.h"

enum {
    WORK_PER_MICROSECOND = 1000
};

UpperBound *match_bound_growth(const System *system, uint64_t work, const Budget *budget) {
    if (!system->rules->count)
        return NULL;
    MatchQuery query = {system->rules, system_letter_count(system), true, MATCH_MOST_HEIGHT, NULL};
    int64_t microseconds = (int64_t)(work / WORK_PER_MICROSECOND);
    json_auto_t *evidence = match_automaton_find(&query, &microseconds, budget);
    if (!evidence)
        return NULL;
    UpperBound *bound = g_new0(UpperBound, 1);
    for (unsigned k = 0; k <= GROWTH_MOST_DEGREE; k++)
        mpq_init(bound->coefficients[k]);
    bound->degree = 1;
    mpz_ptr slope = mpq_numref(bound->coefficients[1]);
    for (json_int_t height = json_integer_value(json_object_get(evidence, "bound")); height > 0;
         height--) {
        mpz_mul_ui(slope, slope, system->shape.longest_right);
        mpz_add_ui(slope, slope, 1);
    }
    bound->certificate = json_pack("{ss}", "kind", "match-bound");
    json_object_update(bound->certificate, evidence);
    return bound;
}
