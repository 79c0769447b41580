// Normal forms by delta_p or its mirror, where a domino rule holds.
#ifndef QRW_ENGINE_MONOID_SWEEPS_H
#define QRW_ENGINE_MONOID_SWEEPS_H

#include "engine/base/budget.h"
#include "engine/core/system.h"

typedef struct {
    System *system;
    ClassIdentity identity; // not CLASS_OTHER
    Letter dropped;         // the neutral letter to leave out, or NO_LETTER
    const Budget *budget;
} Sweeps;

// Delta^power times `rest`, a normal word that holds no Delta. Without a Delta, just `rest`.
typedef struct {
    Letter delta; // or NO_LETTER
    int64_t power;
    Word rest;
} Factored;

// Sets `form`, to release with word_clear on `rest`, unless `stop` gets set. Fails if the word has
// inverses and the system is not that of a Garside monoid.
MUST_USE bool sweeps_normalise(const Sweeps *sweeps, Span word, Factored *form, Stop *stop,
                               GError **error);

// Moves the power of Delta into `rest`, as Deltas or their inverses.
void factored_spell_out(Factored *form);

// Replaces a word with its normal form, spelled out, unless `stop` is or gets set. Inverses are
// allowed only in a Garside monoid.
void sweeps_normalise_in_place(const Sweeps *sweeps, Word *word, Stop *stop);

bool span_has_inverses(Span word);

#endif
