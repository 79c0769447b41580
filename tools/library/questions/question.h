// A question is one file that defines a Question, and one row in question.c. The program's flags,
// its help, its manual page and its completion all come from that.
#ifndef QRW_TOOLS_LIBRARY_QUESTIONS_QUESTION_H
#define QRW_TOOLS_LIBRARY_QUESTIONS_QUESTION_H

#include "engine/facts/facts.h"
#include "tools/library/answer/answer.h"
#include "tools/library/questions/options.h"

typedef struct Request Request;

#define PLOT_ENDINGS "gp svg png pdf"
#define GRAPH_ENDINGS "dot svg png pdf"
#define DRAWING_ENDINGS "svg tikz"

typedef struct {
    QrwQuestion about;
    const Parameter *const *parameters; // beside the common ones; ends with NULL, or is NULL
    const char *endings;                // separated by spaces; the first is the default
    bool writes_rules;                  // so it has the endings of every format of rules too
    MUST_USE bool (*ask)(Request *request, Answer *answer, GError **error);
} Question;

#define PARAMETERS(...)                                                                            \
    .parameters = (const Parameter *const[]) {                                                     \
        __VA_ARGS__, NULL                                                                          \
    }

// Ends with NULL.
extern const Question *const QUESTIONS[];

MUST_USE const Question *question_find(const char *name, GError **error);

// Its own parameters, then the common ones; NULL past the last.
const Parameter *question_parameter(const Question *question, size_t index);

bool question_takes_system(const Question *question);

// Separated by spaces. Release it with g_free.
char *question_endings(const Question *question);

// A message with its options spelled as flags of the program. Release it with g_free.
char *question_spell_options(const char *message);

// One asking of a question.
struct Request {
    const Question *question;
    const QrwOptions *options;
    Control *control;             // optional
    const char *const *arguments; // after SYSTEM
    size_t argument_count;
    const char *system_name; // to load, unless there are `facts`
    Facts *facts;
    Budget budget;
    uint64_t seed;
    const char *format; // the only one that the answer will be written in; NULL if any may be
    Answer *answer;
    GHashTable *refusals; // from formats to why the answer cannot be written in them
};

// Whether an option was given, or is implied by the format.
bool request_has(const Request *request, const Parameter *parameter);

static inline const char *request_text(const Request *request, const Parameter *parameter) {
    return options_text(request->options, parameter);
}

static inline uint64_t request_number(const Request *request, const Parameter *parameter,
                                      uint64_t otherwise) {
    return options_number(request->options, parameter, otherwise);
}

// The lengths, which live as long as the answer. Fails if there are none.
MUST_USE const GArray *request_lengths(Request *request, const Parameter *parameter,
                                       GError **error);

// The greatest of the lengths.
size_t request_longest(const Request *request, const Parameter *parameter, size_t otherwise);

// Sets `max_length` if the option was given. Fails if the start word is longer.
MUST_USE bool request_max_length(const Request *request, const Parameter *parameter,
                                 size_t start_length, size_t *max_length, GError **error);

// Whether the answer may be written in one of `formats`, so that what only they show is of use.
bool request_may_write(const Request *request, const char *formats);

// Says that the answer cannot be written in `format`. Fails if it was going to be.
MUST_USE bool request_refuse(Request *request, const char *format, GError **error, ErrorCode code,
                             const char *cause, ...) G_GNUC_PRINTF(5, 6);

// Reading input and listing rules do not look at the budget, and have no partial result. A caller
// may give up on such a stage, so it must be announced: `g_auto(Deafness) deaf = request_deafen()`.
typedef Control *Deafness;
Deafness deafness_begin(Control *control);
Deafness request_deafen(const Request *request);
void deafness_end(Deafness deafness);
G_DEFINE_AUTO_CLEANUP_FREE_FUNC(Deafness, deafness_end, NULL)

// The facts of SYSTEM, or of its R_e if the options say so.
MUST_USE Facts *request_load(Request *request, GError **error);

// Says, once, which system the answer is about.
void request_is_about(Request *request, Facts *facts);

// Both of those, unless they are done.
MUST_USE Facts *request_facts(Request *request, GError **error);

// That system, listed.
MUST_USE const System *request_listed(Request *request, GError **error);

// The class, for an answer that only names its bound and so leaves half of the time for the rest.
// Returns why that was too little, if it was.
Stop request_class(Request *request);

// Argument `index` as a WORD, as word_read has it.
MUST_USE bool request_word(Request *request, size_t index, bool as_element, Word *word,
                           GError **error);

// Makes a listed system, with `notes` or NULL, the answer: in the format that OPTION_FORMAT or the
// ending names. Both must live as long as the answer.
extern const Parameter OPTION_FORMAT;
MUST_USE bool request_answer_rules(Request *request, const System *system, const GPtrArray *notes,
                                   GError **error);

#endif
