// libqrw: string rewriting, with the steps counted. Link with -lqrw.
//
// Errors. A function that can fail returns NULL or false and, unless `error` is NULL, stores there
// an error for the caller to free. Running out of time or memory during a search is no error: the
// result then says that it is partial. Other pointers must not be NULL unless that is stated. As
// in GLib, the process aborts if the system refuses memory that the options allow.
//
// Ownership. The caller frees what is returned through a pointer without `const`; every function
// that frees accepts NULL. What is returned through a `const` pointer lives as long as the object
// that it came from. No argument is kept.
//
// Threads. There is no global state. A system serves one thread at a time, because a large one
// takes in letters and rules as it meets them.
//
// Words are arrays of letters; text is UTF-8; positions and rules count from 1. A function whose
// cost is not stated takes constant time.
#ifndef QRW_QRW_H
#define QRW_QRW_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif
#pragma GCC visibility push(default)

#define QRW_MUST_USE __attribute__((warn_unused_result))

typedef uint32_t QrwLetter;
typedef struct QrwError QrwError;
typedef struct QrwOptions QrwOptions;
typedef struct QrwSystem QrwSystem;
typedef struct QrwAnswer QrwAnswer;
typedef struct QrwRun QrwRun;
typedef struct QrwWorst QrwWorst;
typedef struct QrwCycles QrwCycles;
typedef struct QrwWitness QrwWitness;

// Of the library that is running, as "0.2.0".
const char *qrw_version(void);

// Frees a word or a string that the library returned.
void qrw_free(void *memory);

// ---- Errors

typedef enum {
    QRW_ERROR_INPUT,   // the input is wrong, or past a stated limit
    QRW_ERROR_LIMIT,   // the input is fine, but the job is too large
    QRW_ERROR_INTERNAL // a fault of the library: please report it
} QrwErrorKind;

QrwErrorKind qrw_error_kind(const QrwError *error);
// For a fault in a text, "name:line:column: cause". An option is named in backticks, as `memory`.
const char *qrw_error_message(const QrwError *error);

// The same with options spelled as the flags of the program.
const char *qrw_error_message_with_flags(const QrwError *error);
void qrw_error_free(QrwError *error);

// ---- Options. Wherever they are taken, NULL means the defaults.

QrwOptions *qrw_options_new(void);
void qrw_options_free(QrwOptions *options);
// Any option of the command line, by its long name or "p"; `value` is NULL for a switch. A question
// passes over the options that it does not have. The functions after this one set the same options.
QRW_MUST_USE bool qrw_options_set(QrwOptions *options, const char *name, const char *value,
                                  QrwError **error);

// 1 by default. Without a limit on time, one seed gives one answer on any machine.
void qrw_options_set_seed(QrwOptions *options, uint64_t seed);
// In these, 0 asks for the default: every core, no limit on the time of a call, and half of the
// memory that is available.
void qrw_options_set_threads(QrwOptions *options, unsigned threads);
void qrw_options_set_seconds(QrwOptions *options, double seconds);
void qrw_options_set_memory(QrwOptions *options, size_t bytes);
// The limit on time, however it was set; 0 for none.
double qrw_options_seconds(const QrwOptions *options);

// For runs. 0, the default, limits only those that could go on for ever unnoticed.
void qrw_options_set_max_steps(QrwOptions *options, uint64_t steps);
// Whether a run keeps its steps for qrw_run_witness, at 8 bytes each. Off by default.
void qrw_options_set_trace(QrwOptions *options, bool trace);

// Called often during a long job, from any of its threads. `total` is 0 where it is not known.
typedef void QrwProgress(void *context, const char *task, uint64_t done, uint64_t total);
void qrw_options_set_progress(QrwOptions *options, QrwProgress *progress, void *context);

// Makes the calls that use these options end soon, with a partial result, until they are resumed.
// Another thread or a signal handler may call these three.
void qrw_options_cancel(QrwOptions *options);
void qrw_options_resume(QrwOptions *options);

// Whether a question that was cancelled, or is half a second past its time, is in a stage that it
// cannot leave and that has no partial result, such as waiting for input.
bool qrw_options_is_overrun(const QrwOptions *options);

// ---- Systems and words

// Loads a file, standard input ("-") or a built-in such as "braid:4". Linear in the file's size.
QRW_MUST_USE QrwSystem *qrw_system_load(const char *name, const QrwOptions *options,
                                        QrwError **error);
// Reads the text of a file, such as "ba -> ab". Linear in its size.
QRW_MUST_USE QrwSystem *qrw_system_read(const char *text, QrwError **error);
void qrw_system_free(QrwSystem *system);

// The smallest Garside family of an Artin-Tits monoid, from a matrix such as "[[1,3],[3,1]]", and
// the greedy normalisation of a monoid such as "<a,b | aba=bab>", on `family` ("a,b,ab,ba,aba") or,
// if that is NULL, on the least one. Both cost at least the square of the family's size.
QRW_MUST_USE QrwSystem *qrw_system_from_coxeter(const char *matrix, const QrwOptions *options,
                                                QrwError **error);
QRW_MUST_USE QrwSystem *qrw_system_from_presentation(const char *presentation, const char *family,
                                                     const QrwOptions *options, QrwError **error);

// The system of a map F: `map` replaces s t with F(s t), and is called once for each pair before
// this returns. `neutral` is the letter that stands for 1, or QRW_NO_LETTER. Fails with a
// counterexample if F is no normalisation; qrw_class tells whether it is proved to be one. Costs
// the cube of `letter_count`, which is at most 4096.
#define QRW_NO_LETTER UINT32_MAX
QRW_MUST_USE QrwSystem *qrw_system_from_map(const char *const *names, size_t letter_count,
                                            QrwLetter neutral,
                                            void (*map)(void *context, QrwLetter *s, QrwLetter *t),
                                            void *context, const QrwOptions *options,
                                            QrwError **error);

// R_e, the system without its neutral letter; later letters move down by one. Takes over `system`,
// also when it fails because there is no such letter. Linear in the rules.
QRW_MUST_USE QrwSystem *qrw_system_erase_neutral(QrwSystem *system, QrwError **error);

// Letters are the numbers below this. Of an alphabet too large to list, it counts those met so far.
size_t qrw_letter_count(const QrwSystem *system);
// NULL if there is no such letter.
const char *qrw_letter_name(const QrwSystem *system, QrwLetter letter);

// Reads a word such as "a (b c)^3", in time linear in its length. Release it with qrw_free.
// The empty word is not NULL.
QRW_MUST_USE QrwLetter *qrw_word_read(QrwSystem *system, const char *text, size_t *length,
                                      QrwError **error);
// A text that reads back as the word, to release with qrw_free. Fails on an unknown letter.
// Linear in the text.
QRW_MUST_USE char *qrw_word_print(const QrwSystem *system, const QrwLetter *word, size_t length,
                                  QrwError **error);

// ---- Any question, as the program asks it

// Any command, by name. `arguments` are those after SYSTEM, and end with NULL; it may be NULL.
// Where `system` is NULL, the first argument is the SYSTEM, if the command has one. The answer
// does not depend on earlier questions, and keeps `system` alive, so it serves the same thread.
// With the option "output", that file is written too.
QRW_MUST_USE QrwAnswer *qrw_ask(QrwSystem *system, const char *question,
                                const char *const *arguments, const QrwOptions *options,
                                QrwError **error);
void qrw_answer_free(QrwAnswer *answer);

// "txt", "json", "csv", "tex", ...: what the program prints. NULL is the format that the options
// chose. Release it with qrw_free. A format that shows more than was asked for, as "tex" shows the
// trace of a run, asks the question again.
QRW_MUST_USE char *qrw_answer_text(const QrwAnswer *answer, const char *format, QrwError **error);

// Takes the next bytes. Returning false says that nobody is reading, which ends a long answer.
typedef bool QrwWrite(void *context, const char *bytes, size_t size);

// As qrw_answer_text, for formats such as "png" too.
QRW_MUST_USE bool qrw_answer_write(const QrwAnswer *answer, const char *format, QrwWrite *write,
                                   void *context, QrwError **error);

// As qrw_ask, but writes the answer as it comes, in the format that the options "json", "csv" or
// "output" choose, and writes no file. Rows and steps are not kept, so the answer that is returned
// has only its status and warnings.
QRW_MUST_USE QrwAnswer *qrw_ask_streaming(QrwSystem *system, const char *question,
                                          const char *const *arguments, const QrwOptions *options,
                                          QrwWrite *write, void *context, QrwError **error);

// The exit statuses of the program.
typedef enum {
    QRW_STATUS_ANSWERED,
    QRW_STATUS_NO,        // of `equal`, `divides` and `verify`
    QRW_STATUS_BAD_INPUT, // among several systems; the warnings say which
    QRW_STATUS_PARTIAL
} QrwStatus;

QrwStatus qrw_answer_status(const QrwAnswer *answer);
const char *qrw_answer_format(const QrwAnswer *answer);

// Why the answer is partial, as "the time ran out"; NULL if it is whole.
const char *qrw_answer_limit(const QrwAnswer *answer);

// What the user should know, such as how a word was read; NULL past the last.
const char *qrw_answer_warning(const QrwAnswer *answer, size_t index);

// ---- The table of questions, from which a program makes its help. The structs may gain members.

typedef struct {
    const char *name;
    const char *arguments; // "SYSTEM WORD"; a last "..." allows more of the last
    const char *summary;
    const char *examples; // command lines, one a line
} QrwQuestion;

typedef enum {
    QRW_SWITCH,
    QRW_TEXT,
    QRW_FILE,   // or, where the help says so, the text itself
    QRW_NAME,   // one of the choices
    QRW_NAMES,  // several, between commas
    QRW_NUMBER, // whole, from `least` to `most`
    QRW_LENGTHS,
    QRW_SECONDS,
    QRW_BYTES
} QrwType;

typedef struct {
    const char *name;
    QrwType type;
    const char *value; // its name in the help; NULL for a switch
    const char *help;
    const char *fallback; // the default, where that is a fixed text
    char letter;          // of a short flag, or 0
    uint64_t least, most;
    const char *(*choice)(size_t index); // optional; asked from 0 on, it ends with NULL
    const char *formats;                 // the only ones that it goes with, or NULL
    const char *implied_by;              // a format that switches it on, or NULL
} QrwParameter;

// Both are NULL past the last.
const QrwQuestion *qrw_question(size_t index);
const QrwParameter *qrw_question_parameter(const QrwQuestion *question, size_t index);

QRW_MUST_USE const QrwQuestion *qrw_question_find(const char *name, QrwError **error);

// "txt json csv", the default first. Release it with qrw_free.
char *qrw_question_formats(const QrwQuestion *question);

// "; did you mean 'x'?" if one of `names`, which end with NULL, is close to `typed`; else "".
// Release it with qrw_free.
char *qrw_suggest(const char *typed, const char *const *names);

// ---- One sequence

typedef enum {
    QRW_OUTCOME_NORMAL, // no rule applies to the last word
    QRW_OUTCOME_CYCLE,
    QRW_OUTCOME_LIMIT,  // on steps, time, memory or the length of the word
    QRW_OUTCOME_STOPPED // the strategy has no more steps, though the word is not normal
} QrwOutcome;

// Rewrites a word under a strategy that `qrw run` knows: "leftmost", "rightmost", "random",
// "adversarial", "delta" or "delta-mirror". Fails on an unknown letter, or a strategy that is
// unknown or does not suit the system. A system's first run looks for its class, in time cubic in
// the letters at worst. A run is then linear in the word and the steps, but for the adversary's,
// which searches the reachable words.
QRW_MUST_USE QrwRun *qrw_run(QrwSystem *system, const QrwLetter *word, size_t length,
                             const char *strategy, const QrwOptions *options, QrwError **error);

// A place where a rule applies: the `length` letters from `position` on may become `replacement`.
// So the first of them is word[position - 1].
typedef struct {
    size_t position, length;
    const QrwLetter *replacement;
    size_t replacement_length;
    size_t rule; // as qrw_witness_rule gives it
} QrwRedex;

#define QRW_STOP SIZE_MAX

typedef struct {
    // Returns the index (from 0) of the redex to rewrite, or QRW_STOP. There is at least one; they
    // come by position, then in the order of the rules. The arrays last only for the call, which
    // may use the system through `const` pointers only.
    size_t (*choose)(void *context, const QrwLetter *word, size_t length, const QrwRedex *redexes,
                     size_t count);
    void *context;
    // False: `choose` is called once a step, in order, and the run goes on when a word comes back.
    // True promises that the word alone decides the choice. A word that comes back then ends the
    // run as a cycle, and `choose` may be asked about a word several times, in any order.
    bool memoryless;
} QrwStrategy;

// As qrw_run, under the caller's own strategy. Fails on an unknown letter, or an index past the
// last redex. Each step costs the length of the word.
QRW_MUST_USE QrwRun *qrw_run_custom(QrwSystem *system, const QrwLetter *word, size_t length,
                                    const QrwStrategy *strategy, const QrwOptions *options,
                                    QrwError **error);

// Makes the question "run" use that strategy, which is copied; NULL takes it away again. With the
// option "erase-neutral", the letters that it sees are those of R_e.
void qrw_options_set_strategy(QrwOptions *options, const QrwStrategy *strategy);

void qrw_run_free(QrwRun *run);
QrwOutcome qrw_run_outcome(const QrwRun *run);
// For a cycle, up to the first word that comes back.
uint64_t qrw_run_steps(const QrwRun *run);
// The steps of the cycle, which are the last ones of the run; 0 if there is none.
uint64_t qrw_run_cycle_length(const QrwRun *run);
// The last word; it may be NULL if it is empty.
const QrwLetter *qrw_run_end(const QrwRun *run, size_t *length);
// Whether the adversary showed that no sequence from the word is longer. If not, its steps are a
// lower bound. False for every other strategy.
bool qrw_run_is_longest(const QrwRun *run);
// Every step of the run; NULL unless the options asked for a trace.
const QrwWitness *qrw_run_witness(const QrwRun *run);

// ---- Questions about all words. They fail if the system has too many letters to list its rules.

typedef enum {
    QRW_NORMALISATION_UNKNOWN,
    QRW_NORMALISATION_REFUTED,
    QRW_NORMALISATION_CHECKED, // on the words up to `checked_length`, which is no proof
    QRW_NORMALISATION_PROVED
} QrwNormalisation;

typedef struct {
    QrwNormalisation normalisation;
    size_t checked_length;
    unsigned left, right; // the least class; 0 unless the normalisation is checked or proved
    bool partial;         // time or memory ran out: all of the above holds, but more may be true
} QrwClass;

// Whether the system is a normalisation, and of which class. Costs the letters times the rules,
// and a fraction of a second more where no proof is found. For R_e, the answer is that for the
// system with its neutral letter.
QRW_MUST_USE bool qrw_class(QrwSystem *system, const QrwOptions *options, QrwClass *result,
                            QrwError **error);

// The longest sequence from any word of length p: under "leftmost" or "rightmost", or over all
// orders if `strategy` is NULL. At worst, time and memory are linear in the number of such words.
QRW_MUST_USE QrwWorst *qrw_worst(QrwSystem *system, size_t p, const char *strategy,
                                 const QrwOptions *options, QrwError **error);
void qrw_worst_free(QrwWorst *worst);
// UINT64_MAX if some sequence is infinite. A lower bound unless the result is exact.
uint64_t qrw_worst_steps(const QrwWorst *worst);
bool qrw_worst_is_exact(const QrwWorst *worst);
// A sequence that shows it; NULL if the search was cut short before it found any.
const QrwWitness *qrw_worst_witness(const QrwWorst *worst);

// Looks for the shortest word of at most `longest` letters that lies on a cycle, and for its
// shortest cycle. At worst, time and memory are linear in the number of words searched.
QRW_MUST_USE QrwCycles *qrw_cycles(QrwSystem *system, size_t longest, const QrwOptions *options,
                                   QrwError **error);
void qrw_cycles_free(QrwCycles *cycles);
// A sequence that ends on its start, or NULL if none was found.
const QrwWitness *qrw_cycles_witness(const QrwCycles *cycles);
// If none was found, the length up to which the words were searched; SIZE_MAX if it is proved that
// there is none at any length.
size_t qrw_cycles_searched_to(const QrwCycles *cycles);
// False if a limit, or words that grow without end, may have hidden a cycle or a shorter one.
bool qrw_cycles_is_exact(const QrwCycles *cycles);

// ---- Witnesses: sequences that anyone can replay

size_t qrw_witness_steps(const QrwWitness *witness);
// Where the step of that index (from 0) applies, and its rule in the order of `qrw show`.
// Both are 0 past the last step. The rule is also 0 in a built-in that is too large to list; the
// position then fixes it.
size_t qrw_witness_position(const QrwWitness *witness, size_t index);
size_t qrw_witness_rule(const QrwWitness *witness, size_t index);
// The word after so many steps (0 gives the start), to release with qrw_free; NULL if there are not
// that many. It replays them in `system`, which must be the one that the witness came from, and
// so is linear in the word and the steps.
QrwLetter *qrw_witness_word(const QrwWitness *witness, const QrwSystem *system, size_t steps,
                            size_t *length);

#pragma GCC visibility pop
#ifdef __cplusplus
}
#endif

#endif
