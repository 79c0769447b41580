// Errors are GErrors in one domain. The code says whose fault it is.
#ifndef QRW_ENGINE_BASE_ERROR_H
#define QRW_ENGINE_BASE_ERROR_H

#include <glib.h>
#include <stdbool.h>

typedef enum {
    ERROR_INPUT,    // the input is wrong, or past a stated limit
    ERROR_LIMIT,    // the input is fine, but the job is too large
    ERROR_INTERNAL, // a result contradicts a theorem
} ErrorCode;

// Marks a function that can fail.
#define MUST_USE G_GNUC_WARN_UNUSED_RESULT

// A message names an option in backticks, as `memory`; each way in spells that as its users do.
// Sets `error` and returns false, so that a caller can `return fail(...)`.
bool fail(GError **error, ErrorCode code, const char *format, ...) G_GNUC_PRINTF(3, 4);

// Refusing a job before its memory is spent.

// Whether `what` of `name`, which needs so many bytes, fits. If not, the error says what would do.
bool memory_holds(size_t memory, size_t needed, const char *name, const char *what, GError **error);

#endif
