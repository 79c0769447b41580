// The public interface: systems and words.
#include "engine/base/limits.h"
#include "systems/coxeter/artin.h"
#include "systems/load.h"
#include "systems/presentation/presentation.h"
#include "systems/table.h"
#include "systems/text/word_reader.h"
#include "tools/library/api/api.h"

#include <string.h>

static QrwSystem *wrap(Facts *facts, QrwSystem *whole) {
    QrwSystem system = {.facts = facts, .whole = whole};
    return g_atomic_rc_box_dup(sizeof system, &system);
}

// `cause` is read after `system` has been made.
static QrwSystem *adopt(System *system, GError **cause, QrwError **error) {
    return system ? wrap(facts_new(system), NULL) : api_fail(error, *cause);
}

static void release(void *data) {
    QrwSystem *self = data;
    if (self->whole) {
        qrw_system_free(self->whole);
        return;
    }
    System *system = facts_system(self->facts);
    facts_free(self->facts);
    system_free(system);
}

void qrw_system_free(QrwSystem *system) {
    if (system)
        g_atomic_rc_box_release_full(system, release);
}

static Source *source_of(const char *name, const char *text, GError **error) {
    return source_decode(name, text, strlen(text), error);
}

QrwSystem *qrw_system_load(const char *name, const QrwOptions *options, QrwError **error) {
    GError *cause = NULL;
    Budget budget = api_budget(NULL, options);
    return adopt(system_load(name, &budget, &cause), &cause, error);
}

QrwSystem *qrw_system_read(const char *text, QrwError **error) {
    GError *cause = NULL;
    g_autoptr(Source) source = source_of("system", text, &cause);
    return adopt(source ? format_read(source, &cause) : NULL, &cause, error);
}

QrwSystem *qrw_system_from_coxeter(const char *matrix, const QrwOptions *options,
                                   QrwError **error) {
    GError *cause = NULL;
    Budget budget = api_budget(NULL, options);
    g_autoptr(Source) source = source_of("matrix", matrix, &cause);
    return adopt(source ? artin_from_matrix_text(source, &budget, &cause) : NULL, &cause, error);
}

QrwSystem *qrw_system_from_presentation(const char *presentation, const char *family,
                                        const QrwOptions *options, QrwError **error) {
    GError *cause = NULL;
    Budget budget = api_budget(NULL, options);
    g_autoptr(GPtrArray) notes = g_ptr_array_new_with_free_func(g_free);
    g_autoptr(Source) source = source_of("presentation", presentation, &cause);
    g_autoptr(Source) words = source && family ? source_of("family", family, &cause) : NULL;
    return adopt(cause ? NULL : presentation_derive(source, words, &budget, notes, &cause), &cause,
                 error);
}

QrwSystem *qrw_system_from_map(const char *const *names, size_t letter_count, QrwLetter neutral,
                               void (*map)(void *context, QrwLetter *s, QrwLetter *t),
                               void *context, const QrwOptions *options, QrwError **error) {
    GError *cause = NULL;
    Budget budget = api_budget(NULL, options);
    g_autoptr(GPtrArray) notes = g_ptr_array_new_with_free_func(g_free);
    return adopt(table_derive_from_callback(names, letter_count, neutral, map, context, &budget,
                                            notes, &cause),
                 &cause, error);
}

QrwSystem *qrw_system_erase_neutral(QrwSystem *system, QrwError **error) {
    GError *cause = NULL;
    Budget budget = api_budget(system, NULL);
    Facts *erased = facts_erased(system->facts, &budget, &cause);
    if (erased)
        return wrap(erased, system);
    qrw_system_free(system);
    return api_fail(error, cause);
}

size_t qrw_letter_count(const QrwSystem *system) {
    return system_letter_count(facts_system(system->facts));
}

const char *qrw_letter_name(const QrwSystem *system, QrwLetter letter) {
    return letter < qrw_letter_count(system)
               ? alphabet_name(facts_system(system->facts)->alphabet, letter)
               : NULL;
}

bool api_check_word(const QrwSystem *system, Span word, GError **error) {
    if (word.length > LIMIT_WORD_LETTERS)
        return fail(error, ERROR_INPUT, "a word may have at most %d letters", LIMIT_WORD_LETTERS);
    size_t letter_count = qrw_letter_count(system);
    for (size_t i = 0; i < word.length; i++)
        if (word.letters[i] >= letter_count)
            return fail(error, ERROR_INPUT, "position %zu holds %u, but there are %zu letters",
                        i + 1, word.letters[i], letter_count);
    return true;
}

QrwLetter *api_give_word(Word *word, size_t *length) {
    QrwLetter *letters = word->letters ? word->letters : g_new0(QrwLetter, 1);
    *length = word->length;
    *word = (Word){0};
    return letters;
}

QrwLetter *qrw_word_read(QrwSystem *system, const char *text, size_t *length, QrwError **error) {
    GError *cause = NULL;
    g_autoptr(Source) source = source_of("word", text, &cause);
    g_auto(Word) word = {0};
    if (!source || !word_read(facts_system(system->facts), source, false, &word, NULL, &cause))
        return api_fail(error, cause);
    return api_give_word(&word, length);
}

char *qrw_word_print(const QrwSystem *system, const QrwLetter *word, size_t length,
                     QrwError **error) {
    GError *cause = NULL;
    if (!api_check_word(system, (Span){word, length}, &cause))
        return api_fail(error, cause);
    return alphabet_spell(facts_system(system->facts)->alphabet, (Span){word, length});
}
