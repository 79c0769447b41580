// qrw-bench: runs each job beside its baseline and prints the ratios. A missed target is marked
// in its row; only a wrong answer or a failed job makes the exit status other than 0.
#include "tools/bench/bench.h"

#include <string.h>

extern const Group GROUP_EXPLORE, GROUP_ENDMOST, GROUP_RANDOM, GROUP_DENSE, GROUP_SYMBOLIC,
    GROUP_SEARCH, GROUP_SEARCH_ALL, GROUP_STARTUP, GROUP_WAVEFRONT, GROUP_BRAID, GROUP_TRIPLES,
    GROUP_GENERAL, GROUP_HUNT, GROUP_READING;

static const Group *const GROUPS[] = {
    &GROUP_ENDMOST,    &GROUP_RANDOM,  &GROUP_DENSE,     &GROUP_SYMBOLIC, &GROUP_SEARCH,
    &GROUP_SEARCH_ALL, &GROUP_STARTUP, &GROUP_WAVEFRONT, &GROUP_BRAID,    &GROUP_TRIPLES,
    &GROUP_EXPLORE,    &GROUP_GENERAL, &GROUP_HUNT,      &GROUP_READING,  NULL,
};

static const Group *find_group(const char *name) {
    for (const Group *const *group = GROUPS; *group; group++)
        if (!strcmp((*group)->name, name))
            return *group;
    bench_die("unknown group '%s'; --help lists them", name);
}

// Leaves the names of groups in the arguments.
static Bench read_options(int *argc, char ***argv) {
    gboolean quick = FALSE;
    const GOptionEntry entries[] = {
        {"quick", 0, 0, G_OPTION_ARG_NONE, &quick, "Use small sizes, to check that it works", NULL},
        {0},
    };
    g_autoptr(GString) groups = g_string_new("Groups (all by default):");
    for (const Group *const *group = GROUPS; *group; group++)
        g_string_append_printf(groups, "\n  %-12s %s", (*group)->name, (*group)->summary);
    g_autoptr(GOptionContext) context = g_option_context_new("[GROUP...]");
    g_option_context_set_summary(context, groups->str);
    g_option_context_add_main_entries(context, entries, NULL);
    g_autoptr(GError) error = NULL;
    if (!g_option_context_parse(context, argc, argv, &error))
        bench_die("%s", error->message);
    return (Bench){.program = QRW_PROGRAM,
                   .libbraiding = QRW_LIBBRAIDING,
                   .quick = quick,
                   .repeats = quick ? 1 : 3};
}

int main(int argc, char **argv) {
    Bench bench = read_options(&argc, &argv);
    g_autofree const Group **named = g_new0(const Group *, (size_t)argc);
    for (int i = 1; i < argc; i++)
        named[i - 1] = find_group(argv[i]);
    if (bench.quick)
        g_print(
            "Quick run: the answers are checked, but the sizes are too small for the targets.\n");
    for (const Group *const *group = argc > 1 ? named : GROUPS; *group; group++) {
        if (argc == 1 && *group == &GROUP_SEARCH_ALL)
            continue; // too slow for every run
        row_print_heading((*group)->name, (*group)->summary);
        (*group)->run(&bench);
    }
    return 0;
}
