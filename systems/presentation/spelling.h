// Brings a presentation as TeX, GAP, Sage or Magma write it to the plain syntax <a, b | aba = bab>.
#ifndef QRW_SYSTEMS_PRESENTATION_SPELLING_H
#define QRW_SYSTEMS_PRESENTATION_SPELLING_H

#include "systems/text/source.h"

// A copy in which each name ends at the line and column where it was typed.
MUST_USE Source *spelling_to_plain(const Source *source, GError **error);

// Whether the text before the first bracket calls it a group.
bool spelling_names_group(const Source *source);

// Whether that text calls it a monoid, or a raised plus follows the last bracket.
bool spelling_names_monoid(const Source *source);

bool spelling_has_angle_bracket(const char *text);

// Whether the text starts as a presentation does, and as no file of rules can.
bool spelling_is_presentation(const Source *source, bool has_arrow);

#endif
