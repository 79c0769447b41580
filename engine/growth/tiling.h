// A word with width - 1 marks at each end, read as the sequence of its factors of `width` symbols:
// its tiles. A step then replaces tiles by tiles. With width 1, the tiles are the letters.
#ifndef QRW_ENGINE_GROWTH_TILING_H
#define QRW_ENGINE_GROWTH_TILING_H

#include "engine/core/certificate.h"

enum {
    TILING_MOST_WIDTH = 3,
    TILED_AT_START = 1, // no tile can stand before the rule
    TILED_AT_END = 2
};

typedef struct {
    const System *system;
    unsigned width;
    size_t tile_count; // a tile's digits in base letters + 1 are its symbols; the mark is the last
    Rules *rules;      // each rule of the system between every two contexts of width - 1 symbols
    GByteArray *ends;  // for each of these, TILED_AT_START and TILED_AT_END
} Tiling;

// No fewer than the tiles in all tiled rules. UINT64_MAX if tiles or rules cannot be numbered.
uint64_t tiling_size(const System *system, unsigned width);

// The system is listed.
Tiling *tiling_new(const System *system, unsigned width);
void tiling_free(Tiling *tiling);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Tiling, tiling_free)

// Appends the symbols of a tile: names of letters, and null for a mark.
void tiling_spell(const Tiling *tiling, Letter tile, json_t *symbols);

#endif
