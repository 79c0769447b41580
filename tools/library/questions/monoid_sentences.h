// What the questions about elements of the monoid say in common.
#ifndef QRW_TOOLS_LIBRARY_QUESTIONS_MONOID_SENTENCES_H
#define QRW_TOOLS_LIBRARY_QUESTIONS_MONOID_SENTENCES_H

#include "engine/facts/hypotheses.h"
#include "engine/monoid/sweeps.h"
#include "tools/library/answer/answer.h"

// A normal word in full, with bars between its letters. It lives as long as the answer.
const char *monoid_spell_form(Answer *answer, const System *whole, Span form);

// An element of the group, as a power of Delta and the rest. Sets the keys of all but the rest.
void monoid_say_delta_form(Answer *answer, const System *whole, const Factored *form);

// Sets the keys that `check` has for these hypotheses, with their certificates.
void monoid_set_hypotheses(Answer *answer, const Hypotheses *hypotheses);

#endif
