// A technique takes a problem and gives smaller ones, whose proofs together prove it. Each is one
// file under techniques/, and has its counterpart in the checker.
#ifndef QRW_ENGINE_TERMINATION_TECHNIQUE_H
#define QRW_ENGINE_TERMINATION_TECHNIQUE_H

#include "engine/base/budget.h"
#include "engine/core/certificate.h"
#include "engine/termination/problem.h"

// One try. It may run on any thread, and its result depends on the problem, the size and the work
// alone, unless the budget ends it.
typedef struct {
    const Problem *problem;
    unsigned size; // what the technique says, such as the dimension of matrices
    // Counted, not timed; a unit is about a microsecond. The technique takes off what it uses, and
    // gives up soon after none is left. If some is left, more would not have helped.
    int64_t work;
    const Budget *budget; // to be checked about every millisecond; its memory is a limit too
} Attempt;

typedef struct Technique Technique;

typedef struct {
    const Technique *technique;
    const Problem *problem;
    GPtrArray *results; // of Problem, which it owns; solved ones may be among them
    json_t *evidence;   // an object: what the checker needs to derive the results, in their order
} ProofStep;

struct Technique {
    const char *name; // in certificates
    // NULL if it does not apply, or makes no progress.
    ProofStep *(*apply)(Attempt *attempt);
    // Appends lines that tell a person what was done and why it is sound. Whoever shows the proof
    // adds the problems that remain.
    void (*explain)(const ProofStep *step, GString *out);
};

// Takes over `evidence`, and has no results yet.
ProofStep *proof_step_new(const Technique *technique, const Problem *problem, json_t *evidence);
void proof_step_free(ProofStep *step);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(ProofStep, proof_step_free)

// Each step takes the first problem that is still open, and puts its unsolved results in its place.
typedef struct {
    Problem *problem;
    GPtrArray *steps; // of ProofStep
} Proof;

Proof *proof_new(const System *system);
void proof_free(Proof *proof);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Proof, proof_free)

json_t *proof_certificate(const Proof *proof);

#endif
