#include "tests/support/testing.h"

#include <glib.h>

unsigned test_rounds(unsigned usual) {
    const char *text = g_getenv("QRW_TEST_ROUNDS");
    guint64 factor = 1;
    if (text && !g_ascii_string_to_unsigned(text, 10, 1, UINT_MAX / usual, &factor, NULL))
        fail_msg("QRW_TEST_ROUNDS must be a number from 1 to %u", UINT_MAX / usual);
    return usual * (unsigned)factor;
}

Budget test_budget(unsigned threads) {
    return (Budget){.memory = 1U << 30, .threads = threads};
}
