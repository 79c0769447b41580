#include "systems/text/numeral.h"

#include <glib.h>
#include <stdint.h>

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
