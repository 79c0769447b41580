// Normal forms as text, for tests that compare a system with its monoid.
#ifndef QRW_TESTS_SUPPORT_NORMAL_TEXT_H
#define QRW_TESTS_SUPPORT_NORMAL_TEXT_H

#include "engine/core/system.h"

// The names in the normal form of a word, which must have exactly one, with a space between them.
// A negative power of Delta is spelled "(NAME)^-k". Release it with g_free.
char *normal_text(System *system, const char *word);

void assert_normal_text(System *system, const char *word, const char *expected);

#endif
