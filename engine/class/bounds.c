#include "engine/class/bounds.h"

#include "engine/class/triples.h"

#include <inttypes.h>

uint64_t bound_quadratic(size_t p) {
    return p >> 32 ? UINT64_MAX : (uint64_t)p * (p - 1) / 2;
}

uint64_t bound_exponential(size_t p) {
    return p >= 64 ? UINT64_MAX : ((uint64_t)1 << p) - p - 1;
}

uint64_t bound_of_class(ClassIdentity identity, size_t p) {
    if (identity == CLASS_OTHER)
        return UINT64_MAX;
    return identity == CLASS_3_3 ? bound_quadratic(p) : bound_exponential(p);
}

const char *bound_name(ClassIdentity identity) {
    if (identity == CLASS_OTHER)
        return NULL;
    return identity == CLASS_3_3 ? "quadratic" : "exponential";
}

bool bound_is_by_theorem(const System *system) {
    const PairFunction *function = alphabet_function(system->alphabet);
    const double quickly_scanned = 64;
    return function && function->known_class &&
           (function->known_class == CLASS_3_3 || function->letter_count > quickly_scanned);
}

ClassIdentity bound_find_class(const System *system, const Budget *budget, Stop *stop) {
    if (bound_is_by_theorem(system))
        return alphabet_function(system->alphabet)->known_class;
    if (!system->table || !pair_table_is_idempotent(system->table))
        return CLASS_OTHER;
    TripleScan scan = triples_scan(system->table, budget);
    if (stop)
        *stop = scan.stop;
    return triples_identity(&scan);
}

bool bound_check(ClassIdentity identity, size_t p, uint64_t steps, GError **error) {
    if (identity == CLASS_OTHER || (steps <= bound_of_class(identity, p) && steps != UINT64_MAX))
        return true;
    return fail(
        error, ERROR_INTERNAL,
        "INTERNAL ERROR: a sequence from a word of length %zu exceeds the proved bound of %" PRIu64
        " steps. Do not use this result; please report the command as a bug",
        p, bound_of_class(identity, p));
}

json_t *class_certificate(const System *system, ClassIdentity identity) {
    const PairFunction *function = alphabet_function(system->alphabet);
    json_t *class =
        identity ? json_pack("[ii]", identity == CLASS_4_3 ? 4 : 3, identity == CLASS_3_4 ? 4 : 3)
                 : NULL;
    if (function && function->known_from &&
        (!identity || (bound_is_by_theorem(system) && function->letter_count > SCANNED_LETTERS)))
        return json_pack("{ss ss so*}", "kind", "family-theorem", "theorem", function->known_from,
                         "class", class);
    return json_pack("{ss so}", "kind", "class", "class", class);
}
