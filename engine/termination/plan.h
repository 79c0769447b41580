// Which techniques the prover tries on which problems, and how much of its work each gets.
#ifndef QRW_ENGINE_TERMINATION_PLAN_H
#define QRW_ENGINE_TERMINATION_PLAN_H

#include "engine/termination/technique.h"

// What is known of a problem from the way that it was reached.
typedef enum {
    TRAIT_PLAIN = 1 << 0, // it has no pairs
    TRAIT_PAIRS = 1 << 1,
    TRAIT_TILED = 1 << 2,
    TRAIT_STRIPPED = 1 << 3,
    TRAIT_FOR_CPF = 1 << 4, // its proof must be one that CPF can state
    // These hold only until the next step.
    TRAIT_JUST_MIRRORED = 1 << 5,
    TRAIT_JUST_TILED = 1 << 6,
    TRAIT_JUST_SPARSE = 1 << 7, // by sparse tiling, which only pays if weights then remove rules
    PASSING_TRAITS = TRAIT_JUST_MIRRORED | TRAIT_JUST_TILED | TRAIT_JUST_SPARSE
} Trait;

// Attempts are made in the order of their work, times the `delay` of their method, times the
// `results_delay` of each step on the way to their problem.
typedef struct {
    const Technique *technique;
    unsigned size;
    unsigned unless; // traits that rule it out
    int64_t first_work;
    double delay;
    // 0 if its results are simpler, so that they replace the problem. Otherwise they are one
    // alternative among others.
    double results_delay;
    unsigned gives; // traits of its results
} Method;

// Ends with one that has no technique.
extern const Method PLAN[];

#endif
