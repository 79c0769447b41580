#include "systems/text/primes.h"

unsigned primes_take(Range *text) {
    static const struct {
        const char *sign;
        unsigned count;
    } PRIMES[] = {{"'", 1}, {"′", 1}, {"’", 1}, {"‘", 1}, {"´", 1},
                  {"″", 2}, {"”", 2}, {"“", 2}, {"‴", 3}, {"⁗", 4}};
    for (size_t i = 0; i < G_N_ELEMENTS(PRIMES); i++)
        if (range_take(text, PRIMES[i].sign))
            return PRIMES[i].count;
    return 0;
}

Range primes_to_plain(Range text, GString *buffer) {
    const char *at = text.start;
    while (at < text.end && (guchar)*at < 0x80)
        at++;
    if (at == text.end)
        return text;
    g_string_truncate(buffer, 0);
    while (text.start < text.end) {
        unsigned count = primes_take(&text);
        if (count)
            g_string_append_len(buffer, "''''", count);
        else
            g_string_append_c(buffer, *text.start++);
    }
    return (Range){buffer->str, buffer->str + buffer->len};
}

const char *primes_locate(Range text, size_t offset) {
    for (size_t plain = 0; text.start < text.end;) {
        const char *at = text.start;
        unsigned count = primes_take(&text);
        if (!count)
            text.start++;
        plain += MAX(count, 1);
        if (plain > offset)
            return at;
    }
    return text.end;
}
