// A word as a list of the numbers of its generators, with a minus for an inverse: [1,-2], {1,-2},
// (1, -2), < 1 -2 >. A plactic word may also be a row of digits.
#ifndef QRW_SYSTEMS_TEXT_TIETZE_H
#define QRW_SYSTEMS_TEXT_TIETZE_H

#include "systems/text/expander.h"
#include "systems/text/generators.h"

// Whether the text is meant as such a list, in a system that has them.
bool tietze_is_list(Numbering numbering, Range text);

// The next token of a list, after any white space.
Token tietze_take(Range *text);

// Appends the letters of a number. `listed` says that it stands in brackets.
bool tietze_spell(const Generators *generators, const Expander *expander, Range token, bool listed,
                  Word *letters, GError **error);

#endif
