#include "systems/table.h"

#include "engine/base/limits.h"
#include "engine/core/neutral.h"
#include "engine/facts/diagnosis.h"
#include "systems/formats/qrw.h"

#include <string.h>

static bool check_size(const char *name, size_t letter_count, GError **error) {
    return (letter_count && letter_count <= LIMIT_TABLE_LETTERS) ||
           fail(error, ERROR_INPUT, "%s: a table has from 1 to %d letters, not %zu", name,
                LIMIT_TABLE_LETTERS, letter_count);
}

static bool validate(const System *system, const Budget *budget, GPtrArray *notes, GError **error) {
    if (!check_size(system->name, system_letter_count(system), error))
        return false;
    g_auto(Diagnosis) diagnosis = diagnose(system, 0, budget);
    if (diagnosis.faults.reducible_right != NO_RULE) {
        g_autofree char *rule = system_spell_rule(system, diagnosis.faults.reducible_right);
        return fail(
            error, ERROR_INPUT,
            "%s: not a normalisation: F is not idempotent, as it changes the right side of %s",
            system->name, rule);
    }
    if (diagnosis.defect.found) {
        g_autofree char *defect = defect_spell(&diagnosis.defect, system->alphabet);
        return fail(error, ERROR_INPUT, "%s: not a normalisation: %s", system->name, defect);
    }
    if (!diagnosis_has_class(&diagnosis))
        return fail(error, ERROR_LIMIT, "%s: the check of the table was cut short (%s)",
                    system->name, stop_name(diagnosis.stop));
    g_autofree char *evidence =
        diagnosis.normalisation == NORMALISATION_PROVED
            ? g_strdup("Proved to be")
            : g_strdup_printf("Checked on words of up to %zu letters, but not proved, to be",
                              diagnosis.checked_length);
    g_ptr_array_add(notes, g_strdup_printf("%s a normalisation, of class (%u,%u).", evidence,
                                           diagnosis.scan.sides[SIDE_LEFT].length,
                                           diagnosis.scan.sides[SIDE_RIGHT].length));
    return true;
}

System *table_derive(const Source *table, const Budget *budget, GPtrArray *notes, GError **error) {
    g_autoptr(System) system = qrw_read_table(table, error);
    return system && validate(system, budget, notes, error) ? g_steal_pointer(&system) : NULL;
}

static bool add_letters(Alphabet *alphabet, const char *const *names, size_t letter_count,
                        GError **error) {
    for (Letter letter = 0; letter < letter_count; letter++) {
        const char *name = names[letter];
        if (!*name || strlen(name) > LIMIT_NAME_BYTES || !g_utf8_validate(name, -1, NULL) ||
            strpbrk(name, " \t\r\n|"))
            return fail(
                error, ERROR_INPUT,
                "the name of letter %u must be 1 to %d bytes of UTF-8, without white space or '|'",
                letter, LIMIT_NAME_BYTES);
        if (alphabet_intern(alphabet, name, strlen(name)) != letter)
            return fail(error, ERROR_INPUT, "two letters are named '%s'", name);
    }
    return true;
}

static bool add_rules(Rules *rules, size_t letter_count, PairCallback map, void *context,
                      GError **error) {
    for (Letter s = 0; s < letter_count; s++) {
        for (Letter t = 0; t < letter_count; t++) {
            Letter image[2] = {s, t};
            map(context, &image[0], &image[1]);
            if (MAX(image[0], image[1]) >= letter_count)
                return fail(error, ERROR_INPUT,
                            "F takes the pair %u %u to %u %u, but there are only %zu letters", s, t,
                            image[0], image[1], letter_count);
            if (image[0] != s || image[1] != t)
                rules_add(rules, (Span){(Letter[]){s, t}, 2}, (Span){image, 2});
        }
    }
    return true;
}

System *table_derive_from_callback(const char *const *names, size_t letter_count, Letter neutral,
                                   PairCallback map, void *context, const Budget *budget,
                                   GPtrArray *notes, GError **error) {
    g_autoptr(Alphabet) alphabet = alphabet_new();
    g_autoptr(Rules) rules = rules_new();
    if (!check_size("F", letter_count, error) ||
        !add_letters(alphabet, names, letter_count, error) ||
        !add_rules(rules, letter_count, map, context, error))
        return NULL;
    g_autoptr(System) system = system_new("F", g_steal_pointer(&alphabet), g_steal_pointer(&rules));
    system->neutral = neutral;
    if (neutral != NO_LETTER &&
        (neutral >= letter_count || neutral_counterexample(system, neutral) != NO_LETTER)) {
        fail(error, ERROR_INPUT,
             "F: letter %u is not neutral: F(s e) = F(e s) = s e must hold for every s", neutral);
        return NULL;
    }
    return validate(system, budget, notes, error) ? g_steal_pointer(&system) : NULL;
}
