// A strategy that a program supplies as a function.
#ifndef QRW_TOOLS_LIBRARY_QUESTIONS_CUSTOM_STRATEGY_H
#define QRW_TOOLS_LIBRARY_QUESTIONS_CUSTOM_STRATEGY_H

#include "strategies/strategy.h"

#include <qrw/qrw.h>

// Runs `custom` as strategy_run does a built-in strategy. Fails if it chooses no redex on offer.
MUST_USE bool custom_run(const QrwStrategy *custom, const RunRequest *request, Run *run,
                         GError **error);

#endif
