// Brings the notation of another program to a reader's own. Every character keeps its line and
// column, so messages still point into the text as it was typed.
#ifndef QRW_SYSTEMS_TEXT_NOTATION_H
#define QRW_SYSTEMS_TEXT_NOTATION_H

#include "systems/text/source.h"

typedef struct {
    const char *pattern; // a regular expression over bytes, with ^ and $ at each line
    const char *plain;   // ASCII, no longer than any match; blanks fill the rest
} Respelling;

// Replaces each match by what `append` writes, which is given `plain`; returns whether the text
// changed.
bool notation_replace(Source *source, const char *pattern, GRegexEvalCallback append,
                      const char *plain);

// Writes the text, and blanks for the rest of the match. Only a blank in it replaces a line end.
gboolean notation_append_plain(const GMatchInfo *match, GString *out, void *text);

// A copy with each respelling made in turn; the list ends with a zeroed one. Fails past
// LIMIT_NOTATION_BYTES.
MUST_USE Source *notation_respell(const Source *source, const Respelling *respellings,
                                  GError **error);

#endif
