#include "engine/monoid/normal_form.h"
#include "tools/qrw/arguments.h"
#include "tools/qrw/call.h"
#include "tools/qrw/output/json.h"
#include "tools/qrw/output/prose.h"

#include <inttypes.h>
#include <string.h>

typedef struct {
    const System *system;
    const Alphabet *alphabet; // of the normal form
    NormalForm found;
    bool in_group; // the word has inverses, so the power of Delta stays apart
    GPtrArray *tableau;
} Report;

static void spell_out_delta(Factored *form) {
    g_auto(Word) deltas = {0};
    for (; form->power > 0; form->power--)
        word_push(&deltas, form->delta);
    word_splice(&form->rest, 0, 0, word_span(&deltas));
}

static GPtrArray *find_tableau(const Alphabet *alphabet, Span word) {
    const PairFunction *function = alphabet_function(alphabet);
    if (!function || !function->ops->tableau)
        return NULL;
    g_autoptr(GArray) elements = g_array_new(FALSE, FALSE, (unsigned)function->element_size);
    for (size_t i = 0; i < word.length; i++)
        g_array_append_vals(elements, alphabet_element(alphabet, word.letters[i]), 1);
    return function->ops->tableau(function, elements->data, elements->len);
}

static json_t *json_of_tableau(const GPtrArray *tableau) {
    json_t *rows = json_array();
    for (unsigned i = 0; i < tableau->len; i++) {
        const GArray *entries = tableau->pdata[i];
        json_t *row = json_array();
        for (unsigned k = 0; k < entries->len; k++)
            json_array_append_new(row, json_integer(g_array_index(entries, unsigned, k)));
        json_array_append_new(rows, row);
    }
    return rows;
}

static void print_json(FILE *out, const Report *report) {
    const NormalForm *found = &report->found;
    json_t *result = json_result_new(report->system);
    bool known = found->count == FORMS_ONE;
    json_set(result, "normal_form",
             known ? json_of_word(report->alphabet, word_span(&found->form.rest)) : json_null());
    if (known && report->in_group) {
        json_set(result, "delta_power", json_integer(found->form.power));
        json_set(result, "delta", json_of_text(alphabet_name(report->alphabet, found->form.delta)));
    }
    if (!known && found->has_candidate)
        json_set(result, "candidate", json_of_word(report->alphabet, word_span(&found->form.rest)));
    if (report->tableau)
        json_set(result, "tableau", json_of_tableau(report->tableau));
    json_set(result, "unique_by", json_of_text(known ? found->reason : NULL));
    json_set_stop(result, found->stop);
    json_print(out, result);
}

static void print_tableau(FILE *out, const GPtrArray *tableau) {
    unsigned greatest = 0;
    for (unsigned i = 0; i < tableau->len; i++) {
        const GArray *row = tableau->pdata[i];
        greatest = MAX(greatest, g_array_index(row, unsigned, row->len - 1));
    }
    int width = snprintf(NULL, 0, "%u", greatest);
    for (unsigned i = 0; i < tableau->len; i++) {
        const GArray *row = tableau->pdata[i];
        fprintf(out, "%-*s", LABEL_WIDTH, i ? "" : "tableau");
        for (unsigned k = 0; k < row->len; k++)
            fprintf(out, "%*u%c", width, g_array_index(row, unsigned, k),
                    k + 1 < row->len ? ' ' : '\n');
    }
}

// The first line is the notation of the literature. It reads back as a WORD, so it names Delta by
// its letter where Δ is a name already.
static void print_with_delta(FILE *out, const Report *report, const char *rest) {
    const Factored *form = &report->found.form;
    const char *delta = alphabet_name(report->alphabet, form->delta);
    rest = form->rest.length ? rest : "";
    bool is_taken = alphabet_find(report->system->alphabet, "Δ", strlen("Δ")) != NO_LETTER;
    fprintf(out, is_taken ? "( %s )" : "%s", is_taken ? delta : "Δ");
    fprintf(out, "^%" PRId64 "%s%s\n", form->power, *rest ? " · " : "", rest);
    print_fact(out, "where", "Δ = %s", delta);
    print_fact(out, "as a word", "(%s)^%" PRId64 "%s%s", delta, form->power, *rest ? " | " : "",
               rest);
}

static void print_text(FILE *out, const Report *report) {
    const NormalForm *found = &report->found;
    g_autoptr(GString) word = g_string_new(NULL);
    alphabet_append_word(report->alphabet, word_span(&found->form.rest), " | ", word);
    if (found->count != FORMS_ONE) {
        print_fact(out, "unknown", "partial: %s", prose_stop(found->stop));
        if (found->has_candidate)
            print_fact(out, "", "the word reaches %s, but the system is not proved confluent",
                       word->str);
        return;
    }
    if (report->in_group)
        print_with_delta(out, report, word->str);
    else
        fprintf(out, "%s\n", word->str);
    print_fact(out, "unique", "proved: %s", found->reason);
    if (report->tableau)
        print_tableau(out, report->tableau);
}

static bool check_has_one_form(const Report *report, GError **error) {
    if (report->found.count == FORMS_NONE)
        return fail(error, ERROR_INPUT,
                    "%s: the word has no normal form: every sequence from it cycles",
                    report->system->name);
    if (report->found.count != FORMS_SEVERAL)
        return true;
    g_autofree char *first = prose_word(report->alphabet, word_span(&report->found.form.rest));
    g_autofree char *second = prose_word(report->alphabet, word_span(&report->found.other));
    return fail(error, ERROR_INPUT,
                "%s is not confluent: the word has several normal forms, among them %s and %s; "
                "'qrw explore' lists them",
                report->system->name, first, second);
}

static Status run(Call *call, GError **error) {
    g_autoptr(System) system = call_system(call, 0, error);
    g_auto(Word) word = {0};
    if (!system || !call_word(call, 1, system, true, &word, error))
        return STATUS_FAILED;
    Normaliser normaliser = normaliser_new(system, &call->budget);
    Report report = {.system = system,
                     .alphabet = normaliser.sweeps.system->alphabet,
                     .in_group = span_has_inverses(word_span(&word))};
    bool answered = normal_form_find(&normaliser, word_span(&word), &report.found, error) &&
                    check_has_one_form(&report, error);
    if (answered && report.found.count == FORMS_ONE && !report.in_group) {
        spell_out_delta(&report.found.form);
        report.tableau = find_tableau(report.alphabet, word_span(&report.found.form.rest));
    }
    if (answered)
        (call_wants(call, "json") ? print_json : print_text)(call->out, &report);
    g_clear_pointer(&report.tableau, g_ptr_array_unref);
    normal_form_clear(&report.found);
    return answered ? call_finish(call, report.found.stop) : STATUS_FAILED;
}

const Command COMMAND_NORMALIZE = {
    .name = "normalize",
    .arguments = "SYSTEM WORD",
    .summary = "print the normal form of a word",
    .options = (const Option *const[]){&OPTION_KERNEL, NULL},
    .endings = "txt json",
    .examples = "qrw normalize braid:4 \"s2 s3 s2 s2 s1 s2 s3 s3\"\nqrw normalize braid:30 \"s1 "
                "s2^-1 s29\"\nqrw normalize plactic:5 \"c3 c1 c4 c1 c5\"",
    .run = run};
