// From a closure, which only names its parents, to the steps that it stands for.
#ifndef QRW_ENGINE_TERMINATION_CLOSURE_WITNESS_H
#define QRW_ENGINE_TERMINATION_CLOSURE_WITNESS_H

#include "engine/termination/closure_letters.h"
#include "engine/termination/closure_store.h"

// The steps from the left side of `loop` to a word that contains it. `lazy` is NULL unless the
// search put off letter rules.
Witness *closure_witness(const System *system, const ClosureStore *store, const LetterRules *lazy,
                         ClosureId loop);

#endif
