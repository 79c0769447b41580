// cmocka, and seeded rounds for property tests.
#ifndef QRW_TESTS_SUPPORT_TESTING_H
#define QRW_TESTS_SUPPORT_TESTING_H

#include "engine/base/budget.h"
#include "engine/base/rng.h"

#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>

#include <cmocka.h>

// `usual` times the environment variable QRW_TEST_ROUNDS, if that is set.
unsigned test_rounds(unsigned usual);

// No deadline, and the same memory on every machine.
Budget test_budget(unsigned threads);

#endif
