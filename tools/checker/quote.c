#include "tools/checker/quote.h"

#include "systems/text/range.h"

#include <stdlib.h>

Quote quote(const json_t *value) {
    Quote quoted = {"missing"};
    char *whole = value ? json_dumps(value, JSON_ENCODE_ANY | JSON_REAL_PRECISION(15)) : NULL;
    if (whole) {
        g_autofree char *excerpt = range_excerpt(range_of(whole));
        g_strlcpy(quoted.text, excerpt, sizeof quoted.text);
    }
    free(whole);
    return quoted;
}
