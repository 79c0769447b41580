// Systems and words for tests. A test spells a word as text, with 'a' for letter 0, 'b' for 1, ...
#ifndef QRW_TESTS_SUPPORT_SYSTEMS_H
#define QRW_TESTS_SUPPORT_SYSTEMS_H

#include "engine/base/rng.h"
#include "engine/core/system.h"

typedef enum {
    KIND_IDEMPOTENT, // a map F with F F = F
    KIND_MAP,        // any map on pairs, so often with cycles
    KIND_SHORTENING, // pairs to two letters or fewer
    KIND_REPEATED,   // pairs to pairs, with repeated left sides and identity rules
    KIND_GENERAL,    // sides of any lengths, never lengthening
    KIND_LENGTHENING,
    KIND_COUNT
} SystemKind;

// On two to four letters.
System *random_system(Rng *rng, SystemKind kind);
// An idempotent map whose class is exactly `identity`.
System *random_system_of_class(Rng *rng, ClassIdentity identity);
// From rules such as "ab>ba,aa>".
System *system_from_text(unsigned letter_count, const char *rules);
// A built-in system as it comes, which may be on demand, and one that is listed.
System *built_in(const char *name);
System *built_in_listed(const char *name);

// Release these texts with g_free.
char *random_text(Rng *rng, size_t letter_count, size_t length);
char *text_of(Span word);
// Release it with word_clear.
Word word_of(const char *text);
void assert_word_is(const Word *word, const char *text);

#endif
