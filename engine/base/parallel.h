// Numbered pieces of work, handed to threads on demand and in rising order.
#ifndef QRW_ENGINE_BASE_PARALLEL_H
#define QRW_ENGINE_BASE_PARALLEL_H

#include "engine/base/budget.h"

// `worker` is below the budget's thread count. Returning false hands out no further pieces.
typedef bool (*PieceFunction)(void *context, size_t piece, unsigned worker);

// Returns why the budget kept a piece from starting, if it did. Every piece below one that
// started has started too. `task` names the work in progress reports, or is NULL for none.
Stop parallel_for(const Budget *budget, const char *task, size_t pieces, PieceFunction function,
                  void *context);

#endif
