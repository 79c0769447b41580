// Stretches of UTF-8 text that belong to someone else.
#ifndef QRW_SYSTEMS_TEXT_RANGE_H
#define QRW_SYSTEMS_TEXT_RANGE_H

#include <glib.h>
#include <stdbool.h>
#include <string.h>

typedef struct {
    const char *start;
    const char *end;
} Range;

static inline Range range_of(const char *text) {
    return (Range){text, text + strlen(text)};
}

static inline size_t range_length(Range range) {
    return (size_t)(range.end - range.start);
}

static inline bool range_is(Range range, const char *text) {
    return range_length(range) == strlen(text) && !memcmp(range.start, text, strlen(text));
}

static inline bool range_holds(Range range, const char *text) {
    return range.start && g_strstr_len(range.start, (gssize)range_length(range), text);
}

// Moves the start past `prefix`, which is not empty, if it stands there.
static inline bool range_take(Range *range, const char *prefix) {
    if (range->start == range->end || *range->start != *prefix)
        return false;
    size_t length = strlen(prefix);
    if (range_length(*range) < length || memcmp(range->start, prefix, length) != 0)
        return false;
    range->start += length;
    return true;
}

static inline void range_skip_blanks(Range *range) {
    while (range->start < range->end && (*range->start == ' ' || *range->start == '\t'))
        range->start++;
}

static inline Range range_trim(Range range) {
    while (range.start < range.end && g_ascii_isspace(*range.start))
        range.start++;
    while (range.start < range.end && g_ascii_isspace(range.end[-1]))
        range.end--;
    return range;
}

// A copy for a message, cut short if it is long. Release it with g_free.
char *range_excerpt(Range range);

// Numbers inside names, as in s12 or I2(7).

// Reads `prefix` and then a number from `least` to `most` out of a name, and moves on.
bool numeral_scan(const char **name, const char *prefix, unsigned least, unsigned most,
                  unsigned *number);

#endif
