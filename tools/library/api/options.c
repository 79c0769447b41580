// The public interface: errors, options, letters and words.
#include "tools/library/api/api.h"

#include "engine/base/limits.h"

struct QrwError {
    GError *cause;
};

void qrw_free(void *memory) {
    g_free(memory);
}

void *api_fail(QrwError **error, GError *cause) {
    if (error)
        *error = g_memdup2(&(QrwError){cause}, sizeof(QrwError));
    else
        g_error_free(cause);
    return NULL;
}

QrwErrorKind qrw_error_kind(const QrwError *error) {
    static const QrwErrorKind kinds[] = {
        [ERROR_INPUT] = QRW_ERROR_INPUT,
        [ERROR_LIMIT] = QRW_ERROR_LIMIT,
        [ERROR_INTERNAL] = QRW_ERROR_INTERNAL,
    };
    return kinds[error->cause->code];
}

const char *qrw_error_message(const QrwError *error) {
    return error->cause->message;
}

void qrw_error_free(QrwError *error) {
    if (error)
        g_error_free(error->cause);
    g_free(error);
}

const QrwOptions *api_options(const QrwOptions *options) {
    static const QrwOptions defaults = {.seed = 1, .max_steps = UINT64_MAX};
    return options ? options : &defaults;
}

Budget api_budget(const QrwOptions *options) {
    const QrwOptions *chosen = api_options(options);
    Budget budget = budget_default();
    if (chosen->threads)
        budget.threads = MIN(chosen->threads, LIMIT_THREADS);
    if (chosen->memory)
        budget.memory = chosen->memory;
    if (chosen->seconds > 0)
        budget_set_seconds(&budget, chosen->seconds);
    return budget;
}

QrwOptions *qrw_options_new(void) {
    return g_memdup2(api_options(NULL), sizeof(QrwOptions));
}

void qrw_options_free(QrwOptions *options) {
    g_free(options);
}

void qrw_options_set_seed(QrwOptions *options, uint64_t seed) {
    options->seed = seed;
}

void qrw_options_set_threads(QrwOptions *options, unsigned threads) {
    options->threads = threads;
}

void qrw_options_set_seconds(QrwOptions *options, double seconds) {
    options->seconds = seconds;
}

void qrw_options_set_memory(QrwOptions *options, size_t bytes) {
    options->memory = bytes;
}

void qrw_options_set_max_steps(QrwOptions *options, uint64_t steps) {
    options->max_steps = steps ? steps : UINT64_MAX;
}

void qrw_options_set_trace(QrwOptions *options, bool trace) {
    options->trace = trace;
}

void qrw_system_free(QrwSystem *system) {
    if (system)
        system_free(system);
}

size_t qrw_letter_count(const QrwSystem *system) {
    return system_letter_count(system);
}

const char *qrw_letter_name(const QrwSystem *system, QrwLetter letter) {
    return letter < system_letter_count(system) ? alphabet_name(system->alphabet, letter) : NULL;
}

bool api_check_word(const System *system, Span word, GError **error) {
    if (word.length > LIMIT_WORD_LETTERS)
        return fail(error, ERROR_INPUT, "a word may have at most %d letters", LIMIT_WORD_LETTERS);
    size_t letter_count = system_letter_count(system);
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

char *qrw_word_print(const QrwSystem *system, const QrwLetter *word, size_t length,
                     QrwError **error) {
    GError *cause = NULL;
    if (!api_check_word(system, (Span){word, length}, &cause))
        return api_fail(error, cause);
    return alphabet_spell(system->alphabet, (Span){word, length});
}
