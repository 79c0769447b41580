#include "systems/text/range.h"

#include <glib.h>
#include <stdint.h>

enum {
    EXCERPT_CHARACTERS = 40
};

char *range_excerpt(Range range) {
    const char *cut = range.start;
    for (int i = 0; i < EXCERPT_CHARACTERS && cut < range.end; i++)
        cut = g_utf8_next_char(cut);
    return g_strdup_printf("%.*s%s", (int)(cut - range.start), range.start,
                           cut < range.end ? "…" : "");
}

bool numeral_scan(const char **name, const char *prefix, unsigned least, unsigned most,
                  unsigned *number) {
    const char *at = *name;
    for (; *prefix; prefix++, at++)
        if (*at != *prefix)
            return false;
    if (!g_ascii_isdigit(*at))
        return false;
    uint64_t value = 0;
    for (; g_ascii_isdigit(*at) && value <= most; at++)
        value = 10 * value + (uint64_t)(*at - '0');
    if (value < least || value > most)
        return false;
    *number = (unsigned)value;
    *name = at;
    return true;
}
