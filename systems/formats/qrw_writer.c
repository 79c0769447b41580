#include "engine/base/limits.h"
#include "systems/formats/qrw.h"
#include "systems/formats/qrw_outline.h"
#include "systems/formats/renaming.h"
#include "systems/text/primes.h"

// Whether each stage of the reader leaves the name as it is.
static bool can_spell(const char *name) {
    Range text = range_of(name);
    g_autoptr(GString) buffer = g_string_new(NULL);
    return renaming_survives_decoding(text) && range_length(text) <= LIMIT_NAME_BYTES &&
           range_is(primes_to_plain(text, buffer), name) && outline_allows_name(text);
}

void qrw_write(const System *system, const GPtrArray *notes, GString *out) {
    for (unsigned i = 0; notes && i < notes->len; i++)
        g_string_append_printf(out, "# %s\n", (const char *)notes->pdata[i]);
    g_autoptr(Alphabet) names = renaming_apply(system->alphabet, can_spell, "# ", out);
    g_string_append(out, "letters:");
    for (Letter letter = 0; letter < alphabet_size(names); letter++)
        g_string_append_printf(out, " %s", alphabet_name(names, letter));
    g_string_append_c(out, '\n');
    if (system->neutral != NO_LETTER)
        g_string_append_printf(out, "neutral: %s\n", alphabet_name(names, system->neutral));
    for (RuleId id = 0; id < system->rules->count; id++) {
        alphabet_append_word(names, rules_left(system->rules, id), " ", out);
        g_string_append(out, " -> ");
        alphabet_append_word(names, rules_right(system->rules, id), " ", out);
        g_string_append_c(out, '\n');
    }
}
