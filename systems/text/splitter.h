// Cuts a run of names into letters, and finds out whether it can be cut in one way only.
#ifndef QRW_SYSTEMS_TEXT_SPLITTER_H
#define QRW_SYSTEMS_TEXT_SPLITTER_H

#include "engine/core/alphabet.h"
#include "systems/text/range.h"

typedef struct Splitter Splitter;

typedef enum {
    SPLIT_NONE,
    SPLIT_UNIQUE,
    SPLIT_AMBIGUOUS,
} Split;

// A listed alphabet must not grow while the splitter is in use.
Splitter *splitter_new(Alphabet *alphabet);
void splitter_free(Splitter *splitter);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Splitter, splitter_free)

// Appends a reading of `run`, if there is one. `*reached` is the length in bytes of the longest
// start of `run` that has a reading.
Split splitter_split(Splitter *splitter, Range run, Word *letters, size_t *reached);

// For an ambiguous run: "'x' or 'y'", two readings from where they part. Release it with g_free.
char *splitter_show_readings(Splitter *splitter, Range run);

#endif
