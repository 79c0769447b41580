#include "tools/checker/support.h"

#include <stdlib.h>

enum {
    QUOTED_CHARACTERS = 40
};

bool allowance_has_room(Allowance *allowance, size_t bytes, const char *what) {
    if (allowance->held + bytes <= allowance->limits.memory)
        return true;
    allowance->halt = (CheckerHalt){.cause = CHECKER_TOO_LARGE, .bytes = allowance->held + bytes};
    g_strlcpy(allowance->halt.text, what, sizeof allowance->halt.text);
    return false;
}

bool allowance_has_time(Allowance *allowance) {
    if (allowance->limits.should_stop && allowance->limits.should_stop(allowance->limits.context))
        allowance->halt.cause = CHECKER_STOPPED;
    return !allowance->halt.cause;
}

bool refuse_input(Allowance *allowance, size_t offset, const char *format, ...) {
    allowance->halt = (CheckerHalt){.cause = CHECKER_BAD_INPUT, .bytes = offset};
    va_list arguments;
    va_start(arguments, format);
    g_vsnprintf(allowance->halt.text, sizeof allowance->halt.text, format, arguments);
    va_end(arguments);
    return false;
}

bool reject(GError **fault, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    *fault = g_error_new_valist(g_quark_from_static_string("qrw-checker"), 0, format, arguments);
    va_end(arguments);
    return false;
}

Quote quote_text(const char *text) {
    const char *cut = text;
    for (int i = 0; i < QUOTED_CHARACTERS && *cut; i++)
        cut = g_utf8_next_char(cut);
    Quote quoted;
    g_snprintf(quoted.text, sizeof quoted.text, "%.*s%s", (int)(cut - text), text, *cut ? "…" : "");
    return quoted;
}

Quote quote(const json_t *value) {
    char *whole = value ? json_dumps(value, JSON_ENCODE_ANY | JSON_REAL_PRECISION(15)) : NULL;
    Quote quoted = quote_text(whole ? whole : "missing");
    free(whole);
    return quoted;
}
