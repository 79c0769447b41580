// A match bound B for all words. With right sides of at most K letters, let a letter of height h
// weigh 1 + K + ... + K^(B - h - 1), and nothing at height B. Every step then lowers the weight.
#include "tools/checker/certificates/heights.h"

static bool check_match_bound(const Audit *audit, const json_t *certificate, Theorem *theorem) {
    const Plain *system = audit->system;
    g_autofree bool *unbounded = g_new0(bool, system->rule_count + 1);
    HeightClaim claim = {system->rules, system->rule_count, system->letter_count, true};
    if (!heights_check(audit, &claim, certificate, unbounded))
        return false;
    size_t longest = 0;
    for (size_t i = 0; i < system->rule_count; i++) {
        if (unbounded[i])
            return reject(audit->fault, "rule %zu applies at the height of \"bound\"", i + 1);
        longest = MAX(longest, system->rules[i].right.length);
    }
    for (size_t k = 0; k <= MOST_DEGREE; k++)
        mpq_set_ui(theorem->bound[k], 0, 1);
    mpz_ptr weight = mpq_numref(theorem->bound[1]);
    for (json_int_t i = 0; i < json_integer_value(json_object_get(certificate, "bound")); i++) {
        mpz_mul_ui(weight, weight, longest);
        mpz_add_ui(weight, weight, 1);
    }
    return theorem->has_bound = true;
}

const CertificateKind KIND_MATCH_BOUND = {"match-bound", check_match_bound};
