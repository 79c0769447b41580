// Command lines, an argument a line, as far as their options and a built-in name. No command runs.
#include "systems/families/family.h"
#include "tests/fuzz/fuzz.h"
#include "tools/qrw/arguments.h"

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size) {
    g_autofree char *text = g_strndup((const char *)bytes, size);
    g_auto(GStrv) lines = g_strsplit(size ? text : "", "\n", -1);
    if (!lines[0])
        return 0;
    QrwOptions *options = qrw_options_new();
    g_auto(Invocation) invocation = {0};
    g_autofree char *failure =
        invocation_read(&invocation, (int)g_strv_length(lines), lines, options);
    // A deadline that has passed keeps large families from being built.
    Budget budget = {.deadline = 1, .memory = 1 << 20, .threads = 1};
    if (!failure && invocation.arguments->pdata[0])
        system_free(family_build(invocation.arguments->pdata[0], &budget, NULL));
    qrw_options_free(options);
    return 0;
}
