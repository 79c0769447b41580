// Command lines, an argument a line, as far as their options and a built-in name. No command runs.
#include "systems/families/family.h"
#include "tests/fuzz/fuzz.h"
#include "tools/qrw/arguments.h"
#include "tools/qrw/call.h"

#include <getopt.h>
#include <string.h>

static void read_values(Call *call) {
    g_autoptr(GPtrArray) options = arguments_options(call->command);
    for (unsigned i = 0; i < options->len; i++) {
        const Option *option = options->pdata[i];
        g_autoptr(GArray) lengths = option->letter == 'p' ? call_lengths(call, option, NULL) : NULL;
        g_assert_true(!lengths || lengths->len);
    }
    // A deadline that has passed keeps large families from being built.
    Budget budget = {.deadline = 1, .memory = 1 << 20, .threads = 1};
    if (call->arguments->len)
        system_free(family_build(call_argument(call, 0), &budget, NULL));
}

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size) {
    g_autofree char *text = g_strndup((const char *)bytes, size);
    g_auto(GStrv) lines = g_strsplit(size ? text : "", "\n", -1);
    const Command *const *command = COMMANDS;
    while (*command && g_strcmp0((*command)->name, lines[0]) != 0)
        command++;
    if (!*command)
        return 0;
    g_autoptr(GPtrArray) arguments = g_ptr_array_new();
    g_autoptr(GHashTable) values = g_hash_table_new(NULL, NULL);
    Call call = {.command = *command, .arguments = arguments, .values = values};
    optind = 0;
    if (arguments_parse(&call, (int)g_strv_length(lines), lines, NULL) &&
        arguments_settle(&call, NULL))
        read_values(&call);
    g_free(call.format);
    return 0;
}
