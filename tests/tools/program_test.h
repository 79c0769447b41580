// What every test of the program starts with.
#ifndef QRW_TESTS_TOOLS_PROGRAM_TEST_H
#define QRW_TESTS_TOOLS_PROGRAM_TEST_H

#include "tests/support/shell.h"

#include <setjmp.h>
#include <stdarg.h>
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#include <cmocka.h>
#include <string.h>

static inline int enter_scratch(void **state) {
    (void)state;
    return shell_enter(QRW_PROGRAM, QRW_SOURCE_DIR);
}

#define RUN_PROGRAM_TESTS(tests) cmocka_run_group_tests(tests, enter_scratch, shell_leave)

#endif
