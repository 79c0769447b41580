#include "systems/formats/collector.h"
#include "systems/formats/export.h"
#include "systems/formats/xtc.h"

// A combining mark at the start would join the '>' before it.
static bool can_spell(const char *name) {
    return !collector_check_name(range_of(name)) && !g_unichar_ismark(g_utf8_get_char(name));
}

static void append_name(GString *out, const char *name) {
    g_autofree char *escaped = g_markup_escape_text(name, -1);
    g_string_append_printf(out, "<name>%s</name>", escaped);
}

static void append_term(GString *out, const Alphabet *names, Span word, const char *variable) {
    for (size_t i = 0; i < word.length; i++) {
        g_string_append(out, "<funapp>");
        append_name(out, alphabet_name(names, word.letters[i]));
        g_string_append(out, "<arg>");
    }
    g_string_append_printf(out, "<var>%s</var>", variable);
    for (size_t i = 0; i < word.length; i++)
        g_string_append(out, "</arg></funapp>");
}

void xtc_write(const System *system, const GPtrArray *notes, GString *out) {
    g_autoptr(GString) comments = g_string_new(NULL);
    g_autoptr(Alphabet) names = export_names(system, notes, can_spell, "", comments);
    g_autofree char *variable = export_variable(names);
    g_autofree char *escaped = g_markup_escape_text(comments->str, -1);
    g_autoptr(GString) remarks = g_string_new(escaped);
    g_string_append(out, "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<problem "
                         "type=\"termination\">\n<trs>\n<rules>\n");
    for (RuleId id = 0; id < system->rules->count; id++) {
        g_string_append(out, "<rule>\n<lhs>");
        append_term(out, names, rules_left(system->rules, id), variable);
        g_string_append(out, "</lhs>\n<rhs>");
        append_term(out, names, rules_right(system->rules, id), variable);
        g_string_append(out, "</rhs>\n</rule>\n");
    }
    g_string_append(out, "</rules>\n<signature>\n");
    for (Letter letter = 0; letter < alphabet_size(names); letter++) {
        g_string_append(out, "<funcsym>");
        append_name(out, alphabet_name(names, letter));
        g_string_append(out, "<arity>1</arity></funcsym>\n");
    }
    g_string_append(out, "</signature>\n");
    // The schema's own <comment> must have an author and a date. No "--" may stand in this kind.
    g_string_replace(remarks, "--", "-&#45;", 0);
    if (remarks->len)
        g_string_append_printf(out, "<!--\n%s-->\n", remarks->str);
    g_string_append(out, "</trs>\n<strategy>FULL</strategy>\n</problem>\n");
}
