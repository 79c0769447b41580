// The public interface: any question by its name, and its answer in any format.
#define _GNU_SOURCE // NOLINT(bugprone-reserved-identifier): for fopencookie
#include "engine/base/suggest.h"
#include "tools/library/api/api.h"
#include "tools/library/render/render.h"

#include <locale.h>
#include <string.h>

struct QrwAnswer {
    Answer answer;
    GHashTable *refusals;
    char *format; // that the options or the caller chose, or else the question's first
    bool is_streamed, had_own_strategy;
    // What was asked, since a format may need more than the options asked for.
    const Question *question;
    QrwSystem *system;
    GStrv arguments;
    QrwOptions *options;
};

// Numbers are written with a point, whatever the caller's locale.
typedef locale_t PlainNumbers;

static PlainNumbers plain_numbers_begin(void) {
    return uselocale(newlocale(LC_ALL_MASK, "C", NULL));
}

static void plain_numbers_end(PlainNumbers before) {
    freelocale(uselocale(before));
}

G_DEFINE_AUTO_CLEANUP_FREE_FUNC(PlainNumbers, plain_numbers_end, NULL)

typedef struct {
    QrwWrite *write;
    void *context;
} Sink;

static ssize_t write_to_sink(void *cookie, const char *bytes, size_t size) {
    const Sink *sink = cookie;
    return sink->write(sink->context, bytes, size) ? (ssize_t)size : 0;
}

G_DEFINE_AUTOPTR_CLEANUP_FUNC(FILE, fclose)

static FILE *sink_open(Sink *sink) {
    return fopencookie(sink, "w", (cookie_io_functions_t){.write = write_to_sink});
}

static bool append_bytes(void *text, const char *bytes, size_t size) {
    g_string_append_len(text, bytes, (gssize)size);
    return true;
}

static bool check_format(const Question *question, const QrwOptions *options, const char *format,
                         GError **error) {
    g_autofree char *endings = question_endings(question);
    if (!list_holds(endings, format)) {
        g_auto(GStrv) each = g_strsplit(endings, " ", -1);
        Suggestion suggestion = {.typed = format};
        for (char **ending = each; *ending; ending++)
            suggestion_offer(&suggestion, *ending);
        g_autofree char *hint = suggestion_hint(&suggestion);
        return fail(error, ERROR_INPUT, "%s cannot write '.%s'; the endings are: %s%s",
                    question->about.name, format, endings, hint);
    }
    const Parameter *parameter = NULL;
    for (size_t i = 0; (parameter = question_parameter(question, i)); i++)
        if (parameter->formats && options_have(options, parameter) &&
            !list_holds(parameter->formats, format))
            return fail(error, ERROR_INPUT, "`%s` has no place in a .%s file; it goes with: %s",
                        parameter->name, format, parameter->formats);
    return render_check(format, endings, error);
}

// Sets `format` if the options name one.
static bool choose_format(const QrwOptions *options, char **format, GError **error) {
    bool json = options_have(options, &OPTION_JSON), csv = options_have(options, &OPTION_CSV);
    const char *path = options_text(options, &OPTION_OUTPUT), *asked = json  ? "json"
                                                                       : csv ? "csv"
                                                                             : NULL;
    if (json && csv)
        return fail(error, ERROR_INPUT, "`json` and `csv` exclude each other");
    g_autofree char *base = path ? g_path_get_basename(path) : NULL;
    const char *dot = base ? strrchr(base, '.') : NULL;
    *format = dot ? g_ascii_strdown(dot + 1, -1) : g_strdup(asked);
    return !asked || !strcmp(asked, *format) ||
           fail(error, ERROR_INPUT, "%s: the ending picks the format, and it is not that of `%s`",
                path, asked);
}

// Word processors and PDF files turn the hyphens of an option into a dash or a minus sign.
static bool starts_with_dash(const char *argument) {
    return g_str_has_prefix(argument, "–") || g_str_has_prefix(argument, "—") ||
           g_str_has_prefix(argument, "−");
}

// `given` counts a system that is not among the arguments.
static bool check_arguments(const QrwQuestion *about, char **arguments, unsigned given,
                            GError **error) {
    g_auto(GStrv) names = g_strsplit(about->arguments, " ", -1);
    unsigned wanted = g_strv_length(names), first = given, readers = 0;
    for (char **argument = arguments; *argument; argument++, given++)
        readers += !strcmp(*argument, "-") || !strcmp(*argument, "@-");
    if (given < wanted)
        return fail(error, ERROR_INPUT, "%s is missing; usage: qrw %s %s", names[given],
                    about->name, about->arguments);
    if (given > wanted && !g_str_has_suffix(about->arguments, "...")) {
        const char *extra = arguments[wanted - first];
        return fail(error, ERROR_INPUT, "unexpected argument '%s'; usage: qrw %s%s%s (%s)", extra,
                    about->name, wanted ? " " : "", about->arguments,
                    starts_with_dash(extra) ? "an option starts with plain hyphens, not a dash"
                                            : "put quotes round an argument with spaces");
    }
    return readers <= 1 ||
           fail(error, ERROR_INPUT, "only one argument can come from standard input");
}

static bool check_options(const Question *question, const QrwOptions *options, GError **error) {
    const Parameter *parameter = NULL;
    for (size_t i = 0; (parameter = question_parameter(question, i)); i++)
        if (parameter->type != QRW_SWITCH && options_have(options, parameter) &&
            !parameter_check(parameter, options_text(options, parameter), error))
            return false;
    return true;
}

static atomic_size_t *answer_count(QrwSystem *system) {
    while (system->whole)
        system = system->whole;
    return &system->answer_count;
}

static QrwAnswer *answer_new(const Question *question, QrwSystem *system,
                             const char *const *arguments, const QrwOptions *options) {
    QrwAnswer *self = g_new(QrwAnswer, 1);
    *self = (QrwAnswer){
        .refusals =
            g_hash_table_new_full(g_str_hash, g_str_equal, NULL, (GDestroyNotify)g_error_free),
        .question = question,
        .system =
            system && question_takes_system(question) ? g_atomic_rc_box_acquire(system) : NULL,
        .arguments = arguments ? g_strdupv((char **)arguments) : g_new0(char *, 1),
        .options = options_copy(options),
        .had_own_strategy = options && options->strategy.choose && question == &QUESTION_RUN};
    answer_init(&self->answer);
    if (self->system && !atomic_fetch_add(answer_count(self->system), 1))
        facts_drop_replaced(self->system->facts);
    return self;
}

void qrw_answer_free(QrwAnswer *answer) {
    if (!answer)
        return;
    answer_clear(&answer->answer);
    g_hash_table_unref(answer->refusals);
    if (answer->system)
        atomic_fetch_sub(answer_count(answer->system), 1);
    qrw_system_free(answer->system);
    qrw_options_free(answer->options);
    g_strfreev(answer->arguments);
    g_free(answer->format);
    g_free(answer);
}

G_DEFINE_AUTOPTR_CLEANUP_FUNC(QrwAnswer, qrw_answer_free)

// `format` is the only one that the answer will be written in, or NULL.
static bool fill(QrwAnswer *self, const QrwOptions *options, const char *format, GError **error) {
    const Question *question = self->question;
    bool names_system = !self->system && question_takes_system(question);
    if (!check_arguments(&question->about, self->arguments, self->system != NULL, error) ||
        !check_options(question, options, error) ||
        (format && !check_format(question, options, format, error)))
        return false;
    Answer *answer = &self->answer;
    Request request = {.question = question,
                       .options = options,
                       .control = options ? options->control : NULL,
                       .arguments = (const char *const *)self->arguments + names_system,
                       .argument_count = g_strv_length(self->arguments) - names_system,
                       .system_name = self->arguments[0],
                       .facts = self->system ? self->system->facts : NULL,
                       .budget = api_budget(self->system, options),
                       .seed = options_number(options, &OPTION_SEED, 0),
                       .format = format,
                       .answer = answer,
                       .refusals = self->refusals};
    answer_set(answer, "question", json_string(question->about.name));
    if (!question->ask(&request, answer, error) || !fault_check(answer->stop, error))
        return false;
    if (answer->system && answer->system->letters_inferred)
        answer_say(answer, "read with", "%s", answer_letters(answer));
    const char *read_as = request.facts ? facts_system(request.facts)->read_as : NULL;
    if (read_as) {
        answer_set(answer, "read_as", json_string(read_as));
        answer_say(answer, "read as", "%s", read_as);
    }
    // The JSON of a bare system names neither its question nor a limit.
    json_auto_t *values = answer->figures.file.as_text ? answer_values(answer) : NULL;
    if (!values || json_object_get(values, "question"))
        answer_set_all(answer, json_set_stop(json_object(), answer->stop));
    for (unsigned i = 0; i < answer->warnings->len; i++) {
        g_autofree char *warning = answer->warnings->pdata[i];
        answer->warnings->pdata[i] = question_spell_options(warning);
    }
    return true;
}

static bool fill_streaming(QrwAnswer *self, const QrwOptions *options, Sink sink, GError **error) {
    g_autoptr(FILE) out = sink_open(&sink);
    Rendering rendering = rendering_begin(self->format, out);
    Answer *answer = &self->answer;
    self->is_streamed = rendering.renderer->part;
    answer->reader = self->is_streamed ? rendering_read : NULL;
    answer->reader_context = &rendering;
    if (!fill(self, options, self->format, error))
        return false;
    // Some of the rules are no answer. Those of a partial one are few, and all are written.
    bool is_rules = answer->figures.file.as_text && !answer->stop;
    g_auto(Deafness) deafness = deafness_begin(options && is_rules ? options->control : NULL);
    return rendering_finish(&rendering, answer, error);
}

static bool implies_more(const QrwAnswer *self, const char *format) {
    const Parameter *parameter = NULL;
    for (size_t i = 0; (parameter = question_parameter(self->question, i)); i++)
        if (!g_strcmp0(parameter->implied_by, format) && !options_have(self->options, parameter))
            return true;
    return false;
}

static bool write_answer(const QrwAnswer *self, const char *format, Sink sink, GError **error) {
    g_auto(PlainNumbers) numbers = plain_numbers_begin();
    format = format ? format : self->format;
    if (self->is_streamed)
        return fail(error, ERROR_INPUT, "this answer has streamed, and was not kept");
    if (implies_more(self, format) && self->had_own_strategy)
        return fail(error, ERROR_INPUT,
                    "a run under a strategy of your own is not made again: add `trace`");
    if (implies_more(self, format)) {
        g_autoptr(QrwAnswer) again =
            answer_new(self->question, self->system, (const char *const *)self->arguments, NULL);
        again->format = g_strdup(format);
        return fill_streaming(again, self->options, sink, error);
    }
    const GError *refusal = g_hash_table_lookup(self->refusals, format);
    if (refusal)
        return fail(error, (ErrorCode)refusal->code, "%s", refusal->message);
    g_autoptr(FILE) out = sink_open(&sink);
    Rendering rendering = rendering_begin(format, out);
    return check_format(self->question, self->options, format, error) &&
           rendering_finish(&rendering, &self->answer, error);
}

static bool save(const QrwAnswer *self, const char *path, GError **error) {
    g_autoptr(GString) bytes = g_string_new(NULL);
    g_autoptr(GError) cause = NULL;
    return write_answer(self, NULL, (Sink){append_bytes, bytes}, error) &&
           (!bytes->len || g_file_set_contents(path, bytes->str, (gssize)bytes->len, &cause) ||
            fail(error, ERROR_INPUT, "cannot write %s: %s", path, cause->message));
}

QrwAnswer *qrw_ask_streaming(QrwSystem *system, const char *question, const char *const *arguments,
                             const QrwOptions *options, QrwWrite *write, void *context,
                             QrwError **error) {
    g_auto(PlainNumbers) numbers = plain_numbers_begin();
    GError *cause = NULL;
    const Question *found = question_find(question, &cause);
    g_autoptr(QrwAnswer) self = found ? answer_new(found, system, arguments, options) : NULL;
    if (!self || !choose_format(options, &self->format, &cause))
        return api_fail(error, cause);
    const char *path = options_text(options, &OPTION_OUTPUT);
    if (!self->format)
        self->format = g_strndup(found->endings, strcspn(found->endings, " "));
    bool answered = write ? fill_streaming(self, options, (Sink){write, context}, &cause)
                          : (!path || check_format(found, options, self->format, &cause)) &&
                                fill(self, options, NULL, &cause) &&
                                (!path || save(self, path, &cause));
    return answered ? g_steal_pointer(&self) : api_fail(error, cause);
}

QrwAnswer *qrw_ask(QrwSystem *system, const char *question, const char *const *arguments,
                   const QrwOptions *options, QrwError **error) {
    return qrw_ask_streaming(system, question, arguments, options, NULL, NULL, error);
}

bool qrw_answer_write(const QrwAnswer *answer, const char *format, QrwWrite *write, void *context,
                      QrwError **error) {
    GError *cause = NULL;
    return write_answer(answer, format, (Sink){write, context}, &cause) || api_fail(error, cause);
}

char *qrw_answer_text(const QrwAnswer *answer, const char *format, QrwError **error) {
    GError *cause = NULL;
    g_autoptr(GString) text = g_string_new(NULL);
    if (write_answer(answer, format, (Sink){append_bytes, text}, &cause) &&
        strlen(text->str) < text->len)
        fail(&cause, ERROR_INPUT, "this format is not text; qrw_answer_write gives its bytes");
    return cause ? api_fail(error, cause) : g_string_free(g_steal_pointer(&text), FALSE);
}

QrwStatus qrw_answer_status(const QrwAnswer *answer) {
    return answer->answer.has_bad_input ? QRW_STATUS_BAD_INPUT
           : answer->answer.is_no       ? QRW_STATUS_NO
           : answer->answer.stop        ? QRW_STATUS_PARTIAL
                                        : QRW_STATUS_ANSWERED;
}

const char *qrw_answer_format(const QrwAnswer *answer) {
    return answer->format;
}

const char *qrw_answer_limit(const QrwAnswer *answer) {
    return answer->answer.stop ? prose_stop(answer->answer.stop) : NULL;
}

const char *qrw_answer_warning(const QrwAnswer *answer, size_t index) {
    return index < answer->answer.warnings->len ? answer->answer.warnings->pdata[index] : NULL;
}
