#include "tools/bench/subject.h"

#include "engine/base/rng.h"
#include "systems/families/family.h"
#include "systems/formats/format.h"

Subject subject_new(const char *name) {
    g_autoptr(GError) error = NULL;
    Budget budget = budget_default();
    System *system = family_build(name, &budget, &error);
    if (!system || !system_list(system, budget.memory, &error))
        bench_die("%s", error->message);
    g_autoptr(GString) text = g_string_new(NULL);
    FORMATS[0]->write(system, NULL, text);
    g_autofree char *file_name = g_strconcat(name, ".qrw", NULL);
    return (Subject){name, scratch_write(file_name, text->str), system, plain_table_new(system)};
}

void subject_clear(Subject *subject) {
    g_free(subject->path);
    system_free(subject->system);
    plain_table_free(subject->table);
}

Word subject_random_word(const Subject *subject, size_t length) {
    Rng rng = rng_new(0, length);
    Word word = {0};
    while (word.length < length)
        word_push(&word, rng_below(&rng, (uint32_t)system_letter_count(subject->system)));
    return word;
}

char *subject_word_argument(const Subject *subject, Span word) {
    g_autofree char *text = alphabet_spell(subject->system->alphabet, word);
    g_autofree char *path = scratch_write("word", text);
    return g_strconcat("@", path, NULL);
}

Word subject_word_of_json(const Subject *subject, const json_t *names) {
    Word word = {0};
    for (size_t i = 0; i < json_array_size(names); i++) {
        const json_t *name = json_array_get(names, i);
        word_push(&word, alphabet_find(subject->system->alphabet, json_string_value(name),
                                       json_string_length(name)));
    }
    return word;
}
