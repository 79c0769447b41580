#include "tools/library/answer/answer.h"

#include "engine/class/bounds.h"

#include <inttypes.h>

enum {
    SHOWN_POSITIONS = 300,
    SHOWN_LETTERS = 100
};

// The text of a variadic function's format and arguments. Only the format names options.
#define FORMATTED(format)                                                                          \
    __extension__({                                                                                \
        va_list arguments;                                                                         \
        va_start(arguments, format);                                                               \
        g_autofree char *spelled = prose_spell_options(format, NULL);                              \
        char *formatted = g_strdup_vprintf(spelled, arguments);                                    \
        va_end(arguments);                                                                         \
        formatted;                                                                                 \
    })

typedef struct {
    void *data;
    GDestroyNotify release;
} Kept;

static void part_clear(void *part) {
    json_decref(((Part *)part)->value);
}

void answer_init(Answer *answer) {
    *answer = (Answer){.warnings = g_ptr_array_new_with_free_func(g_free),
                       .parts = g_array_new(FALSE, FALSE, sizeof(Part)),
                       .kept = g_array_new(FALSE, FALSE, sizeof(Kept))};
    g_array_set_clear_func(answer->parts, part_clear);
}

void answer_clear(Answer *answer) {
    g_array_unref(answer->parts);
    g_ptr_array_unref(answer->warnings);
    witness_free(answer->trace);
    // What was kept later may point into what was kept earlier.
    for (unsigned i = answer->kept->len; i-- > 0;) {
        Kept kept = g_array_index(answer->kept, Kept, i);
        kept.release(kept.data);
    }
    g_array_unref(answer->kept);
}

void *answer_keep(Answer *answer, void *data, GDestroyNotify release) {
    if (data)
        g_array_append_vals(answer->kept, &(Kept){data, release}, 1);
    return data;
}

const char *answer_text(Answer *answer, const char *format, ...) {
    return answer_keep(answer, FORMATTED(format), g_free);
}

static void add(Answer *answer, Part part) {
    g_array_append_val(answer->parts, part);
}

static bool stream(Answer *answer, Part part) {
    add(answer, part);
    if (!answer->reader)
        return true;
    for (unsigned i = 0; i < answer->parts->len; i++)
        answer->is_unread =
            !answer->reader(answer->reader_context, answer, &g_array_index(answer->parts, Part, i));
    g_array_set_size(answer->parts, 0);
    answer->has_streamed = true;
    return !answer->is_unread;
}

void answer_set(Answer *answer, const char *key, json_t *value) {
    add(answer, (Part){PART_VALUE, .name = key, .value = value});
}

void answer_set_all(Answer *answer, json_t *object) {
    const char *key = NULL;
    json_t *value = NULL;
    json_object_foreach(object, key, value)
        answer_set(answer, answer_text(answer, "%s", key), json_incref(value));
    json_decref(object);
}

void answer_set_certificate(Answer *answer, json_t *certificate) {
    if (certificate)
        answer_set(answer, "certificate", json_incref(certificate));
}

json_t *answer_values(const Answer *answer) {
    json_t *object = json_object();
    for (unsigned i = 0; i < answer->parts->len; i++) {
        const Part *part = &g_array_index(answer->parts, Part, i);
        if (part->kind == PART_VALUE)
            json_object_set(object, part->name, part->value);
    }
    return object;
}

void answer_say(Answer *answer, const char *label, const char *format, ...) {
    g_autofree char *text = FORMATTED(format);
    add(answer, (Part){PART_SENTENCE, .name = label, .value = json_of_text(text)});
}

void answer_say_formula(Answer *answer, const char *label, const char *formula) {
    add(answer, (Part){PART_SENTENCE, label, json_string(formula), .is_formula = true});
}

void answer_warn(Answer *answer, const char *format, ...) {
    g_ptr_array_add(answer->warnings, FORMATTED(format));
}

void answer_begin_table(Answer *answer, Table table) {
    table.columns =
        answer_keep(answer, g_memdup2(table.columns, table.column_count * sizeof(Column)), g_free);
    stream(answer, (Part){PART_TABLE, .table = table});
}

bool answer_add_row(Answer *answer, json_t *row) {
    return stream(answer, (Part){PART_ROW, .value = row});
}

void answer_end_table(Answer *answer) {
    stream(answer, (Part){.kind = PART_TABLE_END});
}

void answer_begin_trace(Answer *answer, Span start, size_t memory) {
    answer->trace = answer->reader ? NULL : witness_new(start);
    answer->most_traced = witness_most_steps(memory);
    stream(answer, (Part){PART_TRACE, .word = start});
}

bool answer_add_step(void *context, Span word, Step step) {
    Answer *answer = context;
    if (answer->reader)
        return answer->reader(answer->reader_context, answer,
                              &(Part){PART_STEP, .word = word, .step = step});
    witness_add(answer->trace, step);
    return witness_length(answer->trace) < answer->most_traced;
}

void answer_end_trace(Answer *answer, Span end) {
    if (answer->reader)
        stream(answer, (Part){PART_TRACE_END, .word = end});
}

static void replay_trace(const Answer *answer, PartReader *reader, void *context) {
    g_auto(Word) word = {0};
    word_assign(&word, word_span(&answer->trace->start));
    bool is_read = reader(context, answer, &(Part){PART_TRACE, .word = word_span(&word)});
    for (size_t i = 0; is_read && i < witness_length(answer->trace); i++) {
        Step step = witness_step(answer->trace, i);
        is_read =
            reader(context, answer, &(Part){PART_STEP, .word = word_span(&word), .step = step});
        system_apply(answer->system, &word, step);
    }
    reader(context, answer, &(Part){PART_TRACE_END, .word = word_span(&word)});
}

void answer_read(const Answer *answer, PartReader *reader, void *context) {
    for (unsigned i = 0; i < answer->parts->len; i++) {
        const Part *part = &g_array_index(answer->parts, Part, i);
        if (part->kind == PART_TRACE)
            replay_trace(answer, reader, context);
        else
            reader(context, answer, part);
    }
}

void answer_say_bounds(Answer *answer, size_t p, bool unsought) {
    g_autofree char *exponential = prose_exponential_bound(p);
    answer_set(answer, "bounds", json_of_bounds(p, answer->identity));
    answer_say(answer, "bounds", "p = %zu: p(p-1)/2 = %" PRIu64 ", 2^p-p-1 = %s", p,
               bound_quadratic(p), exponential);
    answer_say(answer, "", "%s",
               unsought ? "partial: the search for the class was cut short, so either may apply"
                        : prose_bound(answer->identity));
}

const char *answer_word(Answer *answer, const System *system, Span word) {
    return answer_keep(answer, prose_word(system->alphabet, word), g_free);
}

const char *answer_sequence(Answer *answer, const System *system, const Witness *witness) {
    return answer_keep(answer, prose_sequence(system, witness), g_free);
}

const char *answer_positions(Answer *answer, const System *system, const Witness *witness) {
    size_t count = witness_length(witness);
    const Step *steps = (const void *)witness->steps->data;
    return count > SHOWN_POSITIONS
               ? "that the JSON lists"
               : answer_keep(answer, prose_positions(system, steps, count, ','), g_free);
}

const char *answer_system_name(Answer *answer) {
    return answer_keep(answer, prose_system(answer->system), g_free);
}

char *answer_title(const Answer *answer) {
    const System *system = answer->system ? answer->system : answer->figures.file.system;
    g_autofree char *name = prose_system(system);
    g_autofree char *title =
        g_strconcat(name, answer->subject ? ": " : "", answer->subject ? answer->subject : "",
                    answer->stop ? "; partial: " : "", prose_stop(answer->stop), NULL);
    return text_on_one_line(title);
}

const char *answer_letters(Answer *answer) {
    const System *whole = answer->system->unerased ? answer->system->unerased : answer->system;
    size_t count = system_letter_count(whole);
    g_autoptr(GString) text = g_string_new("letters:");
    for (Letter letter = 0; letter < MIN(count, SHOWN_LETTERS); letter++)
        g_string_append_printf(text, " %s", alphabet_name(whole->alphabet, letter));
    if (count > SHOWN_LETTERS)
        g_string_append_printf(text, " … (%zu in all)", count);
    return answer_text(answer, "%s", text->str);
}
