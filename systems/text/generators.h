// A system's letters as the literature knows them: numbered generators, their products, and Delta.
// All of it is read off the names and the rules, so a file behaves as the family that it came from.
#ifndef QRW_SYSTEMS_TEXT_GENERATORS_H
#define QRW_SYSTEMS_TEXT_GENERATORS_H

#include "engine/core/system.h"
#include "systems/text/symbol.h"

typedef enum {
    NUMBERING_NONE,
    NUMBERING_ARTIN,   // s1, s2, ...
    NUMBERING_DUAL,    // a1_2, a2_3, ...
    NUMBERING_PLACTIC, // c1, c2, ...
    NUMBERING_PLAIN,   // a1, a2, ...
} Numbering;

typedef struct {
    System *system;
    Numbering numbering;
    Letter delta;            // or NO_LETTER
    bool names_are_products; // each name is a word in the generators that equals its letter
    bool names_hold_signs;   // so that no sign can be taken for notation
} Generators;

Numbering numbering_of(const System *system);
Generators generators_of(System *system);

// The generator of that number, counted from 1, or NO_LETTER.
Letter generators_at(const Generators *generators, uint64_t number);

typedef struct {
    Letter letter;   // NO_LETTER if the symbol means none
    bool inverse;    // it is a capital
    bool alphabetic; // it is one of a, b, c, ... for the generators 1, 2, 3, ...
} Meaning;

Meaning generators_find(const Generators *generators, const Symbol *symbol);

// The one letter that the rules make of a word, if they do so from its right end; or NO_LETTER.
Letter generators_multiply(const Generators *generators, Span word);

#endif
