#include "tools/qrw/reports/trace.h"

#include "tools/qrw/output/json.h"
#include "tools/qrw/output/latex.h"

#include <errno.h>
#include <inttypes.h>
#include <string.h>

struct Trace {
    FILE *out;
    const System *system;
    bool is_json, is_csv, is_tex;
    uint64_t steps;
    Column columns[4];
    Table table;
    FILE *rules; // JSON wants all positions before the first rule, so the rules wait here
};

Trace *trace_begin(FILE *out, const char *format, const System *system, Span start,
                   GError **error) {
    g_autofree Trace *trace = g_new(Trace, 1);
    bool names_rules = system->most_matches > 1;
    *trace =
        (Trace){.out = out,
                .system = system,
                .is_json = !strcmp(format, "json"),
                .is_csv = !strcmp(format, "csv"),
                .is_tex = !strcmp(format, "tex"),
                .columns = {{"step", "step", 0, false},
                            {"position", "position", 0, false},
                            {names_rules ? "rule" : NULL, names_rules ? "rule" : NULL, 0, false},
                            {"word", "word", 0, true}}};
    if (!trace->is_json) {
        trace->table = table_begin(out, format, trace->columns, G_N_ELEMENTS(trace->columns));
        trace->table.buffered = true;
        return g_steal_pointer(&trace);
    }
    if (names_rules && !(trace->rules = tmpfile())) {
        fail(error, ERROR_INPUT, "cannot make a temporary file for the trace: %s",
             g_strerror(errno));
        return NULL;
    }
    json_print_head(out, json_pack("{so}", "start", json_of_word(system->alphabet, start)),
                    "positions");
    fputc('[', out);
    return g_steal_pointer(&trace);
}

// A word with `marked` letters from `first` on in brackets.
static char *bracketed_word(const Alphabet *alphabet, Span word, size_t first, size_t marked) {
    GString *text = g_string_new(NULL);
    if (!word.length)
        alphabet_append_word(alphabet, word, "", text);
    for (size_t i = 0; i < word.length; i++) {
        g_string_append(text, i ? alphabet_separator(alphabet) : "");
        g_string_append(text, marked && i == first ? "[" : "");
        g_string_append(text, alphabet_name(alphabet, word.letters[i]));
        g_string_append(text, marked && i + 1 == first + marked ? "]" : "");
    }
    return g_string_free(text, FALSE);
}

// In CSV the word stays as it reads back, and the position says where the redex is.
static void print_row(Trace *trace, Span word, const Step *step) {
    size_t marked =
        step && !trace->is_csv ? rules_left(trace->system->rules, step->rule).length : 0;
    g_autofree char *text = (trace->is_tex ? latex_word : bracketed_word)(
        trace->system->alphabet, word, step ? step->position : 0, marked);
    table_cell(&trace->table, "%" PRIu64, trace->steps);
    table_cell(&trace->table, "%.0u", step ? step->position + 1 : 0); // prints nothing for 0
    table_cell(&trace->table, "%.0u", step ? step->rule + 1 : 0);
    table_cell(&trace->table, "%s", text);
}

bool trace_step(void *context, Span word, Step step) {
    Trace *trace = context;
    const char *comma = trace->steps ? ", " : "";
    if (trace->is_json)
        fprintf(trace->out, "%s%u", comma, step.position + 1);
    else
        print_row(trace, word, &step);
    if (trace->rules)
        fprintf(trace->rules, "%s%u", comma, step.rule + 1);
    trace->steps++;
    return !ferror(trace->out) && !(trace->rules && ferror(trace->rules));
}

void trace_end(Trace *trace, Span word) {
    if (trace->rules) {
        fputs("], \"rules\": [", trace->out);
        rewind(trace->rules);
        char block[BUFSIZ];
        for (size_t size; (size = fread(block, 1, sizeof block, trace->rules));)
            fwrite(block, 1, size, trace->out);
        fclose(trace->rules);
    }
    if (trace->is_json) {
        fputs("]}", trace->out);
    } else {
        print_row(trace, word, NULL);
        table_end(&trace->table);
    }
    g_free(trace);
}
