#include "engine/base/error.h"

bool fail(GError **error, ErrorCode code, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    g_autofree char *message = g_strdup_vprintf(format, arguments);
    va_end(arguments);
    // File names and other libraries' messages may be any bytes.
    g_autofree char *valid = g_utf8_make_valid(message, -1);
    g_set_error_literal(error, g_quark_from_static_string("qrw-error"), (int)code, valid);
    return false;
}

bool memory_holds(size_t memory, size_t needed, const char *name, const char *what,
                  GError **error) {
    return needed <= memory ||
           fail(error, ERROR_LIMIT, "%s: %s does not fit in memory; `memory` %zuM would hold it",
                name, what, (needed >> 20) + 1);
}
