#include "systems/text/range.h"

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
