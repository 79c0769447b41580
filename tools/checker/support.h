// What all files of the checker use: its limits, and its messages.
#ifndef QRW_TOOLS_CHECKER_SUPPORT_H
#define QRW_TOOLS_CHECKER_SUPPORT_H

#include "tools/checker/checker.h"

typedef struct {
    CheckerLimits limits;
    size_t held; // bytes that stay taken to the end
    CheckerHalt halt;
} Allowance;

// Both fill in the halt if they return false. `bytes` come on top of those held.
bool allowance_has_room(Allowance *allowance, size_t bytes, const char *what);
bool allowance_has_time(Allowance *allowance);

// These return false.
bool refuse_input(Allowance *allowance, size_t offset, const char *format, ...) G_GNUC_PRINTF(3, 4);
bool reject(GError **fault, const char *format, ...) G_GNUC_PRINTF(2, 3);

typedef struct {
    char text[256];
} Quote;

// Cut short if it is long. A value that is NULL is "missing".
Quote quote_text(const char *text);
Quote quote(const json_t *value);

// Holds the memory of the tree and of its places, before building it. Whole numbers come out as
// integers, also if written as 3.0, and numbers too large for that as reals of at most 1e308.
json_t *parse_result(const char *text, Allowance *allowance);

#endif
