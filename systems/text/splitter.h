// Cuts a run of names into letters, and finds out whether it can be cut in one way only. Time and
// memory are linear in the length of the run.
#ifndef QRW_SYSTEMS_TEXT_SPLITTER_H
#define QRW_SYSTEMS_TEXT_SPLITTER_H

#include "engine/core/alphabet.h"
#include "systems/text/range.h"

// Finds letters by name for a reader. It remembers each short text that it was asked about, so a
// letter of a long word costs one probe, even where names have to be parsed.

typedef struct Lexicon Lexicon;

// NO_LETTER if there is none of that name.
Letter lexicon_find(Lexicon *lexicon, Range name);

// How many new letters an open alphabet may take in. Past that, the lexicon is full, and no longer
// finds every name.
size_t lexicon_capacity(const Lexicon *lexicon);
bool lexicon_is_full(const Lexicon *lexicon);

typedef struct Splitter Splitter;

typedef enum {
    SPLIT_NONE,
    SPLIT_UNIQUE,
    SPLIT_AMBIGUOUS,
} SplitKind;

typedef struct {
    SplitKind kind;
    size_t reached;      // the length in bytes of the longest start of the run that has a reading
    size_t letter_count; // of a unique reading
} Split;

// A listed alphabet must not grow while the splitter is in use.
Splitter *splitter_new(Alphabet *alphabet);
void splitter_free(Splitter *splitter);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Splitter, splitter_free)

Lexicon *splitter_lexicon(const Splitter *splitter);

// From now on, no reading holds that letter, which may be NO_LETTER. Call it before any split.
void splitter_keep_apart(Splitter *splitter, Letter letter);

Split splitter_split(Splitter *splitter, Range run);

// Writes the reading of the run that was last split, which must be unique.
void splitter_write_reading(const Splitter *splitter, Range run, Split split, Letter *letters);

// For an ambiguous run: "'x' or 'y'", two readings from where they part. Release it with g_free.
char *splitter_show_readings(Splitter *splitter, Range run);

#endif
