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

ClassIdentity bound_find_class(System *system, const Budget *budget) {
    // Each step of R_e is one or more steps of R on the word padded with e.
    System *whole = system->unerased ? system->unerased : system;
    const PairFunction *function = alphabet_function(whole->alphabet);
    const double quickly_scanned = 64;
    if (function && function->known_class &&
        (function->known_class == CLASS_3_3 || function->letter_count > quickly_scanned))
        return function->known_class;
    if (!system_list(whole, budget->memory, NULL) || !whole->table)
        return CLASS_OTHER;
    PairTable *table = whole->table;
    if (!table->is_classified) {
        TripleScan scan =
            pair_table_is_idempotent(table) ? triples_scan(table, budget) : (TripleScan){0};
        table->identity = triples_identity(&scan);
        table->is_classified = !scan.stop;
    }
    return table->identity;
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
