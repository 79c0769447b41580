#include "systems/formats/export.h"

#include "systems/text/source.h"

bool renaming_survives_decoding(Range name) {
    g_autoptr(Source) decoded = source_decode("name", name.start, range_length(name), NULL);
    return decoded && range_is(name, decoded->text);
}

Alphabet *renaming_apply(const Alphabet *alphabet, bool (*can_spell)(const char *name),
                         const char *comment_start, GString *out) {
    g_autoptr(Alphabet) taken = alphabet_copy(alphabet, NO_LETTER);
    g_autoptr(GString) fresh = g_string_new(NULL);
    Alphabet *renamed = alphabet_new();
    size_t number = 0;
    for (Letter letter = 0; letter < alphabet_size(alphabet); letter++) {
        const char *name = alphabet_name(alphabet, letter);
        if (!can_spell(name)) {
            do
                g_string_printf(fresh, "x%zu", ++number);
            while (alphabet_find(taken, fresh->str, fresh->len) != NO_LETTER);
            g_autofree char *one_line = g_strdelimit(g_strdup(name), "\n\r", ' ');
            g_string_append_printf(out, "%s%s stands for %s\n", comment_start, fresh->str,
                                   one_line);
            name = fresh->str;
        }
        alphabet_intern(renamed, name, strlen(name));
    }
    return renamed;
}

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
