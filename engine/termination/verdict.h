// Whether every rewriting sequence ends, with a reason that a person can check.
#ifndef QRW_ENGINE_TERMINATION_VERDICT_H
#define QRW_ENGINE_TERMINATION_VERDICT_H

#include "engine/base/truth.h"
#include "engine/core/certificate.h"
#include "engine/termination/loops.h"
#include "engine/termination/ordering.h"
#include "engine/termination/technique.h"

typedef struct {
    Truth terminates;
    // For yes, one of:
    ClassIdentity identity;
    bool padded; // the class is that of the rules padded with a new neutral letter
    Ordering *ordering;
    Proof *proof;
    json_t *certificate; // of whichever it is
    // For no: a cycle or a loop, whose last word contains its first.
    Witness *witness;
    // Otherwise, what was ruled out:
    bool order_sought;
    size_t cycle_free_length; // no word this long or shorter is on a cycle
    uint64_t closures;        // none of which is a loop
    Stop stop;
} Verdict;

typedef enum {
    EFFORT_BRIEF, // a small, fixed amount of work, for questions about something else
    EFFORT_FULL,  // until the deadline, or without one a few seconds' worth of work
    EFFORT_COUNT
} Effort;

// What a search leaves out. Zero is nothing.
typedef struct {
    bool without_loops, without_proofs;
    bool for_cpf; // a YES has a `proof`, by techniques that CPF can state
} Means;

// For a listed system whose class does not settle it. Questions get it through facts_termination.
Verdict verdict_find(const System *system, Effort effort, Means means, const Budget *budget);

void verdict_clear(Verdict *verdict);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Verdict, verdict_clear)

// Whether the budget, rather than the effort, is why nothing more is known.
static inline bool verdict_is_cut_short(const Verdict *verdict) {
    return verdict->stop && verdict->stop != STOP_STEPS && verdict->stop != STOP_LENGTH;
}

#endif
