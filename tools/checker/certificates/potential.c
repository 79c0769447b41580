#include "tools/checker/certificates/certificate.h"

static bool check(const Audit *audit, const json_t *certificate, Theorem *theorem) {
    (void)certificate, (void)theorem;
    return reject(audit->fault, "this kind of certificate cannot be checked yet");
}

const CertificateKind KIND_POTENTIAL = {"potential", check};
