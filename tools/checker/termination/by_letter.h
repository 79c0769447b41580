// Evidence that gives each letter of a goal a number.
#ifndef QRW_TOOLS_CHECKER_TERMINATION_BY_LETTER_H
#define QRW_TOOLS_CHECKER_TERMINATION_BY_LETTER_H

#include "tools/checker/termination/goal.h"

// The step's list under `key`, of natural numbers below 2^32, to release with g_free; or NULL.
uint32_t *read_by_letter(const Audit *audit, const Goal *goal, const json_t *step, const char *key);

// Fewer than 2^32 letters of weight below 2^32 cannot overflow.
uint64_t text_weight(const uint32_t *weights, Text text);

#endif
