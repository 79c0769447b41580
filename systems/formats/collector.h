// Gathers the letters and rules that a reader of the competition's formats finds, within the
// limits.
#ifndef QRW_SYSTEMS_FORMATS_COLLECTOR_H
#define QRW_SYSTEMS_FORMATS_COLLECTOR_H

#include "engine/core/system.h"
#include "systems/text/range.h"
#include "systems/text/source.h"

typedef struct {
    Alphabet *alphabet;
    Rules *rules;
    Word sides[2]; // of the rule being read
    char past_limit[80];
} Collector;

Collector collector_new(void);

// These three return what is wrong, for the caller to give a place, or NULL.

// A name must read back as a word.
const char *collector_check_name(Range name);

// Declares a letter, and appends it to `side` unless that is NULL.
const char *collector_letter(Collector *collector, Range name, Word *side);
const char *collector_end_rule(Collector *collector);

// Numbers the letters as `first` lists them. The others follow, in their present order.
void collector_reorder(Collector *collector, Span first);

// Releases the collector. Fails with a `fault` that stands `at`, or if there is no letter.
MUST_USE System *collector_finish(Collector *collector, const Source *source, const char *fault,
                                  const char *at, GError **error);

extern const char RELATIVE_RULES_REFUSED[], NOT_UNARY[];

#endif
