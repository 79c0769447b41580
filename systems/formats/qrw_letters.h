// The letters of a .qrw file: declared, or else found in its rules.
#ifndef QRW_SYSTEMS_FORMATS_QRW_LETTERS_H
#define QRW_SYSTEMS_FORMATS_QRW_LETTERS_H

#include "engine/core/rules.h"
#include "systems/formats/qrw_outline.h"
#include "systems/text/speller.h"

typedef struct {
    const Outline *outline;
    Alphabet *alphabet;
    Expander sides; // reads the sides of the rules

    bool separated; // where letters are inferred: each token is one
    bool indices;   // or else: digits belong to the letter before them
    Speller *speller;
    GString *plain;
} Lettering;

// Empties the right sides that name the empty word.
// The lettering must stay where it is, and be cleared even after a failure.
bool lettering_start(Lettering *lettering, Outline *outline, GError **error);
void lettering_clear(Lettering *lettering);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Lettering, lettering_clear)

// The last check of the letters, once the rules of the outline are read.
bool lettering_confirm(const Lettering *lettering, const Rules *rules, GError **error);

// The letter of that name, added if it is new; NO_LETTER after an error.
Letter lettering_intern(Lettering *lettering, Range name, GError **error);

#endif
