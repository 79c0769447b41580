#include "engine/base/suggest.h"
#include "engine/jobs/journal.h"
#include "tools/qrw/arguments.h"
#include "tools/qrw/call.h"
#include "tools/qrw/reports/hunt_report.h"

#include <string.h>

// A census of four letters takes seconds, and one of five takes hours.
enum {
    QUICK_CENSUS_LETTERS = 4,
    DEFAULT_LENGTH = 5,
    DEFAULT_CYCLE_LENGTH = 6,
    LONGEST_WORDS = 24
};

static const Option OPTION_LETTERS = {"letters", 0, "N", "the size of the alphabet, up to 8"};
static const Option OPTION_CLASS = {
    "class", 0, "L,R", "the class identity to obey (default 4,3, or 4,4 with --cycle)"};
static const Option OPTION_LENGTH = {NULL, 'p', "LENGTH",
                                     "the length of the words (default 5, or 6 with --cycle)"};
static const Option OPTION_NEUTRAL = {"neutral", 0, NULL, "keep to tables with a neutral letter"};
static const Option OPTION_CYCLE = {"cycle", 0, NULL,
                                    "look for normalisations that cycle, fewest rules first"};
static const Option OPTION_METHOD = {
    "method", 0, "NAME",
    "census, or search (the default past 4 letters, without --cycle or\n--journal)"};

static const Option OPTION_JOURNAL = {"journal", 0, "FILE",
                                      "record finished pieces there, and go on from those it has"};

static bool read_class(const char *text, Space *space, GError **error) {
    g_autofree char *bare = g_strdelimit(g_strdup(text), "()", ' ');
    g_auto(GStrv) parts = g_strsplit(bare, ",", -1);
    for (unsigned side = 0; side < 2; side++) {
        guint64 length = 0;
        if (g_strv_length(parts) != 2 ||
            !g_ascii_string_to_unsigned(g_strstrip(parts[side]), 10, 1, MOST_HUNTED_CLASS, &length,
                                        NULL))
            return fail(error, ERROR_INPUT,
                        "--class: '%s' is not two numbers from 1 to %d, as in 4,3", text,
                        MOST_HUNTED_CLASS);
        space->lengths[side] = (unsigned)length;
    }
    return true;
}

static bool read_method(const Call *call, HuntTask *task, GError **error) {
    const char *name = call_value(call, &OPTION_METHOD);
    static const char *const names[] = {"auto", "census", "search", NULL};
    if (name && !g_strv_contains(names, name))
        return fail_unknown_name(error, "method", name, names);
    bool is_long = space_free_letters(&task->space) > QUICK_CENSUS_LETTERS && !task->cycles_only &&
                   !call_value(call, &OPTION_JOURNAL);
    task->sampled = name && strcmp(name, "auto") != 0 ? !strcmp(name, "search") : is_long;
    if (call_wants(call, "csv") && (task->sampled || task->cycles_only))
        return fail(error, ERROR_INPUT,
                    "the table of a hunt is the distribution of a census, without --cycle");
    return true;
}

static bool read_task(const Call *call, HuntTask *task, GError **error) {
    *task = (HuntTask){.space.neutral = call_value(call, &OPTION_NEUTRAL),
                       .cycles_only = call_value(call, &OPTION_CYCLE),
                       .seed = call->seed};
    uint64_t letters = 0, p = task->cycles_only ? DEFAULT_CYCLE_LENGTH : DEFAULT_LENGTH;
    const char *class = call_value(call, &OPTION_CLASS);
    if (!call_number(call, &OPTION_LETTERS, 1, MOST_HUNTED_LETTERS, &letters, error) ||
        !call_number(call, &OPTION_LENGTH, 2, LONGEST_WORDS, &p, error) ||
        !read_class(class               ? class
                    : task->cycles_only ? "4,4"
                                        : "4,3",
                    &task->space, error))
        return false;
    if (!letters)
        return fail(error, ERROR_INPUT,
                    "hunt needs --letters, as in: qrw hunt --letters 3 --class 4,3 -p 4");
    if (words_of_length(letters, p) > MOST_HUNTED_WORDS)
        return fail(error, ERROR_INPUT,
                    "-p: every table's words are all visited, so there may be %d of them at most",
                    MOST_HUNTED_WORDS);
    task->space.letters = (unsigned)letters;
    task->p = p;
    return read_method(call, task, error);
}

static Status run(Call *call, GError **error) {
    HuntTask task;
    if (!read_task(call, &task, error))
        return STATUS_FAILED;
    const char *path = call_value(call, &OPTION_JOURNAL);
    g_autofree char *identity = hunt_task_spell(&task);
    g_autoptr(Journal) journal = path ? journal_open(path, identity, error) : NULL;
    g_auto(Hunt) hunt = {0};
    Budget budget = call->budget;
    budget.journal = journal;
    if ((path && !journal) || !hunt_run(task, &budget, &hunt, error))
        return STATUS_FAILED;
    bool saves_system = call_wants(call, "qrw");
    if (saves_system)
        hunt_report_print(stdout, "txt", &task, &hunt);
    if (saves_system && !hunt.extremal->len) {
        output_discard(call->output);
        fprintf(stderr, "qrw: there is no system to save, so %s is left as it was\n",
                call_value(call, &OPTION_OUTPUT));
    } else {
        hunt_report_print(call->out, call->format, &task, &hunt);
    }
    return call_finish(call, hunt.stop);
}

const Command COMMAND_HUNT = {
    .name = "hunt",
    .arguments = "",
    .summary = "go through all tables of a class for the extremal ones",
    .options =
        (const Option *const[]){&OPTION_LETTERS, &OPTION_CLASS, &OPTION_LENGTH, &OPTION_NEUTRAL,
                                &OPTION_CYCLE, &OPTION_METHOD, &OPTION_JOURNAL, NULL},
    .endings = "txt json csv qrw",
    .examples = "qrw hunt --letters 3 --class 4,3 -p 4 -o worst3.qrw\nqrw hunt --letters 3 --class "
                "4,4 --cycle\nqrw hunt --letters 4 --neutral --journal neutral4.journal",
    .run = run};
