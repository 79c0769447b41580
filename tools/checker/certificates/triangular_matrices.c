// Upper triangular natural matrices, under which every rule lowers the top right entry. That entry
// then bounds the steps from a word. docs/reference/certificates.md derives the polynomial.
#include "tools/checker/termination/matrices.h"

// The rule's sides with each letter replaced by its place in "letters".
static bool check_rule(Matrices *matrices, const uint32_t *places, size_t index) {
    const Audit *audit = matrices->audit;
    const PlainRule *rule = &audit->system->rules[index];
    const size_t cut = rule->left.length;
    g_autofree uint32_t *letters = g_new(uint32_t, cut + rule->right.length + 1);
    for (size_t i = 0; i < cut + rule->right.length; i++)
        letters[i] = places[i < cut ? rule->left.letters[i] : rule->right.letters[i - cut]] - 1;
    const Descent descent = matrices_compare(
        matrices, &(PlainRule){{letters, cut}, {letters + cut, rule->right.length}});
    return allowance_has_time(audit->allowance) &&
           (descent == RULE_FALLS || reject(audit->fault, "rule %zu does not fall", index + 1));
}

static bool find_greatest(const Matrices *matrices, size_t count, Square *greatest) {
    for (size_t letter = 0; letter < count; letter++)
        for (size_t i = 0; i < matrices->dimension; i++)
            for (size_t j = 0; j < matrices->dimension; j++) {
                const int64_t entry = matrices->letters[letter].at[i][j];
                if ((i >= j && entry > (i == j)) || (i + j == 0 && !entry))
                    return reject(matrices->audit->fault,
                                  "matrix %zu is not upper triangular, with a diagonal of 0 and 1 "
                                  "that starts with 1",
                                  letter + 1);
                greatest->at[i][j] = MAX(greatest->at[i][j], entry);
            }
    return true;
}

// The sum of weights[k] C(p, k), by Horner's rule: times (p - k) / (k + 1), plus the next weight.
static void set_polynomial(mpq_t *bound, mpz_t *weights, size_t count) {
    mpq_t term;
    mpq_init(term);
    for (size_t power = 0; power <= MOST_DEGREE; power++)
        mpq_set_ui(bound[power], 0, 1);
    for (size_t k = count; k--;) {
        for (size_t power = count; power--;) {
            mpq_set_si(term, -(long)k, 1);
            mpq_mul(bound[power], bound[power], term);
            if (power)
                mpq_add(bound[power], bound[power], bound[power - 1]);
            mpq_set_ui(term, k + 1, 1);
            mpq_div(bound[power], bound[power], term);
        }
        mpq_set_z(term, weights[k]);
        mpq_add(bound[0], bound[0], term);
    }
    mpq_clear(term);
}

static void find_bound(const Square *greatest, size_t size, Theorem *theorem) {
    // The weight of the paths from index 0, by their end and their later indices with diagonal 1.
    mpz_t paths[MOST_DIMENSION][MOST_DIMENSION];
    for (size_t to = 0; to < size; to++) {
        for (size_t k = 0; k < size; k++)
            mpz_init_set_ui(paths[to][k], to + k == 0);
        for (size_t from = 0; from < to; from++)
            for (size_t k = 0; k <= from; k++)
                mpz_addmul_ui(paths[to][k + (size_t)greatest->at[to][to]], paths[from][k],
                              (unsigned long)greatest->at[from][to]);
    }
    set_polynomial(theorem->bound, paths[size - 1], size);
    for (size_t i = 0; i < size * size; i++)
        mpz_clear(paths[i / size][i % size]);
    theorem->has_bound = theorem->terminates = true;
}

static bool check(const Audit *audit, const json_t *certificate, Theorem *theorem) {
    const Plain *system = audit->system;
    g_autoptr(GArray) listed = g_array_new(FALSE, FALSE, sizeof(uint32_t));
    g_auto(Matrices) matrices = {.audit = audit};
    Square greatest = {0};
    if (!plain_read_word(system, json_object_get(certificate, "letters"), listed, audit->fault) ||
        !matrices_read(&matrices, json_object_get(certificate, "matrices"), listed->len) ||
        !find_greatest(&matrices, listed->len, &greatest))
        return false;
    g_autofree uint32_t *places = g_new0(uint32_t, system->letter_count + 1); // from 1
    for (uint32_t i = 0; i < listed->len; i++)
        places[g_array_index(listed, uint32_t, i)] = i + 1;
    for (uint32_t letter = 0; letter < system->letter_count; letter++)
        if (!places[letter])
            return reject(audit->fault, "\"letters\" lacks %s",
                          quote_text(plain_name(system, letter)).text);
    for (size_t i = 0; i < system->rule_count; i++)
        if (!check_rule(&matrices, places, i))
            return false;
    find_bound(&greatest, matrices.dimension, theorem);
    return true;
}

const CertificateKind KIND_TRIANGULAR_MATRICES = {"triangular-matrices", check};
