#include "tools/library/questions/options.h"

#include "engine/base/limits.h"
#include "engine/run/wavefront.h"
#include "strategies/strategy.h"

#include <inttypes.h>
#include <string.h>

CHOICES(kernel_choice, "portable", "avx2", "avx512")

const Parameter OPTION_JSON = {.name = "json", .help = "print JSON"};
const Parameter OPTION_CSV = {.name = "csv", .help = "print CSV"};
const Parameter OPTION_OUTPUT = {"output", QRW_FILE, "FILE",
                                 .help = "write to FILE, in the format of its ending",
                                 .letter = 'o'};
const Parameter OPTION_ERASE_NEUTRAL = {.name = "erase-neutral",
                                        .help = "use R_e, the system without its neutral letter"};
const Parameter OPTION_SEED = {"seed", QRW_NUMBER,        "N", "seed of the random choices",
                               "1",    .most = UINT64_MAX};
const Parameter OPTION_THREADS = {"threads",  QRW_NUMBER,
                                  "N",        "threads to use (default: one a core)",
                                  .least = 1, .most = LIMIT_THREADS};
const Parameter OPTION_TIME = {"time", QRW_SECONDS, "SECONDS",
                               .help = "stop after this long, with what is known"};
const Parameter OPTION_MEMORY = {
    "memory", QRW_BYTES, "SIZE",
    .help = "memory to use, as 500M or 2G (default: half of what is free)"};
const Parameter OPTION_KERNEL = {"kernel", QRW_NAME, "NAME", "force the vector code",
                                 .choice = kernel_choice};

const char *strategy_choice(size_t index) {
    return STRATEGIES[index] ? STRATEGIES[index]->name : NULL;
}

// Digits, with a power of ten after an "e" if wanted: 1e9.
static bool read_number(const char *text, uint64_t least, uint64_t most, uint64_t *number) {
    g_auto(GStrv) parts = g_strsplit_set(text, "eE", 2);
    guint64 value = 0, exponent = 0;
    if (!parts[0] ||
        !g_ascii_string_to_unsigned(g_strstrip(parts[0]), 10, 0, UINT64_MAX, &value, NULL) ||
        (parts[1] && !g_ascii_string_to_unsigned(parts[1], 10, 0, 19, &exponent, NULL)) ||
        __builtin_mul_overflow(value, words_of_length(10, exponent), &value) || value < least ||
        value > most)
        return false;
    *number = value;
    return true;
}

static GArray *read_lengths(const char *text, GError **error) {
    g_autofree bool *chosen = g_new0(bool, LIMIT_START_LENGTH + 1);
    g_auto(GStrv) items = g_strsplit(*text ? text : " ", ",", -1);
    uint64_t greatest = 0;
    for (char **item = items; *item; item++) {
        g_auto(GStrv) ends = g_strsplit(*item, "..", 2);
        uint64_t from = 0, to = 0;
        if (!ends[0] || !read_number(ends[0], 0, LIMIT_START_LENGTH, &from) ||
            !read_number(ends[ends[1] != NULL], from, LIMIT_START_LENGTH, &to)) {
            fail(error, ERROR_INPUT,
                 "`p`: '%s' is not a length up to %d, or a rising range such as 2..8",
                 g_strstrip(*item), LIMIT_START_LENGTH);
            return NULL;
        }
        memset(chosen + from, true, to - from + 1);
        greatest = MAX(greatest, to);
    }
    GArray *lengths = g_array_new(FALSE, FALSE, sizeof(size_t));
    for (size_t p = 0; p <= greatest; p++)
        if (chosen[p])
            g_array_append_val(lengths, p);
    return lengths;
}

typedef struct {
    const char *spelling;
    double factor;
} Unit;

// A positive number times its unit, or else 0.
static double read_quantity(const char *text, QrwType type) {
    static const Unit times[] = {{"", 1},     {"s", 1},    {"ms", 1e-3}, {"m", 60},
                                 {"min", 60}, {"h", 3600}, {NULL, 0}};
    static const Unit sizes[] = {{"", 1},         {"B", 1},        {"K", 0x1p10},   {"KB", 0x1p10},
                                 {"KiB", 0x1p10}, {"M", 0x1p20},   {"MB", 0x1p20},  {"MiB", 0x1p20},
                                 {"G", 0x1p30},   {"GB", 0x1p30},  {"GiB", 0x1p30}, {"T", 0x1p40},
                                 {"TB", 0x1p40},  {"TiB", 0x1p40}, {NULL, 0}};
    if (!text || !g_ascii_isdigit(text[text[0] == '.']))
        return 0;
    char *end = NULL;
    double number = g_ascii_strtod(text, &end);
    const Unit *unit = type == QRW_SECONDS ? times : sizes;
    while (unit->spelling && g_ascii_strcasecmp(end + (*end == ' '), unit->spelling))
        unit++;
    return unit->spelling ? number * unit->factor : 0;
}

bool parameter_check(const Parameter *parameter, const char *text, GError **error) {
    const char *name = parameter->name;
    if (parameter->type == QRW_SWITCH)
        return !text || fail(error, ERROR_INPUT, "`%s` takes no value", name);
    if (!text)
        return fail(error, ERROR_INPUT, "`%s` needs a value: %s", name, parameter->value);
    if (parameter == &OPTION_KERNEL)
        return wavefront_kernel_find(text, &(Budget){0}, error);
    if (parameter->type == QRW_LENGTHS) {
        g_autoptr(GArray) lengths = read_lengths(text, error);
        return lengths;
    }
    if (parameter->type == QRW_NUMBER)
        return read_number(text, parameter->least, parameter->most, &(uint64_t){0}) ||
               fail(error, ERROR_INPUT,
                    "`%s`: '%s' is not a whole number from %" PRIu64 " to %" PRIu64, name, text,
                    parameter->least, parameter->most);
    if (parameter->type == QRW_SECONDS || parameter->type == QRW_BYTES)
        return read_quantity(text, parameter->type) > 0 ||
               fail(error, ERROR_INPUT, "`%s`: '%s' is not a %s", name, text,
                    parameter->type == QRW_BYTES ? "size such as 500M or 2G"
                                                 : "positive time such as 5, 0.5 or 10m");
    return true;
}

void options_put(QrwOptions *options, const char *name, const char *text) {
    if (!options->texts)
        options->texts = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, g_free);
    if (text)
        g_hash_table_insert(options->texts, g_strdup(name), g_strdup(text));
    else
        g_hash_table_remove(options->texts, name);
}

static void put_in_copy(void *name, void *text, void *copy) {
    options_put(copy, name, text);
}

QrwOptions *options_copy(const QrwOptions *options) {
    QrwOptions *copy = g_new0(QrwOptions, 1);
    if (options && options->texts)
        g_hash_table_foreach(options->texts, put_in_copy, copy);
    return copy;
}

bool options_have(const QrwOptions *options, const Parameter *parameter) {
    return options && options->texts && g_hash_table_contains(options->texts, parameter->name);
}

const char *options_text(const QrwOptions *options, const Parameter *parameter) {
    return options_have(options, parameter) ? g_hash_table_lookup(options->texts, parameter->name)
                                            : parameter->fallback;
}

uint64_t options_number(const QrwOptions *options, const Parameter *parameter, uint64_t otherwise) {
    const char *text = options_text(options, parameter);
    if (text)
        read_number(text, 0, UINT64_MAX, &otherwise);
    return otherwise;
}

GArray *options_lengths(const QrwOptions *options, const Parameter *parameter) {
    const char *text = options_text(options, parameter);
    return text ? read_lengths(text, NULL) : NULL;
}

double qrw_options_seconds(const QrwOptions *options) {
    return read_quantity(options_text(options, &OPTION_TIME), QRW_SECONDS);
}

Budget options_budget(const QrwOptions *options, Budget machine) {
    Budget budget = machine;
    if (!options)
        return budget;
    double seconds = qrw_options_seconds(options);
    double bytes = read_quantity(options_text(options, &OPTION_MEMORY), QRW_BYTES);
    const char *kernel = options_text(options, &OPTION_KERNEL);
    if (seconds > 0)
        budget_set_seconds(&budget, seconds);
    if (bytes > 0)
        budget.memory = (size_t)MIN(bytes, (double)(SIZE_MAX / 4));
    if (kernel && !wavefront_kernel_find(kernel, &budget, NULL))
        budget.kernel = KERNEL_BEST;
    budget.threads = (unsigned)options_number(options, &OPTION_THREADS, budget.threads);
    budget.interrupted = options->control ? &options->control->cancelled : NULL;
    budget.progress = options->progress;
    budget.progress_context = options->progress_context;
    budget.remote_workers = options->remote_workers;
    return budget;
}
