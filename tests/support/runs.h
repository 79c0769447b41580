// Runs that are checked against the oracle as they go.
#ifndef QRW_TESTS_SUPPORT_RUNS_H
#define QRW_TESTS_SUPPORT_RUNS_H

#include "engine/core/redexes.h"
#include "strategies/strategy.h"

// Without limits of its own.
RunRequest request_for(const System *system, const Word *word);

// Runs twice. Fails the test unless an observer sees valid steps that follow `order`, and the run
// without an observer has the same result. `prediction` may be NULL.
Run checked_run(const Strategy *strategy, const RunRequest *request, Order order,
                Prediction *prediction);

void assert_runs_equal(const Run *actual, const Run *expected);

#endif
