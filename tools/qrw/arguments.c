#include "tools/qrw/arguments.h"

#include "engine/base/limits.h"
#include "engine/base/suggest.h"
#include "engine/run/wavefront.h"
#include "tools/qrw/call.h"

#include <getopt.h>
#include <string.h>

const Option OPTION_HELP = {"help", 'h', NULL, "show this help"};
static const Option OPTION_JSON = {"json", 0, NULL, "print JSON"};
static const Option OPTION_CSV = {"csv", 0, NULL, "print CSV"};
const Option OPTION_OUTPUT = {"output", 'o', "FILE", "write to FILE, in the format of its ending"};
const Option OPTION_ERASE_NEUTRAL = {"erase-neutral", 0, NULL,
                                     "use R_e, the system without its neutral letter"};
static const Option OPTION_SEED = {"seed", 0, "N", "seed of the random choices (default 1)"};
static const Option OPTION_THREADS = {"threads", 0, "N", "threads to use (default: one a core)"};
static const Option OPTION_TIME = {"time", 0, "SECONDS",
                                   "stop after this long, with what is known"};
static const Option OPTION_MEMORY = {
    "memory", 0, "SIZE", "memory to use, as 500M or 2G (default: half of what is free)"};

const Option OPTION_KERNEL = {"kernel", 0, "NAME",
                              "force the code for delta_p: portable, avx2 or avx512"};

enum {
    FIRST_LONG_CODE = 256,
    POSITIONAL_CODE = 1
};

GPtrArray *arguments_options(const Command *command) {
    static const Option *const common[] = {&OPTION_OUTPUT, &OPTION_SEED,   &OPTION_THREADS,
                                           &OPTION_TIME,   &OPTION_MEMORY, &OPTION_HELP};
    GPtrArray *options = g_ptr_array_new();
    for (const Option *const *option = command->options; option && *option; option++)
        g_ptr_array_add(options, (void *)*option);
    if (strstr(command->arguments, "SYSTEM"))
        g_ptr_array_add(options, (void *)&OPTION_ERASE_NEUTRAL);
    g_ptr_array_add(options, (void *)&OPTION_JSON);
    if (endings_hold(command->endings, "csv"))
        g_ptr_array_add(options, (void *)&OPTION_CSV);
    for (size_t i = 0; i < G_N_ELEMENTS(common); i++)
        g_ptr_array_add(options, (void *)common[i]);
    return options;
}

char *option_spelling(const Option *option) {
    return option->name ? g_strconcat("--", option->name, NULL)
                        : g_strdup_printf("-%c", option->letter);
}

static bool fail_unknown(const Call *call, const GPtrArray *options, const char *argument,
                         GError **error) {
    g_autofree char *typed = g_strndup(argument, strcspn(argument, "="));
    g_autoptr(GPtrArray) spellings = g_ptr_array_new_with_free_func(g_free);
    Suggestion suggestion = {.typed = typed};
    for (unsigned i = 0; i < options->len; i++) {
        g_ptr_array_add(spellings, option_spelling(options->pdata[i]));
        suggestion_offer(&suggestion, spellings->pdata[i]);
    }
    if (!suggestion.distance)
        return fail(error, ERROR_INPUT, "%s takes no value", typed);
    g_autofree char *hint = suggestion_hint(&suggestion);
    return fail(error, ERROR_INPUT, "%s has no option '%s' (see 'qrw %s --help')%s",
                call->command->name, typed, call->command->name, hint);
}

static const Option *option_of_code(const GPtrArray *options, int code) {
    for (unsigned i = 0; i < options->len; i++) {
        const Option *option = options->pdata[i];
        if (code == FIRST_LONG_CODE + (int)i || (code && code == option->letter))
            return option;
    }
    return NULL;
}

// getopt takes abbreviations, which a new option could break, and reads "-positions" as -p.
static bool is_spelled_out(const GPtrArray *options, const Option *option, const char *argument) {
    g_autofree char *typed = g_strndup(argument + 1, strcspn(argument + 1, "="));
    if (typed[0] == '-')
        return option->name && !strcmp(typed + 1, option->name);
    for (unsigned i = 0; i < options->len; i++)
        if (!g_strcmp0(typed, ((const Option *)options->pdata[i])->name))
            return false;
    return true;
}

bool arguments_parse(Call *call, int argc, char **argv, GError **error) {
    g_autoptr(GPtrArray) options = arguments_options(call->command);
    g_autofree struct option *longs = g_new0(struct option, options->len + 1);
    g_autoptr(GString) letters = g_string_new("-:");
    for (unsigned i = 0, named = 0; i < options->len; i++) {
        const Option *option = options->pdata[i];
        if (option->name)
            longs[named++] = (struct option){option->name, option->value != NULL, NULL,
                                             FIRST_LONG_CODE + (int)i};
        if (option->letter)
            g_string_append_printf(letters, "%c%s", option->letter, option->value ? ":" : "");
    }
    for (int at = 1, code; (code = getopt_long(argc, argv, letters->str, longs, NULL)) != -1;
         at = optind) {
        const Option *option = option_of_code(options, code == ':' ? optopt : code);
        if (code == POSITIONAL_CODE)
            g_ptr_array_add(call->arguments, optarg);
        else if (!option || !is_spelled_out(options, option, argv[at]))
            return fail_unknown(call, options, argv[at], error);
        else if (code == ':')
            return fail(error, ERROR_INPUT, "%s needs a value: %s", argv[at], option->value);
        else
            g_hash_table_insert(call->values, (void *)option, option->value ? optarg : "");
    }
    while (optind < argc)
        g_ptr_array_add(call->arguments, argv[optind++]);
    return true;
}

// Word processors and PDF files turn the hyphens of an option into a dash or a minus sign.
static bool starts_with_dash(const char *argument) {
    return g_str_has_prefix(argument, "–") || g_str_has_prefix(argument, "—") ||
           g_str_has_prefix(argument, "−");
}

static bool fail_unexpected(const Command *command, const char *argument, GError **error) {
    return fail(error, ERROR_INPUT, "unexpected argument '%s'; usage: qrw %s%s%s (%s)", argument,
                command->name, *command->arguments ? " " : "", command->arguments,
                starts_with_dash(argument) ? "an option starts with plain hyphens, not a dash"
                                           : "put quotes round an argument with spaces");
}

static bool check_count(const Call *call, GError **error) {
    const Command *command = call->command;
    g_auto(GStrv) names = g_strsplit(command->arguments, " ", -1);
    unsigned wanted = g_strv_length(names), given = call->arguments->len;
    if (given < wanted)
        return fail(error, ERROR_INPUT, "%s is missing; usage: qrw %s %s (see 'qrw %s --help')",
                    names[given], command->name, command->arguments, command->name);
    if (given > wanted && !g_str_has_suffix(command->arguments, "..."))
        return fail_unexpected(command, call_argument(call, wanted), error);
    return true;
}

// A positive number, and then one of `units`, whose factor it is multiplied by.
typedef struct {
    const char *spelling;
    double factor;
} Unit;

static bool read_quantity(const char *text, const Unit *units, double *quantity) {
    char *end = NULL;
    double number = g_ascii_strtod(text, &end);
    if (!g_ascii_isdigit(text[text[0] == '.']))
        return false;
    for (; number > 0 && units->spelling; units++) {
        if (!g_ascii_strcasecmp(end + (*end == ' '), units->spelling)) {
            *quantity = number * units->factor;
            return true;
        }
    }
    return false;
}

static bool read_budget(Call *call, GError **error) {
    static const Unit times[] = {{"", 1},     {"s", 1},    {"ms", 1e-3}, {"m", 60},
                                 {"min", 60}, {"h", 3600}, {NULL, 0}};
    static const Unit sizes[] = {{"", 1},         {"B", 1},        {"K", 0x1p10},   {"KB", 0x1p10},
                                 {"KiB", 0x1p10}, {"M", 0x1p20},   {"MB", 0x1p20},  {"MiB", 0x1p20},
                                 {"G", 0x1p30},   {"GB", 0x1p30},  {"GiB", 0x1p30}, {"T", 0x1p40},
                                 {"TB", 0x1p40},  {"TiB", 0x1p40}, {NULL, 0}};
    const char *time = call_value(call, &OPTION_TIME), *memory = call_value(call, &OPTION_MEMORY);
    double seconds = 0, bytes = 0;
    if (time && !read_quantity(time, times, &seconds))
        return fail(error, ERROR_INPUT, "--time: '%s' is not a positive time such as 5, 0.5 or 10m",
                    time);
    if (memory && !read_quantity(memory, sizes, &bytes))
        return fail(error, ERROR_INPUT, "--memory: '%s' is not a size such as 500M or 2G", memory);
    call->budget = budget_default();
    if (time)
        budget_set_seconds(&call->budget, seconds);
    if (memory)
        call->budget.memory = (size_t)MIN(bytes, (double)(SIZE_MAX / 4));
    uint64_t threads = call->budget.threads;
    if (!call_number(call, &OPTION_THREADS, 1, LIMIT_THREADS, &threads, error))
        return false;
    call->budget.threads = (unsigned)threads;
    const char *kernel = call_value(call, &OPTION_KERNEL);
    return !kernel || wavefront_kernel_find(kernel, &call->budget, error);
}

static bool fail_ending(const Call *call, const char *path, const char *dot, GError **error) {
    g_auto(GStrv) endings = g_strsplit(call->command->endings, " ", -1);
    Suggestion suggestion = {.typed = dot + 1};
    for (char **ending = endings; *ending; ending++)
        suggestion_offer(&suggestion, *ending);
    g_autofree char *hint = suggestion_hint(&suggestion);
    return fail(error, ERROR_INPUT, "-o %s: %s cannot write '%s'; the endings are: %s%s", path,
                call->command->name, dot, call->command->endings, hint);
}

static bool read_format(Call *call, GError **error) {
    const char *path = call_value(call, &OPTION_OUTPUT), *endings = call->command->endings;
    const char *asked = call_value(call, &OPTION_JSON)  ? "json"
                        : call_value(call, &OPTION_CSV) ? "csv"
                                                        : NULL;
    if (call_value(call, &OPTION_JSON) && call_value(call, &OPTION_CSV))
        return fail(error, ERROR_INPUT, "--json and --csv exclude each other");
    g_autofree char *base = g_path_get_basename(path ? path : "");
    const char *dot = path ? strrchr(base, '.') : NULL;
    if (!dot) {
        call->format = asked ? g_strdup(asked) : g_strndup(endings, strcspn(endings, " "));
        return true;
    }
    call->format = g_ascii_strdown(dot + 1, -1);
    if (!endings_hold(endings, call->format))
        return fail_ending(call, path, dot, error);
    if (asked && strcmp(asked, call->format) != 0)
        return fail(error, ERROR_INPUT,
                    "-o %s: the ending picks the format, and it is not that of --%s", path, asked);
    return true;
}

bool arguments_settle(Call *call, GError **error) {
    call->seed = 1;
    return check_count(call, error) && read_budget(call, error) && read_format(call, error) &&
           call_number(call, &OPTION_SEED, 0, UINT64_MAX, &call->seed, error);
}
