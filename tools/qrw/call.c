#include "tools/qrw/call.h"

#include "engine/base/limits.h"
#include "engine/class/bounds.h"
#include "engine/core/neutral.h"
#include "systems/load.h"
#include "systems/text/word_reader.h"
#include "tools/qrw/arguments.h"
#include "tools/qrw/terminal.h"

#include <inttypes.h>
#include <string.h>

const char *call_argument(const Call *call, unsigned index) {
    return call->arguments->pdata[index];
}

const char *call_value(const Call *call, const Option *option) {
    return g_hash_table_lookup(call->values, option);
}

bool call_wants(const Call *call, const char *format) {
    return !strcmp(call->format, format);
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

bool call_number(const Call *call, const Option *option, uint64_t least, uint64_t most,
                 uint64_t *number, GError **error) {
    const char *text = call_value(call, option);
    if (!text || read_number(text, least, most, number))
        return true;
    g_autofree char *spelling = option_spelling(option);
    return fail(error, ERROR_INPUT, "%s: '%s' is not a whole number from %" PRIu64 " to %" PRIu64,
                spelling, text, least, most);
}

GArray *call_lengths(const Call *call, const Option *option, GError **error) {
    const char *text = call_value(call, option);
    if (!text || !*text) {
        fail(error, ERROR_INPUT, "%s needs the lengths of the words: -p 6, -p 2..8 or -p 4,8,16",
             call->command->name);
        return NULL;
    }
    g_autofree bool *chosen = g_new0(bool, LIMIT_START_LENGTH + 1);
    g_auto(GStrv) items = g_strsplit(text, ",", -1);
    uint64_t greatest = 0;
    for (char **item = items; *item; item++) {
        g_auto(GStrv) ends = g_strsplit(*item, "..", 2);
        uint64_t from = 0, to = 0;
        if (!ends[0] || !read_number(ends[0], 0, LIMIT_START_LENGTH, &from) ||
            !read_number(ends[ends[1] != NULL], from, LIMIT_START_LENGTH, &to)) {
            fail(error, ERROR_INPUT,
                 "-p: '%s' is not a length up to %d, or a rising range such as 2..8", *item,
                 LIMIT_START_LENGTH);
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

bool call_check_format(const Call *call, const Option *option, const char *formats,
                       GError **error) {
    return !call_value(call, option) || endings_hold(formats, call->format) ||
           fail(error, ERROR_INPUT, "--%s has no place in a .%s file; it goes with: %s",
                option->name, call->format, formats);
}

bool call_max_length(const Call *call, const Option *option, size_t start_length,
                     uint64_t *max_length, GError **error) {
    return call_number(call, option, 1, LIMIT_WORD_LETTERS, max_length, error) &&
           (!call_value(call, option) || *max_length >= start_length ||
            fail(error, ERROR_INPUT, "--%s: the start word has %zu letters already", option->name,
                 start_length));
}

Status call_finish(Call *call, Stop stop) {
    call->stop = stop;
    return stop ? STATUS_PARTIAL : STATUS_ANSWERED;
}

bool call_check_standard_input(const Call *call, GError **error) {
    unsigned readers = 0;
    for (unsigned i = 0; i < call->arguments->len; i++)
        readers += !strcmp(call_argument(call, i), "-") || !strcmp(call_argument(call, i), "@-");
    return readers <= 1 ||
           fail(error, ERROR_INPUT, "only one argument can come from standard input");
}

System *call_load_system(const Call *call, unsigned index, GError **error) {
    if (!call_check_standard_input(call, error))
        return NULL;
    System *system = system_load(call_argument(call, index), &call->budget, error);
    return system && call_value(call, &OPTION_ERASE_NEUTRAL)
               ? neutral_erase(system, call->budget.memory, error)
               : system;
}

System *call_system(const Call *call, unsigned index, GError **error) {
    terminal_quit_on_interrupt(true);
    System *system = call_load_system(call, index, error);
    terminal_quit_on_interrupt(false);
    return system;
}

bool call_list(const Call *call, System *system, GError **error) {
    terminal_quit_on_interrupt(true);
    bool listed = system_list(system, call->budget.memory, error);
    terminal_quit_on_interrupt(false);
    return listed;
}

System *call_listed_system(const Call *call, GError **error) {
    g_autoptr(System) system = call_system(call, 0, error);
    return system && call_list(call, system, error) ? g_steal_pointer(&system) : NULL;
}

ClassIdentity call_class(const Call *call, System *system, Stop *stop) {
    Budget share = budget_share_time(&call->budget, 0.5);
    ClassIdentity identity = bound_find_class(system, &share);
    const PairTable *table = (system->unerased ? system->unerased : system)->table;
    *stop = !identity && table && !table->is_classified ? budget_check(&share) : STOP_NONE;
    return identity;
}

bool call_word(const Call *call, unsigned index, System *system, bool as_element, Word *word,
               GError **error) {
    terminal_quit_on_interrupt(true);
    g_autoptr(GPtrArray) warnings = g_ptr_array_new_with_free_func(g_free);
    bool read =
        word_read_argument(system, call_argument(call, index), as_element, word, warnings, error);
    for (unsigned i = 0; read && i < warnings->len; i++)
        fprintf(stderr, "qrw: warning: %s\n", (const char *)warnings->pdata[i]);
    // A word of p letters may meet p^2 pairs, and the table has a pair for every two letters.
    // A Garside monoid finds a normal form, as words with inverses ask for, from far fewer pairs.
    const PairFunction *function = alphabet_function(system->alphabet);
    bool spared = as_element && function && function->ops->complement && !call->budget.kernel;
    if (read && !spared && word->length >= system_letter_count(system))
        system_list(system, call->budget.memory, NULL);
    terminal_quit_on_interrupt(false);
    return read;
}
