// A functional module for Maude, with letters as unary operators: its fastest encoding of words.
#include "systems/formats/export.h"
#include "systems/formats/format.h"

#include <string.h>

static bool can_spell(const char *name) {
    static const char *const reserved[] = {"nil",  "Word", "REST", "fmod", "endfm",
                                           "sort", "op",   "ops",  "var",  "eq",
                                           "is",   "in",   "if",   "to",   NULL};
    return g_ascii_isalnum(*name) &&
           !name[strspn(name, G_CSET_A_2_Z G_CSET_a_2_z G_CSET_DIGITS "'")] &&
           !g_strv_contains(reserved, name);
}

static void append_term(GString *out, const Alphabet *names, Span word) {
    for (size_t i = 0; i < word.length; i++)
        g_string_append_printf(out, "%s(", alphabet_name(names, word.letters[i]));
    g_string_append(out, "REST");
    for (size_t i = 0; i < word.length; i++)
        g_string_append_c(out, ')');
}

static void write_maude(const System *system, const GPtrArray *notes, GString *out) {
    // A bracket straight after the stars would open a comment of many lines.
    g_autoptr(Alphabet) names = export_names(system, notes, can_spell, "*** note: ", out);
    g_string_append(
        out, "*** The word a b is a(b(nil)). Maude reduces it innermost, which is from the right.\n"
             "set include BOOL off .\nfmod QRW is\n  sort Word .\n  op nil : -> Word .\n  var REST "
             ": Word .\n");
    for (Letter letter = 0; letter < alphabet_size(names); letter++)
        g_string_append_printf(out, "  op %s : Word -> Word .\n", alphabet_name(names, letter));
    for (RuleId id = 0; id < system->rules->count; id++) {
        g_string_append(out, "  eq ");
        append_term(out, names, rules_left(system->rules, id));
        g_string_append(out, " = ");
        append_term(out, names, rules_right(system->rules, id));
        g_string_append(out, " .\n");
    }
    g_string_append(out, "endfm\n");
}

const Format FORMAT_MAUDE = {
    .name = "maude", .endings = {"maude"}, .write = write_maude, .markup_bytes = 5};
