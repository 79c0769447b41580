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

// Sets `error` and returns false, so that a caller can `return fail(...)`.
bool fail(GError **error, ErrorCode code, const char *format, ...) G_GNUC_PRINTF(3, 4);

#endif
