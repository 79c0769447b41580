#include "tools/checker/certificates/certificate.h"

#define EACH_KIND(ROW)                                                                             \
    ROW(KIND_CLASS)                                                                                \
    ROW(KIND_FAMILY_THEOREM)                                                                       \
    ROW(KIND_TRANSDUCER)                                                                           \
    ROW(KIND_CANCELLATION)                                                                         \
    ROW(KIND_POTENTIAL)                                                                            \
    ROW(KIND_MATCH_BOUND)                                                                          \
    ROW(KIND_TRIANGULAR_MATRICES)                                                                  \
    ROW(KIND_WORD_FAMILY)                                                                          \
    ROW(KIND_TERMINATION)                                                                          \
    ROW(KIND_ORDER)                                                                                \
    ROW(KIND_CRITICAL_PAIRS)                                                                       \
    ROW(KIND_NO_OVERLAPS)                                                                          \
    ROW(KIND_DERIVATION)                                                                           \
    ROW(KIND_COMPLETION)

#define DECLARE(kind) extern const CertificateKind kind;
#define ADDRESS(kind) &(kind),
EACH_KIND(DECLARE)
static const CertificateKind *const KINDS[] = {EACH_KIND(ADDRESS)};

enum {
    MOST_DEPTH = 8
};

void theorem_init(Theorem *theorem) {
    *theorem = (Theorem){0};
    for (size_t k = 0; k <= MOST_DEGREE; k++)
        mpq_init(theorem->bound[k]);
}

void theorem_clear(Theorem *theorem) {
    consequences_clear(&theorem->consequences);
    for (size_t k = 0; k <= MOST_DEGREE; k++)
        mpq_clear(theorem->bound[k]);
}

static const CertificateKind *kind_of(const json_t *certificate) {
    const char *name = json_string_value(json_object_get(certificate, "kind"));
    for (size_t i = 0; i < G_N_ELEMENTS(KINDS); i++)
        if (!g_strcmp0(name, KINDS[i]->name))
            return KINDS[i];
    return NULL;
}

bool certificate_needs_list(const json_t *certificate) {
    return kind_of(certificate) && kind_of(certificate) != &KIND_FAMILY_THEOREM;
}

bool certificate_check(const Audit *audit, const json_t *certificate, Theorem *theorem) {
    const CertificateKind *kind = kind_of(certificate);
    if (!kind)
        return reject(audit->fault, "\"kind\" is %s, which is no known kind of certificate",
                      quote(json_object_get(certificate, "kind")).text);
    if (audit->depth == MOST_DEPTH)
        return reject(audit->fault, "certificates are nested more than %d deep", MOST_DEPTH);
    Audit inner = *audit;
    inner.depth++;
    if (!kind->check(&inner, certificate, theorem))
        return false;
    // A bound on every sequence ends them all, and a sequence ends on a normal word.
    theorem->terminates |= theorem->has_bound;
    theorem->normalises |= theorem->terminates;
    return true;
}
