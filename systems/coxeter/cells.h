// Cuts the text of a matrix into rows of cells, whether it has brackets or comes from a sheet.
#ifndef QRW_SYSTEMS_COXETER_CELLS_H
#define QRW_SYSTEMS_COXETER_CELLS_H

#include "systems/text/source.h"

typedef struct {
    const char *start; // in the source, without quotes
    size_t length;
    bool after_semicolon;
} Cell;

// An array of rows, each a GArray of Cell. No row and no cell is empty. Fails on brackets that do
// not match, and past `most` cells. With `decimal_commas`, a comma between digits stays in its
// cell.
GPtrArray *cells_read(const Source *source, size_t most, bool decimal_commas, GError **error);

#endif
