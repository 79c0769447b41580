// Finds letters by name for a reader. It remembers each short text that it was asked about, so a
// letter of a long word costs one probe, even where names have to be parsed.
#ifndef QRW_SYSTEMS_TEXT_LEXICON_H
#define QRW_SYSTEMS_TEXT_LEXICON_H

#include "engine/core/alphabet.h"
#include "systems/text/range.h"

typedef struct Lexicon Lexicon;

// A listed alphabet must not grow while the lexicon is in use.
Lexicon *lexicon_new(Alphabet *alphabet);
void lexicon_free(Lexicon *lexicon);

// NO_LETTER if there is none of that name.
Letter lexicon_find(Lexicon *lexicon, Range name);

// The same in the alphabet of a function, and quicker where `name` is seldom one. Its first `known`
// bytes are a name.
Letter lexicon_find_longer(Lexicon *lexicon, Range name, size_t known);

// How many new letters an open alphabet may take in. Past that, the lexicon is full, and no longer
// finds every name.
size_t lexicon_capacity(const Lexicon *lexicon);
bool lexicon_is_full(const Lexicon *lexicon);

#endif
