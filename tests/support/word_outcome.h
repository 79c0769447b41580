// What the word reader makes of a text, for comparing.
#ifndef QRW_TESTS_SUPPORT_WORD_OUTCOME_H
#define QRW_TESTS_SUPPORT_WORD_OUTCOME_H

#include "systems/text/word_reader.h"

// The letters, with a minus before an inverse and " !" for each warning; or else the error.
char *word_outcome(System *system, const char *text, bool as_element);

#endif
