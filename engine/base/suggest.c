#include "engine/base/suggest.h"

#include <string.h>

enum {
    COMPARED_BYTES = 40,
    TELLING_BYTES = 3,
    EDIT = 2,
    CASE_SLIP = 1
};

static size_t substitution_cost(char a, char b) {
    if (a == b)
        return 0;
    return g_ascii_tolower(a) == g_ascii_tolower(b) ? CASE_SLIP : EDIT;
}

// Edit distance in which swapping two neighbours is one edit and a slip of case is half of one.
static size_t distance(const char *a, const char *b) {
    size_t rows = strnlen(a, COMPARED_BYTES), columns = strnlen(b, COMPARED_BYTES);
    size_t cost[COMPARED_BYTES + 1][COMPARED_BYTES + 1];
    for (size_t i = 0; i <= rows; i++) {
        for (size_t j = 0; j <= columns; j++) {
            size_t least = (i + j) * EDIT;
            if (i && j) {
                least = MIN(cost[i - 1][j], cost[i][j - 1]) + EDIT;
                least = MIN(least, cost[i - 1][j - 1] + substitution_cost(a[i - 1], b[j - 1]));
            }
            if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1])
                least = MIN(least, cost[i - 2][j - 2] + EDIT);
            cost[i][j] = least;
        }
    }
    return cost[rows][columns];
}

static bool is_an_end_of(const char *part, const char *whole) {
    return strlen(part) >= TELLING_BYTES &&
           (g_str_has_prefix(whole, part) || g_str_has_suffix(whole, part));
}

void suggestion_offer(Suggestion *suggestion, const char *candidate) {
    size_t found = distance(suggestion->typed, candidate);
    // A name in capitals, or half a name, is one mistake however many letters it touches.
    if (!g_ascii_strcasecmp(suggestion->typed, candidate) ||
        is_an_end_of(suggestion->typed, candidate))
        found = MIN(found, EDIT);
    if (!suggestion->nearest || found < suggestion->distance) {
        suggestion->nearest = candidate;
        suggestion->distance = found;
    }
}

char *suggestion_hint(const Suggestion *suggestion) {
    size_t tolerated = EDIT * (1 + strlen(suggestion->typed) / 4);
    if (!suggestion->nearest || suggestion->distance > tolerated)
        return g_strdup("");
    return g_strdup_printf("; did you mean '%s'?", suggestion->nearest);
}

bool fail_unknown_name(GError **error, const char *kind, const char *typed,
                       const char *const *names) {
    Suggestion suggestion = {.typed = typed};
    for (const char *const *name = names; *name; name++)
        suggestion_offer(&suggestion, *name);
    g_autofree char *all = g_strjoinv(", ", (char **)names);
    g_autofree char *hint = suggestion_hint(&suggestion);
    return fail(error, ERROR_INPUT, "unknown %s '%s' (there are %s)%s", kind, typed, all, hint);
}
