// A finite machine that takes a normal word w to a normal word T_s(w) which s w reaches, for every
// letter s. It keeps a window of letters, and lets the first out once no later input can change it.
#ifndef QRW_ENGINE_CLASS_TRANSDUCER_H
#define QRW_ENGINE_CLASS_TRANSDUCER_H

#include "engine/base/truth.h"
#include "engine/class/normal_forms.h"
#include "engine/class/word_tree.h"
#include "engine/core/certificate.h"

// A map F, or its mirror image, in which every word is read from right to left.
typedef struct {
    const PairTable *table;
    bool is_mirrored;
} SidedMap;

static inline Pair sided_image(SidedMap map, Letter s, Letter t) {
    if (!map.is_mirrored)
        return pair_image(map.table, s, t);
    Pair image = pair_image(map.table, t, s);
    return (Pair){image.second, image.first};
}

// Replaces a word with a normal word that it reaches, and says whether there is one. `positions`
// may be NULL, and gets those of the steps, counted from 1.
Truth sided_normalise(SidedMap map, Word *word, json_t *positions, Work *work);

// States are numbered from 0, and T_s starts in state s.
typedef struct Transducer Transducer;

// NULL if the windows grow too wide or too many, or if one has no normal form: that is `defect`.
Transducer *transducer_new(SidedMap map, Work *work, Defect *defect);
void transducer_free(Transducer *transducer);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Transducer, transducer_free)

SidedMap transducer_map(const Transducer *transducer);

// Whether the input stays normal with this letter.
bool transducer_takes(const Transducer *transducer, uint32_t state, Letter letter);

// Appends what is let out, and returns the next state. NO_LETTER ends the input.
uint32_t transducer_step(const Transducer *transducer, uint32_t state, Letter letter, Word *output);

// Applies T_s in place to a letter s that a normal word follows.
void transducer_apply(const Transducer *transducer, Letter *letters, size_t length, Word *scratch);

// The "states" of a certificate.
json_t *transducer_states(const Transducer *transducer, const System *system);

// A search that compares two outputs keeps what one of them is ahead by. This drops their common
// start, appends the rest to `key`, and says whether they can still become equal.
bool outputs_pack(const Word outputs[2], Word *key);
void outputs_unpack(Span packed, Word outputs[2]);

#endif
