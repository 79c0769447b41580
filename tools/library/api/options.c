// The public interface: the version, errors, options, and the table of questions.
#include "engine/base/limits.h"
#include "engine/base/suggest.h"
#include "tools/library/api/api.h"

#include <inttypes.h>
#include <string.h>

enum {
    GRACE_MICROSECONDS = 500000
};

struct QrwError {
    GError *cause;
    char *with_flags;
};

const char *qrw_version(void) {
    return QRW_VERSION;
}

void qrw_free(void *memory) {
    g_free(memory);
}

void *api_fail(QrwError **error, GError *cause) {
    if (error)
        *error =
            g_memdup2(&(QrwError){cause, question_spell_options(cause->message)}, sizeof(QrwError));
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

const char *qrw_error_message_with_flags(const QrwError *error) {
    return error->with_flags;
}

void qrw_error_free(QrwError *error) {
    if (!error)
        return;
    g_error_free(error->cause);
    g_free(error->with_flags);
    g_free(error);
}

QrwOptions *qrw_options_new(void) {
    QrwOptions *options = options_copy(NULL);
    options->control = g_new0(Control, 1);
    return options;
}

void qrw_options_free(QrwOptions *options) {
    if (!options)
        return;
    g_clear_pointer(&options->texts, g_hash_table_unref);
    g_free(options->control);
    g_free(options);
}

// Questions may differ on an option of one name. What one of them takes is stored, and each checks
// it again when it is asked.
bool qrw_options_set(QrwOptions *options, const char *name, const char *value, QrwError **error) {
    Suggestion suggestion = {.typed = name};
    g_autoptr(GError) cause = NULL;
    for (const Question *const *question = QUESTIONS; *question; question++) {
        const Parameter *parameter = NULL;
        for (size_t i = 0; (parameter = question_parameter(*question, i)); i++) {
            suggestion_offer(&suggestion, parameter->name);
            if (!strcmp(parameter->name, name) &&
                parameter_check(parameter, value, cause ? NULL : &cause)) {
                options_put(options, name, value ? value : "");
                return true;
            }
        }
    }
    g_autofree char *hint = suggestion_hint(&suggestion);
    if (!cause)
        fail(&cause, ERROR_INPUT, "unknown option '%s'%s", name, hint);
    return api_fail(error, g_steal_pointer(&cause));
}

// 0 takes the option away, unless it is the seed.
static void set_number(QrwOptions *options, const Parameter *parameter, uint64_t number) {
    g_autofree char *text = g_strdup_printf("%" PRIu64, number);
    options_put(options, parameter->name, number || parameter == &OPTION_SEED ? text : NULL);
}

void qrw_options_set_seed(QrwOptions *options, uint64_t seed) {
    set_number(options, &OPTION_SEED, seed);
}

void qrw_options_set_threads(QrwOptions *options, unsigned threads) {
    set_number(options, &OPTION_THREADS, MIN(threads, LIMIT_THREADS));
}

void qrw_options_set_seconds(QrwOptions *options, double seconds) {
    char text[G_ASCII_DTOSTR_BUF_SIZE];
    g_ascii_dtostr(text, sizeof text, MIN(seconds, DBL_MAX));
    options_put(options, OPTION_TIME.name, seconds > 0 ? text : NULL);
}

void qrw_options_set_memory(QrwOptions *options, size_t bytes) {
    set_number(options, &OPTION_MEMORY, bytes);
}

void qrw_options_set_max_steps(QrwOptions *options, uint64_t steps) {
    set_number(options, &OPTION_MAX_STEPS, steps == UINT64_MAX ? 0 : steps);
}

void qrw_options_set_trace(QrwOptions *options, bool trace) {
    options_put(options, OPTION_TRACE.name, trace ? "" : NULL);
}

void qrw_options_set_progress(QrwOptions *options, QrwProgress *progress, void *context) {
    options->progress = progress;
    options->progress_context = context;
}

void qrw_options_set_strategy(QrwOptions *options, const QrwStrategy *strategy) {
    options->strategy = strategy ? *strategy : (QrwStrategy){0};
}

void qrw_options_cancel(QrwOptions *options) {
    options->control->cancelled = true;
}

void qrw_options_resume(QrwOptions *options) {
    options->control->cancelled = false;
}

bool qrw_options_is_overrun(const QrwOptions *options) {
    const Control *control = options->control;
    int64_t deadline = control->deadline;
    return control->deaf && (control->cancelled ||
                             (deadline && g_get_monotonic_time() > deadline + GRACE_MICROSECONDS));
}

Budget api_budget(QrwSystem *system, const QrwOptions *options) {
    if (!system)
        return options_budget(options, budget_default());
    int64_t now = g_get_monotonic_time();
    if (now >= system->machine_expires) {
        system->machine = budget_default();
        system->machine_expires = now + G_USEC_PER_SEC;
    }
    return options_budget(options, system->machine);
}

// A QrwQuestion is the first member of its Question.
const QrwQuestion *qrw_question(size_t index) {
    const Question *const *question = QUESTIONS;
    while (*question && index--)
        question++;
    return (const QrwQuestion *)*question;
}

const QrwQuestion *qrw_question_find(const char *name, QrwError **error) {
    GError *cause = NULL;
    const Question *question = question_find(name, &cause);
    return question ? &question->about : api_fail(error, cause);
}

const QrwParameter *qrw_question_parameter(const QrwQuestion *question, size_t index) {
    return question_parameter((const Question *)question, index);
}

char *qrw_question_formats(const QrwQuestion *question) {
    return question_endings((const Question *)question);
}

char *qrw_suggest(const char *typed, const char *const *names) {
    Suggestion suggestion = {.typed = typed};
    for (; *names; names++)
        suggestion_offer(&suggestion, *names);
    return suggestion_hint(&suggestion);
}
