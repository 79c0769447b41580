// From the tokens of a source to the letters of a given alphabet.
#ifndef QRW_SYSTEMS_TEXT_SPELLER_H
#define QRW_SYSTEMS_TEXT_SPELLER_H

#include "systems/text/expander.h"
#include "systems/text/splitter.h"

typedef struct Speller Speller;

// A listed alphabet must not grow while the speller is in use.
Speller *speller_new(Alphabet *alphabet, const Source *source);
void speller_free(Speller *speller);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Speller, speller_free)

// Reads words over the speller's alphabet, for as long as the speller lives.
Expander speller_expander(Speller *speller, size_t most_letters);

Splitter *speller_splitter(const Speller *speller);

// The end of a message about an unknown letter: "; the letters are a b". Release it with g_free.
char *speller_describe_letters(const Alphabet *alphabet);

#endif
