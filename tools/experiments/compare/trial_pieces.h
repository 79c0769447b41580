// The pieces of a comparison. They share a CompareRequest, and each gives the steps and the ending
// of every run, word after word, for the words that it finished.
#ifndef QRW_TOOLS_EXPERIMENTS_COMPARE_TRIAL_PIECES_H
#define QRW_TOOLS_EXPERIMENTS_COMPARE_TRIAL_PIECES_H

#include "engine/jobs/pieces.h"

extern const PieceKind TRIAL_PIECES;

#endif
