// An answer is data: keyed values, sentences, tables, a trace and figures. A question fills it in
// without knowing how it will be written, and each format takes the parts that it can show.
#ifndef QRW_TOOLS_LIBRARY_ANSWER_ANSWER_H
#define QRW_TOOLS_LIBRARY_ANSWER_ANSWER_H

#include "tools/library/answer/figures.h"
#include "tools/library/answer/prose.h"
#include "tools/library/answer/value.h"

typedef enum {
    CELL_NUMBER,
    CELL_TEXT,
    CELL_COUNT,       // digits, which may be too many for a column
    CELL_MEAN,        // a real number that people see rounded
    CELL_RATIO,       // a real number of any size
    CELL_STEPS,       // qualified by the row's "infinite" and "exact"
    CELL_QUADRATIC,   // p(p-1)/2, from p
    CELL_EXPONENTIAL, // 2^p - p - 1, from p
    CELL_WORD,        // or the start of a witness; people see only the beginning of a long one
    CELL_REDEX,       // a whole word, with the place of its next step
    CELL_POSITIONS,   // of a witness
} CellKind;

// A column is left out of a format for which it has no heading.
typedef struct {
    const char *path; // of its value in a row
    CellKind kind;
    const char *csv, *text, *latex;
    size_t width; // in text, at least; a wider cell pushes its row
} Column;

// Each row is an object. Its members whose keys start with "_" serve columns only.
typedef struct {
    const char *key; // of the rows among the values; NULL if they are not among them
    const Column *columns;
    size_t column_count;
    bool not_in_csv; // which holds one table
} Table;

#define TABLE_COLUMNS(array) .columns = (array), .column_count = G_N_ELEMENTS(array)

typedef enum {
    PART_VALUE,
    PART_SENTENCE,
    PART_TABLE,
    PART_ROW,
    PART_TABLE_END,
    PART_TRACE,
    PART_STEP,
    PART_TRACE_END
} PartKind;

typedef struct {
    PartKind kind;
    const char *name; // a value's key, or a sentence's label
    json_t *value;    // also of a sentence, as a string, and of a row
    bool is_formula;  // a sentence of numbers, variables, + - / ^ and brackets, and nothing else
    Table table;
    Span word; // of a trace: the first word, the one before `step`, or the last
    Step step;
} Part;

typedef struct Answer Answer;

// Takes a part as it comes. Returns false if nobody is reading any more.
typedef bool PartReader(void *context, const Answer *answer, const Part *part);

struct Answer {
    const System *system;   // that it is about, if it is about one
    ClassIdentity identity; // what bounds its figures
    const char *subject;    // what its table or plot shows
    bool is_no, has_bad_input;
    Stop stop; // what cut it short
    GPtrArray *warnings;
    Figures figures;

    // With a reader, rows and steps stream to it and are not kept. What precedes them waits, so
    // that a question which fails early has shown nothing.
    PartReader *reader;
    void *reader_context;
    bool has_streamed, is_unread;
    GArray *parts;
    Witness *trace;
    size_t most_traced; // steps that are kept
    GArray *kept;
};

void answer_init(Answer *answer);
void answer_clear(Answer *answer);

// Makes `data` live as long as the answer, and returns it.
void *answer_keep(Answer *answer, void *data, GDestroyNotify release);

// A text that lives as long as the answer.
const char *answer_text(Answer *answer, const char *format, ...) G_GNUC_PRINTF(2, 3);

// Keys and labels must live as long as the answer.
void answer_set(Answer *answer, const char *key, json_t *value);
void answer_set_all(Answer *answer, json_t *object);

// Sets "certificate" to a new reference, unless it is NULL.
void answer_set_certificate(Answer *answer, json_t *certificate);

// The values that have not streamed, as a new object.
json_t *answer_values(const Answer *answer);

// In these, the format may name an option in backticks, which becomes the flag.
// An empty label goes on with the sentence before, and NULL makes a line of its own.
void answer_say(Answer *answer, const char *label, const char *format, ...) G_GNUC_PRINTF(3, 4);

// A sentence that is a formula such as "1/(1 - t^2)", which holds no text of the user's.
void answer_say_formula(Answer *answer, const char *label, const char *formula);

// What the user should know of the input. It is no part of the result.
void answer_warn(Answer *answer, const char *format, ...) G_GNUC_PRINTF(2, 3);

// The columns are copied, but not their texts. A row returns whether anybody still reads it.
void answer_begin_table(Answer *answer, Table table);
bool answer_add_row(Answer *answer, json_t *row);
void answer_end_table(Answer *answer);

// The steps of one run in the answer's system. answer_add_step is an Observer.
void answer_begin_trace(Answer *answer, Span start, size_t memory);
bool answer_add_step(void *answer, Span word, Step step);
void answer_end_trace(Answer *answer, Span end);

// Hands every part that was kept to a reader.
void answer_read(const Answer *answer, PartReader *reader, void *context);

// Sentences on both bounds at length p. `unsought` says that the class was not found in time.
void answer_say_bounds(Answer *answer, size_t p, bool unsought);

// These phrases of prose.h live as long as the answer.
const char *answer_word(Answer *answer, const System *system, Span word);
const char *answer_sequence(Answer *answer, const System *system, const Witness *witness);
const char *answer_positions(Answer *answer, const System *system, const Witness *witness);
const char *answer_system_name(Answer *answer);

// The system, the subject, and why the answer is partial if it is, on one line. Release it with
// g_free.
char *answer_title(const Answer *answer);

// "letters: a b c", as the system's file could have listed them.
const char *answer_letters(Answer *answer);

#endif
