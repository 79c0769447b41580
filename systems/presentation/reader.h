// The syntax <a, b | aba = bab>, and lists of words over its generators.
#ifndef QRW_SYSTEMS_PRESENTATION_READER_H
#define QRW_SYSTEMS_PRESENTATION_READER_H

#include "engine/core/system.h"
#include "systems/text/source.h"

enum {
    MOST_GENERATORS = 255,
    // In all, with powers expanded.
    MOST_RELATION_LETTERS = 20000,
    MOST_FAMILY_LETTERS = 4000000
};

typedef struct {
    Alphabet *generators;
    Rules *relations; // the two sides of each differ
    GPtrArray *notes; // sentences on how the relators of a group were read
} Presentation;

// Reads a monoid in which no word equals 1, and a group's relators as relations of such a monoid.
// `presentation` starts zeroed, and must be cleared even after a failure.
MUST_USE bool presentation_read(Presentation *presentation, const Source *source, GError **error);
void presentation_clear(Presentation *presentation);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Presentation, presentation_clear)

// Reads any monoid or group, with its relations for rules. If the text does not say which it is,
// the system's `read_as` does.
MUST_USE System *presentation_read_system(const Source *source, GError **error);

// An array of Word, from words that commas or line ends keep apart.
MUST_USE GArray *presentation_read_words(const Presentation *presentation, const Source *source,
                                         GError **error);

#endif
