#include "systems/formats/export.h"

#include "systems/formats/renaming.h"

Alphabet *export_names(const System *system, const GPtrArray *notes,
                       bool (*can_spell)(const char *name), const char *start, GString *comments) {
    for (unsigned i = 0; notes && i < notes->len; i++)
        g_string_append_printf(comments, "%s%s\n", start, (const char *)notes->pdata[i]);
    Alphabet *names = renaming_apply(system->alphabet, can_spell, start, comments);
    if (system->neutral != NO_LETTER)
        g_string_append_printf(comments, "%sthe neutral letter is %s\n", start,
                               alphabet_name(names, system->neutral));
    return names;
}

char *export_variable(Alphabet *names) {
    GString *variable = g_string_new("x");
    while (alphabet_find(names, variable->str, variable->len) != NO_LETTER)
        g_string_append_c(variable, '_');
    return g_string_free(variable, FALSE);
}
