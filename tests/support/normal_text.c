#include "tests/support/normal_text.h"

#include "engine/monoid/normal_form.h"
#include "systems/text/word_reader.h"
#include "tests/support/testing.h"

#include <inttypes.h>

char *normal_text(System *system, const char *word) {
    g_auto(Word) letters = {0};
    g_autoptr(GError) error = NULL;
    if (!word_read_argument(system, word, true, &letters, NULL, &error))
        fail_msg("%s: %s", system->name, error->message);
    Budget budget = test_budget(1);
    g_autoptr(Facts) facts = facts_new(system);
    Normaliser normaliser = normaliser_new(facts, 0, &budget);
    g_auto(NormalForm) found = {0};
    assert_true(normal_form_find(&normaliser, word_span(&letters), &found, NULL));
    assert_int_equal(found.count, FORMS_ONE);

    const Factored *form = &found.form;
    GString *text = g_string_new(NULL);
    if (form->power < 0)
        g_string_printf(text, "(%s)^%" PRId64 " ", alphabet_name(system->alphabet, form->delta),
                        form->power);
    for (int64_t i = 0; i < form->power; i++)
        g_string_append_printf(text, "%s ", alphabet_name(system->alphabet, form->delta));
    if (form->rest.length)
        alphabet_append_word(system->alphabet, word_span(&form->rest), " ", text);
    return g_strchomp(g_string_free(text, FALSE));
}

void assert_normal_text(System *system, const char *word, const char *expected) {
    g_autofree char *found = normal_text(system, word);
    assert_string_equal(found, expected);
}
