// Words as papers and other programs write them. Symbols and numbers become letters here; a run of
// plain names still goes to the speller, and brackets and powers to the expander.
#ifndef QRW_SYSTEMS_TEXT_FORMULA_H
#define QRW_SYSTEMS_TEXT_FORMULA_H

#include "systems/text/generators.h"
#include "systems/text/speller.h"

typedef struct {
    const Generators *generators;
    Speller *speller;
    bool as_element; // only the product matters, so generators may run together
    bool as_list;    // a Tietze list of numbers
    bool stops_at_bar;
} FormulaOptions;

typedef struct {
    bool has_notation;  // something that plain names and powers do not explain
    bool could_be_one;  // two symbols touched that together name one letter
    const char *at_bar; // where the reading stopped, if it did at a bar
} FormulaReport;

// Whether the text is meant as a Tietze list, in a system that has them.
bool tietze_is_list(Numbering numbering, Range text);

// Reads `text` with the limits of `plain`, an expander of the options' speller.
MUST_USE bool formula_read(Expander *plain, FormulaOptions options, Range text, Word *word,
                           FormulaReport *report, GError **error);

#endif
