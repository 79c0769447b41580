// The options of a question, as the caller gave them, and what their texts mean.
#ifndef QRW_TOOLS_LIBRARY_QUESTIONS_OPTIONS_H
#define QRW_TOOLS_LIBRARY_QUESTIONS_OPTIONS_H

#include "engine/base/budget.h"
#include "engine/base/error.h"

#include <qrw/qrw.h>

typedef QrwParameter Parameter;

// Shared between a question and whoever may cancel it.
typedef struct {
    atomic_bool cancelled;
    atomic_int deaf; // how many calls are in a stage that does not look at its budget
    _Atomic int64_t deadline;
} Control;

struct QrwOptions {
    GHashTable *texts; // by name; empty for a switch. NULL if there are none
    Control *control;  // optional
    QrwProgress *progress;
    void *progress_context;
    QrwStrategy strategy; // the caller's own, if it has a function
    const struct RemoteWorkers *remote_workers;
};

// Parameters that several questions have.
extern const Parameter OPTION_JSON, OPTION_CSV, OPTION_OUTPUT, OPTION_ERASE_NEUTRAL, OPTION_SEED,
    OPTION_THREADS, OPTION_TIME, OPTION_MEMORY, OPTION_KERNEL;

// Defines `function` as a parameter's `choice`, for a fixed list.
#define CHOICES(function, ...)                                                                     \
    static const char *function(size_t index) {                                                    \
        return (const char *const[]){__VA_ARGS__, NULL}[index];                                    \
    }

// The names of the strategies, as a parameter's `choice`.
const char *strategy_choice(size_t index);

// Whether `text`, which is NULL for a switch, is of the parameter's type.
MUST_USE bool parameter_check(const Parameter *parameter, const char *text, GError **error);

// NULL `text` takes the option away.
void options_put(QrwOptions *options, const char *name, const char *text);

// A copy without the caller's control, progress, strategy and workers.
QrwOptions *options_copy(const QrwOptions *options);

// In these, `options` may be NULL, and a text must have passed parameter_check.
bool options_have(const QrwOptions *options, const Parameter *parameter);

// The text, or else the parameter's fallback, which may be NULL.
const char *options_text(const QrwOptions *options, const Parameter *parameter);

// `otherwise` if there is no text.
uint64_t options_number(const QrwOptions *options, const Parameter *parameter, uint64_t otherwise);

// The lengths of `6`, `2..8` or `4,8,16`, as an array of size_t that rises; NULL without a text.
GArray *options_lengths(const QrwOptions *options, const Parameter *parameter);

// The budget of a call that starts now, on a machine whose budget_default is `machine`.
Budget options_budget(const QrwOptions *options, Budget machine);

#endif
