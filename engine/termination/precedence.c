#include "engine/termination/precedence.h"

#define NO_DEMAND UINT32_MAX

// One letter must rank above another. The demands on one lower letter are chained.
typedef struct {
    Letter higher;
    uint32_t next;
} Demand;

uint32_t *precedence_find(const System *system, const GArray *ids, bool from_right) {
    size_t n = system_letter_count(system);
    g_autofree Demand *demands = g_new(Demand, ids->len + 1);
    g_autofree uint32_t *first_demand = g_new(uint32_t, n + 1);
    g_autofree uint32_t *lower_unranked = g_new0(uint32_t, n + 1);
    for (size_t letter = 0; letter < n; letter++)
        first_demand[letter] = NO_DEMAND;
    for (uint32_t i = 0; i < ids->len; i++) {
        Span left = rules_left(system->rules, g_array_index(ids, RuleId, i));
        Span right = rules_right(system->rules, g_array_index(ids, RuleId, i));
        if (left.length > right.length)
            continue;
        if (left.length < right.length || span_equal(left, right))
            return NULL;
        size_t at = from_right ? left.length - 1 : 0;
        while (left.letters[at] == right.letters[at])
            at = from_right ? at - 1 : at + 1;
        demands[i] = (Demand){left.letters[at], first_demand[right.letters[at]]};
        first_demand[right.letters[at]] = i;
        lower_unranked[left.letters[at]]++;
    }

    g_autofree uint32_t *ranks = g_new(uint32_t, n + 1);
    g_autofree Letter *rising = g_new(Letter, n + 1);
    size_t ready = 0;
    for (Letter letter = 0; letter < n; letter++)
        if (!lower_unranked[letter])
            rising[ready++] = letter;
    for (uint32_t rank = 0; rank < ready; rank++) {
        ranks[rising[rank]] = rank;
        for (uint32_t i = first_demand[rising[rank]]; i != NO_DEMAND; i = demands[i].next)
            if (!--lower_unranked[demands[i].higher])
                rising[ready++] = demands[i].higher;
    }
    return ready == n ? g_steal_pointer(&ranks) : NULL;
}
