// The public interface: reading systems and words.
#include "engine/core/neutral.h"
#include "systems/coxeter/artin.h"
#include "systems/formats/format.h"
#include "systems/load.h"
#include "systems/presentation/presentation.h"
#include "systems/table.h"
#include "systems/text/word_reader.h"
#include "tools/library/api/api.h"

#include <string.h>

QrwSystem *qrw_system_load(const char *name, const QrwOptions *options, QrwError **error) {
    GError *cause = NULL;
    Budget budget = api_budget(options);
    System *system = system_load(name, &budget, &cause);
    return system ? system : api_fail(error, cause);
}

QrwSystem *qrw_system_read(const char *text, QrwError **error) {
    GError *cause = NULL;
    g_autoptr(Source) source = source_decode("system", text, strlen(text), &cause);
    System *system = source ? format_read(source, &cause) : NULL;
    return system ? system : api_fail(error, cause);
}

QrwSystem *qrw_system_from_coxeter(const char *matrix, const QrwOptions *options,
                                   QrwError **error) {
    GError *cause = NULL;
    Budget budget = api_budget(options);
    g_autoptr(Source) source = source_decode("matrix", matrix, strlen(matrix), &cause);
    System *system = source ? artin_from_matrix_text(source, &budget, &cause) : NULL;
    return system ? system : api_fail(error, cause);
}

QrwSystem *qrw_system_from_presentation(const char *presentation, const char *family,
                                        const QrwOptions *options, QrwError **error) {
    GError *cause = NULL;
    Budget budget = api_budget(options);
    g_autoptr(GPtrArray) notes = g_ptr_array_new_with_free_func(g_free);
    g_autoptr(Source) source =
        source_decode("presentation", presentation, strlen(presentation), &cause);
    g_autoptr(Source) words =
        source && family ? source_decode("family", family, strlen(family), &cause) : NULL;
    System *system = cause ? NULL : presentation_derive(source, words, &budget, notes, &cause);
    return system ? system : api_fail(error, cause);
}

QrwSystem *qrw_system_from_map(const char *const *names, size_t letter_count, QrwLetter neutral,
                               void (*map)(void *context, QrwLetter *s, QrwLetter *t),
                               void *context, const QrwOptions *options, QrwError **error) {
    GError *cause = NULL;
    Budget budget = api_budget(options);
    g_autoptr(GPtrArray) notes = g_ptr_array_new_with_free_func(g_free);
    System *system = table_derive_from_callback(names, letter_count, neutral, map, context, &budget,
                                                notes, &cause);
    return system ? system : api_fail(error, cause);
}

QrwSystem *qrw_system_erase_neutral(QrwSystem *system, QrwError **error) {
    GError *cause = NULL;
    System *erased = neutral_erase(system, api_budget(NULL).memory, &cause);
    return erased ? erased : api_fail(error, cause);
}

QrwLetter *qrw_word_read(QrwSystem *system, const char *text, size_t *length, QrwError **error) {
    GError *cause = NULL;
    g_autoptr(Source) source = source_decode("word", text, strlen(text), &cause);
    g_auto(Word) word = {0};
    if (!source || !word_read(system, source, false, &word, NULL, &cause))
        return api_fail(error, cause);
    return api_give_word(&word, length);
}
