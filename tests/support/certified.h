// Results of the library, put before the checker without a file or a process in between.
#ifndef QRW_TESTS_SUPPORT_CERTIFIED_H
#define QRW_TESTS_SUPPORT_CERTIFIED_H

#include "engine/base/rng.h"
#include "engine/core/system.h"

#include <jansson.h>

// The JSON of a question about a listed system. The options are names and values in turn, and end
// with NULL.
json_t *certified_ask(const System *system, const char *question, ...) G_GNUC_NULL_TERMINATED;

// Whether the checker finds something to check in `result`, and accepts all of it.
bool certified_accepts(const System *system, json_t *result);

// A copy in which one value somewhere under `path`, such as "upper.certificate", is changed or
// gone.
json_t *certified_damage(Rng *rng, const json_t *result, const char *path);

#endif
