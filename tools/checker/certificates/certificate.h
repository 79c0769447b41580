// A certificate proves statements about a system, whatever the result that holds it says. A kind of
// certificate is one file that defines a CertificateKind, and one row in certificate.c.
// docs/reference/certificates.md defines each kind, with its proof.
#ifndef QRW_TOOLS_CHECKER_CERTIFICATES_CERTIFICATE_H
#define QRW_TOOLS_CHECKER_CERTIFICATES_CERTIFICATE_H

#include "tools/checker/certificates/consequences.h"

enum {
    MOST_DEGREE = 32,
    // F_212 = F_2121 = F_1212, and its mirror image. Together they are class (3,3).
    IDENTITY_4_3 = 1,
    IDENTITY_3_4 = 2
};

// What has been proved. Zero says nothing.
typedef struct {
    bool terminates, confluent;
    bool normalises; // every word reaches a normal word
    unsigned identities;
    bool cancels,
        fails_to_cancel; // on the left, in the monoid where a declared neutral letter is 1
    bool is_cited;       // it rests on a theorem about a built-in family
    // No sequence from a word of p letters has more steps than the sum of bound[k] p^k, for p >= 1.
    bool has_bound;
    mpq_t bound[MOST_DEGREE + 1];
    // For some c > 0 and every large p, some word of p letters starts c p^lower_degree steps.
    unsigned lower_degree;
    Consequences consequences; // of the rules, read as relations
} Theorem;

void theorem_init(Theorem *theorem);
void theorem_clear(Theorem *theorem);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Theorem, theorem_clear)

typedef struct {
    const Plain *system;
    Allowance *allowance; // a long check asks it for time, and for room before it allocates
    GError **fault;
    unsigned depth; // of certificates within certificates
} Audit;

typedef struct {
    const char *name;
    // Returns false with the cause in the audit's fault, or else because the allowance has halted.
    bool (*check)(const Audit *audit, const json_t *certificate, Theorem *theorem);
} CertificateKind;

// By its "kind". One certificate may hold another, and call this for it.
bool certificate_check(const Audit *audit, const json_t *certificate, Theorem *theorem);

// Whether the rules must be listed for it.
bool certificate_needs_list(const json_t *certificate);

// The least numbers of moves of 1212... and of 2121... that take every word of three letters to one
// normal word. Fails unless the rules are those of an idempotent map on pairs for which they exist.
// With `may_pad`, rules may shorten words, and are padded with a new neutral letter.
bool class_find(const Audit *audit, bool may_pad, unsigned lengths[2]);

// Those that a normalisation of that class obeys.
unsigned class_identities(int64_t left, int64_t right);

#endif
