// The positions of delta_p, or of its mirror, as a grid with one square for each use of F.
#ifndef QRW_TOOLS_LIBRARY_QUESTIONS_DOMINO_GRID_H
#define QRW_TOOLS_LIBRARY_QUESTIONS_DOMINO_GRID_H

#include "engine/core/system.h"
#include "tools/library/answer/drawing.h"

enum {
    GRID_MOST_LETTERS = 32
};

// The rules must take pairs to pairs, and the word must not be empty.
Drawing *domino_grid(const System *system, Span word, bool mirror);

#endif
