// The pieces of one round of the search. Each gives whether it found work, and then its witness.
#ifndef QRW_STRATEGIES_SEARCH_ROUND_PIECES_H
#define QRW_STRATEGIES_SEARCH_ROUND_PIECES_H

#include "engine/jobs/pieces.h"
#include "strategies/search/rounds.h"

// What they share. Only a search from any word of a listed system can be described.
typedef struct {
    const Rounds *rounds;
    int64_t work;
} Round;

extern const PieceKind ROUND_PIECES;

#endif
