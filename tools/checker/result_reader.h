// Reads the JSON of a result, within a budget.
#ifndef QRW_TOOLS_CHECKER_RESULT_READER_H
#define QRW_TOOLS_CHECKER_RESULT_READER_H

#include "engine/base/budget.h"
#include "systems/text/source.h"

#include <jansson.h>

// `*bytes` is the memory that the result and its places take; that is checked first. Whole numbers
// come out as integers, also where another program has written them as 3.0. A number too large for
// an integer comes out as a real, of at most 1e308.
json_t *result_read(const Source *source, const Budget *budget, size_t *bytes, GError **error);

#endif
