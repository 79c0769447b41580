// Letters that are run together, where no list names them.
#ifndef QRW_SYSTEMS_FORMATS_QRW_CHARACTERS_H
#define QRW_SYSTEMS_FORMATS_QRW_CHARACTERS_H

#include "systems/formats/qrw_outline.h"

// Takes one character or TeX command, with its accents, primes and subscript. With `indices`, it
// takes the digits after it too, unless it is a digit itself.
Range characters_take_letter(Range *run, bool indices);

// Finds out whether digits are indices, as in `s2s1 -> s1s2`, or letters, as in `a0 -> 0a`. Fails
// if they may be either.
bool characters_have_indices(const Outline *outline, bool *indices, GError **error);

#endif
