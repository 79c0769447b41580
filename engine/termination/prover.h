// The search for a proof of termination: the attempts of plan.h, with rising work. They count one
// after another in a fixed order. Further threads only make the next ones ahead of their turn, so
// the proof does not depend on them.
#ifndef QRW_ENGINE_TERMINATION_PROVER_H
#define QRW_ENGINE_TERMINATION_PROVER_H

#include "engine/termination/technique.h"

typedef struct Prover Prover;

// For a listed system. All its attempts together get `most_work`, in the units of Attempt.
Prover *prover_new(const System *system, bool for_cpf, int64_t most_work, const Budget *budget);
void prover_free(Prover *prover);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Prover, prover_free)

// Goes on until about `work` is used, counting from its start. Returns the proof, once, or NULL.
Proof *prover_search(Prover *prover, int64_t work);

// Whether going on could still give a proof.
bool prover_is_open(const Prover *prover);

#endif
