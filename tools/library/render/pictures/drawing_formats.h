// The drawing of an answer, titled with its system and its subject.
#ifndef QRW_TOOLS_LIBRARY_RENDER_PICTURES_DRAWING_FORMATS_H
#define QRW_TOOLS_LIBRARY_RENDER_PICTURES_DRAWING_FORMATS_H

#include "tools/library/answer/answer.h"

#include <stdio.h>

MUST_USE bool drawing_write_svg(const Answer *answer, FILE *out, GError **error);

// A tikzpicture, which needs no library of TikZ. Fails if it is too large for TeX.
MUST_USE bool drawing_write_tikz(const Answer *answer, FILE *out, GError **error);

#endif
