// A sequence read out of a chain.
#ifndef QRW_ENGINE_WORST_SYMBOLIC_BACKTRACK_H
#define QRW_ENGINE_WORST_SYMBOLIC_BACKTRACK_H

#include "engine/worst/symbolic/chain.h"

// One through every set of the chain, or a cycle if it is endless. An endless forward chain must
// have been cut to its core.
Witness *chain_trace(const Chain *chain);

#endif
