#include "tools/checker/proved_claims.h"

#include "tools/checker/structure_claims.h"

static char *if_proved(bool is_proved, const char *claim, const Audit *audit) {
    if (!is_proved)
        reject(audit->fault, "the certificate does not prove %s", claim);
    return is_proved ? g_strdup(claim) : NULL;
}

// `bound` names one of the two bounds of the survey, or is no string.
static bool check_survey_bound(const json_t *bound, const Theorem *theorem, const Audit *audit) {
    bool holds = !g_strcmp0(json_string_value(bound), "quadratic")
                     ? theorem->identities == (IDENTITY_4_3 | IDENTITY_3_4)
                     : theorem->identities || !json_is_string(bound);
    return holds ||
           reject(audit->fault, "the certificate does not prove the bound %s", quote(bound).text);
}

// A family's theorem bounds the class from above, where it gives one.
static bool check_cited_class(const json_t *class, const Theorem *theorem, const Audit *audit) {
    unsigned stated = class_identities(json_integer_value(json_array_get(class, 0)),
                                       json_integer_value(json_array_get(class, 1)));
    return !json_is_array(class) || !(stated & ~theorem->identities) ||
           reject(audit->fault, "the theorem does not give the class %s", quote(class).text);
}

static bool check_least_class(const json_t *class, const unsigned least[2], const Audit *audit) {
    json_auto_t *found = json_pack("[ii]", (int)least[0], (int)least[1]);
    return !class || json_is_null(class) || json_equal(class, found) ||
           reject(audit->fault, "the class is (%u,%u), not %s", least[0], least[1],
                  quote(class).text);
}

char *follows_normalisation(const Place *holder, const Theorem *theorem, const Audit *audit) {
    const json_t *class = place_member(holder, "class"),
                 *at_most = place_member(holder, "class_at_most");
    if (!theorem->confluent || !theorem->normalises)
        return if_proved(false, "that every word has one normal form", audit);
    if (theorem->is_cited)
        return check_cited_class(class, theorem, audit) &&
                       check_cited_class(at_most, theorem, audit) &&
                       check_identity_claims(holder, theorem->identities, false, audit->fault)
                   ? g_strdup("a normalisation")
                   : NULL;
    unsigned least[2];
    if (!class_find(audit, false, least) || !check_least_class(class, least, audit))
        return NULL;
    if (json_is_array(at_most) && (json_integer_value(json_array_get(at_most, 0)) < least[0] ||
                                   json_integer_value(json_array_get(at_most, 1)) < least[1]))
        return if_proved(false, "the class under \"class_at_most\"", audit);
    const unsigned identities = class_identities(least[0], least[1]);
    return check_identity_claims(holder, identities, true, audit->fault) &&
                   check_garside_claims(holder, identities, audit)
               ? g_strdup_printf("a normalisation of class (%u,%u)", least[0], least[1])
               : NULL;
}

char *follows_termination(const Place *holder, const Theorem *theorem, const Audit *audit) {
    bool is_check = !g_strcmp0(holder->question, "check");
    return !is_check || check_survey_bound(place_member(holder, "bound"), theorem, audit)
               ? if_proved(theorem->terminates, "termination", audit)
               : NULL;
}

// `growth` names the bound once, and `worst` in each row.
char *follows_class_bound(const Place *holder, const Theorem *theorem, const Audit *audit) {
    const json_t *rows = place_member(holder, "results");
    bool holds = check_survey_bound(place_member(holder, "class_bound"), theorem, audit);
    for (size_t i = 0; holds && i < json_array_size(rows); i++)
        holds = check_survey_bound(
            json_object_get(json_object_get(json_array_get(rows, i), "bounds"), "applies"), theorem,
            audit);
    return holds ? if_proved(theorem->identities, "the bound of its class", audit) : NULL;
}

char *follows_confluence(const Place *holder, const Theorem *theorem, const Audit *audit) {
    (void)holder;
    return if_proved(theorem->confluent, "confluence", audit);
}

char *follows_cancellation(const Place *holder, const Theorem *theorem, const Audit *audit) {
    return json_is_false(place_member(holder, "left_cancellative"))
               ? if_proved(theorem->fails_to_cancel, "that the monoid is not left-cancellative",
                           audit)
               : if_proved(theorem->cancels, "that the monoid is left-cancellative", audit);
}

// "tight" stands beside "upper" and "lower", and is held to them.
static bool check_tight(const Place *bounds, const Audit *audit) {
    const json_t *upper = json_object_get(place_member(bounds, "upper"), "degree"),
                 *lower = json_object_get(place_member(bounds, "lower"), "degree");
    bool is_constant = !lower && json_is_integer(upper) && !json_integer_value(upper);
    return !json_is_true(place_member(bounds, "tight")) || json_equal(upper, lower) ||
           is_constant ||
           reject(audit->fault, "\"tight\" is true, yet the degrees are %s and %s",
                  quote(lower).text, quote(upper).text);
}

// Whether `stated` is the bound at p, rounded down. JSON has null for a number past 2^53.
static bool is_bound_at(const json_t *stated, const Theorem *theorem, json_int_t p) {
    mpq_t sum, length;
    mpq_inits(sum, length, NULL);
    mpq_set_si(length, p, 1);
    for (size_t k = MOST_DEGREE + 1; k-- > 0;) {
        mpq_mul(sum, sum, length);
        mpq_add(sum, sum, theorem->bound[k]);
    }
    mpz_ptr steps = mpq_numref(sum);
    mpz_fdiv_q(steps, steps, mpq_denref(sum));
    bool agrees = json_is_integer(stated) ? !mpz_cmp_si(steps, json_integer_value(stated))
                                          : json_is_null(stated) && mpz_cmp_d(steps, 0x1p53) >= 0;
    mpq_clears(sum, length, NULL);
    return agrees;
}

// The rows of `worst` and `compare` give the value of the polynomial at their p.
static bool check_rows(const json_t *rows, const Theorem *theorem, const Audit *audit) {
    for (size_t i = 0; i < json_array_size(rows); i++) {
        const json_t *row = json_array_get(rows, i), *stated = json_object_get(row, "upper");
        json_int_t p = json_integer_value(json_object_get(row, "p"));
        bool is_empty = !p && json_is_integer(json_object_get(row, "p")); // no steps start there
        if (stated && !is_empty && (!p || !is_bound_at(stated, theorem, p)))
            return reject(audit->fault, "%s is not the bound at p = %" JSON_INTEGER_FORMAT,
                          quote(stated).text, p);
    }
    return true;
}

char *follows_upper_bound(const Place *holder, const Theorem *theorem, const Audit *audit) {
    const json_t *stated = place_member(holder, "bound");
    bool agrees = theorem->has_bound && json_array_size(stated) <= MOST_DEGREE + 1;
    int64_t degree = 0, stated_degree = 0;
    g_autoptr(GError) misread = NULL;
    mpq_t coefficient;
    mpq_init(coefficient);
    for (size_t k = 0; agrees && k <= MOST_DEGREE; k++) {
        mpq_set_ui(coefficient, 0, 1);
        agrees = (k >= json_array_size(stated) ||
                  read_rational(json_array_get(stated, k), coefficient, &misread)) &&
                 mpq_equal(coefficient, theorem->bound[k]);
        degree = mpq_sgn(coefficient) ? (int64_t)k : degree;
    }
    mpq_clear(coefficient);
    if (!agrees)
        return if_proved(false, "the polynomial under \"bound\"", audit);
    return read_integer(place_member(holder, "degree"), degree, degree, &stated_degree,
                        audit->fault) &&
                   check_tight(holder->parent, audit) &&
                   check_rows(place_member(holder->parent, "results"), theorem, audit)
               ? g_strdup_printf("an upper bound of degree %d", (int)degree)
               : NULL;
}

char *follows_lower_bound(const Place *holder, const Theorem *theorem, const Audit *audit) {
    int64_t degree = 0;
    return read_integer(place_member(holder, "degree"), 0, theorem->lower_degree, &degree,
                        audit->fault) &&
                   check_tight(holder->parent, audit)
               ? g_strdup_printf("a lower bound of degree %d", (int)degree)
               : NULL;
}
