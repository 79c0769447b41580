#include "tools/qrw/reports/run_report.h"

#include "tools/qrw/output/json.h"
#include "tools/qrw/output/latex.h"
#include "tools/qrw/output/prose.h"

#include <inttypes.h>
#include <string.h>

static void print_json(FILE *out, const RunReport *report) {
    const System *system = report->request.system;
    const Run *run = &report->run;
    json_t *result = report->traced ? json_object() : json_result_new(system);
    json_set(result, "strategy", json_string(report->strategy));
    json_set(result, "seed", json_of_seed(report->request.seed));
    json_set(result, "p", json_of_count(report->request.word.length));
    json_set(result, "outcome", json_string(outcome_name(run->outcome)));
    json_set(result, "steps", json_of_count(run->steps));
    json_set(result, "end", json_of_word(system->alphabet, word_span(&run->end)));
    json_set(result, "bounds",
             json_of_bounds(report->request.word.length, report->request.options.identity));
    json_t *cycle = json_null();
    if (run->cycle_length)
        cycle = json_pack("{so so}", "entry", json_of_count(run->cycle_entry), "length",
                          json_of_count(run->cycle_length));
    if (report->run.cycle)
        json_set(cycle, "witness", json_of_witness(system, report->run.cycle));
    json_set(result, "cycle", cycle);
    if (report->prediction.method) {
        json_set(result, "exact", json_of_truth(report->prediction.longest));
        json_set(result, "method", json_string(report->prediction.method));
    }
    if (report->prediction.kind == WITNESS_LOOP)
        json_set(result, "loop",
                 json_pack("{so}", "entry", json_of_count(report->prediction.entry)));
    json_set_stop(result, run_report_stop(report));
    (report->traced ? json_print_tail : json_print)(out, result);
}

static void print_outcome(FILE *out, const RunReport *report) {
    const Run *run = &report->run;
    if (run->outcome == OUTCOME_NORMAL)
        print_fact(out, "outcome", "normal");
    else if (run->outcome == OUTCOME_STOPPED)
        print_fact(out, "outcome", "stopped: the positions ran out before a normal word");
    else if (report->prediction.kind == WITNESS_LOOP && run->stop == STOP_LENGTH)
        print_fact(out, "outcome",
                   "limit: the last word contains that of step %" PRIu64
                   ", so words can grow for ever",
                   report->prediction.entry);
    else if (run->outcome == OUTCOME_LIMIT)
        print_fact(out, "outcome", "limit (partial): %s%s", prose_stop(run->stop),
                   run->stop == STOP_STEPS    ? "; see --max-steps"
                   : run->stop == STOP_LENGTH ? "; see --max-length"
                                              : "");
    if (run->cycle_length)
        print_fact(out, run->outcome == OUTCOME_CYCLE ? "outcome" : "",
                   "cycle of length %" PRIu64 ", entered after %" PRIu64 " step%s",
                   run->cycle_length, run->cycle_entry, plural(run->cycle_entry));
    if (report->run.cycle) {
        g_autofree char *sequence = prose_sequence(report->request.system, report->run.cycle);
        print_fact(out, "", "%s", sequence);
    }
}

static void print_text(FILE *out, const RunReport *report) {
    const Alphabet *alphabet = report->request.system->alphabet;
    g_autofree char *start = prose_word(alphabet, report->request.word);
    g_autofree char *end = (report->run.outcome == OUTCOME_LIMIT ? prose_word : alphabet_spell)(
        alphabet, word_span(&report->run.end));
    fputs(report->traced ? "\n" : "", out);
    print_fact(out, "start", "%s", start);
    if (report->prediction.longest == TRUTH_YES)
        print_fact(out, "strategy", "%s: exact, by %s", report->strategy,
                   report->prediction.method);
    else if (report->prediction.method && !report->prediction.stop)
        print_fact(out, "strategy", "%s: a lower bound, as the run was cut short",
                   report->strategy);
    else if (report->prediction.method)
        print_fact(out, "strategy", "%s: a lower bound, by search (the graph was not finished: %s)",
                   report->strategy, prose_stop(report->prediction.stop));
    else if (report->idle_positions)
        print_fact(out, "strategy", "%s, of which %zu changed nothing", report->strategy,
                   report->idle_positions);
    else
        print_fact(out, "strategy", "%s", report->strategy);
    print_outcome(out, report);
    print_fact(out, "steps", "%" PRIu64, report->run.steps);
    prose_print_bounds(out, report->request.word.length, report->request.options.identity,
                       report->class_stop);
    print_fact(out, "end", "%s", end);
}

static void print_tex_comment(FILE *out, const RunReport *report) {
    g_autofree char *subject = g_strdup_printf("%" PRIu64 " step%s by %s, outcome %s",
                                               report->run.steps, plural(report->run.steps),
                                               report->strategy, outcome_name(report->run.outcome));
    latex_print_comment(out, report->request.system, subject, report->run.stop);
}

void run_report_print(FILE *out, const char *format, const RunReport *report) {
    if (!strcmp(format, "json"))
        print_json(out, report);
    else if (!strcmp(format, "txt"))
        print_text(out, report);
    else if (!strcmp(format, "tex"))
        print_tex_comment(out, report);
}
