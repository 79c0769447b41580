#include "tools/qrw/reports/explore_report.h"

#include "engine/class/bounds.h"
#include "tools/qrw/output/json.h"
#include "tools/qrw/output/prose.h"
#include "tools/qrw/output/table.h"

#include <inttypes.h>
#include <math.h>
#include <string.h>

enum {
    SHOWN_FORMS = 10,
    SHOWN_POSITIONS = 60
};

static bool is_endless(const Exploration *exploration) {
    return exploration->longest->kind != WITNESS_FINITE;
}

// There may be as many as there are words, so they are not gathered first.
static void print_json_normal_forms(FILE *out, const Exploration *exploration) {
    g_auto(Word) word = {0};
    for (unsigned i = 0; i < exploration->normal_forms->len && !ferror(out); i++) {
        word_set_get(exploration->graph->words, g_array_index(exploration->normal_forms, Node, i),
                     &word);
        json_print_item(out, i,
                        json_of_word(exploration->graph->system->alphabet, word_span(&word)));
    }
}

static json_t *json_of_distribution(const GPtrArray *counts) {
    json_t *list = json_array();
    for (unsigned steps = 0; steps < counts->len; steps++)
        if (strcmp(counts->pdata[steps], "0") != 0)
            json_array_append_new(list, json_pack("{sI ss}", "steps", (json_int_t)steps,
                                                  "sequences", counts->pdata[steps]));
    return list;
}

static json_t *json_of_sequence(const System *system, const Witness *witness) {
    if (!witness)
        return json_null();
    bool infinite = witness->kind != WITNESS_FINITE;
    return json_pack("{so sb so}", "steps",
                     infinite ? json_null() : json_of_count(witness_length(witness)), "infinite",
                     infinite, "witness", json_of_witness(system, witness));
}

static void print_json(FILE *out, const ExploreReport *report) {
    const Exploration *exploration = report->exploration;
    const Graph *graph = exploration->graph;
    json_t *result = json_result_new(graph->system), *strategies = json_object();
    json_set(result, "words", json_of_count(graph_size(graph)));
    json_set(result, "edges", json_of_count(graph->edge_count));
    json_set(result, "cyclic",
             exploration_is_cyclic(exploration) ? json_true()
             : graph->stop                      ? json_null()
                                                : json_false());
    json_set(result, "shortest",
             exploration->shortest ? json_of_count(witness_length(exploration->shortest))
                                   : json_null());
    json_set(result, "longest",
             is_endless(exploration) ? json_null()
                                     : json_of_count(witness_length(exploration->longest)));
    json_set(result, "sequences", json_of_text(exploration->sequences));
    json_set(result, "expected", json_of_real(exploration->expected));
    json_print_list_head(out, result, "normal_forms");
    print_json_normal_forms(out, exploration);
    result = json_object();
    if (exploration->distribution)
        json_set(result, "distribution", json_of_distribution(exploration->distribution));
    json_set(result, "witnesses",
             json_pack("{so so}", "shortest",
                       json_of_sequence(graph->system, exploration->shortest), "longest",
                       json_of_sequence(graph->system, exploration->longest)));
    for (unsigned i = 0; i < report->strategies->len; i++) {
        const StrategyLength *row = &g_array_index(report->strategies, StrategyLength, i);
        json_set(strategies, row->strategy->name,
                 json_pack("{ss so}", "outcome", outcome_name(row->outcome), "steps",
                           json_of_count(row->steps)));
    }
    json_set(result, "strategies", strategies);
    json_set(result, "bounds", json_of_bounds(graph->options.start_length, report->identity));
    json_set(result, "seed", json_of_seed(report->seed));
    json_print_list_tail(out, json_set_stop(result, report->stop));
}

static void print_distribution(FILE *out, const char *format, const Exploration *exploration) {
    const GPtrArray *counts = exploration->distribution;
    const Column columns[] = {{"steps", "steps", 8, false},
                              {"sequences", "sequences", strlen(exploration->sequences), false}};
    Table table = table_begin(out, format, columns, G_N_ELEMENTS(columns));
    for (unsigned steps = 0; steps < counts->len; steps++) {
        if (strcmp(counts->pdata[steps], "0") != 0) {
            table_cell(&table, "%u", steps);
            table_cell(&table, "%s", (const char *)counts->pdata[steps]);
        }
    }
    table_end(&table);
}

static void print_normal_forms(FILE *out, const Exploration *exploration) {
    const Graph *graph = exploration->graph;
    unsigned count = exploration->normal_forms->len;
    g_auto(Word) word = {0};
    print_fact(out, "normal forms", "%s%u", graph->stop ? "at least " : "", count);
    for (unsigned i = 0; i < MIN(count, SHOWN_FORMS); i++) {
        word_set_get(graph->words, g_array_index(exploration->normal_forms, Node, i), &word);
        g_autofree char *spelled = prose_word(graph->system->alphabet, word_span(&word));
        print_fact(out, "", "%s", spelled);
    }
    if (count > SHOWN_FORMS)
        print_fact(out, "", "… (--json has them all)");
}

static void print_sequence(FILE *out, const char *label, const char *qualifier,
                           const System *system, const Witness *witness) {
    size_t steps = witness_length(witness);
    if (witness->kind != WITNESS_FINITE) {
        g_autofree char *sequence = prose_sequence(system, witness);
        print_fact(out, label, "infinite, by a %s: %s",
                   witness->kind == WITNESS_CYCLE ? "cycle" : "loop that grows", sequence);
        return;
    }
    g_autofree char *positions =
        steps <= SHOWN_POSITIONS ? prose_positions(system, witness) : g_strdup("that --json lists");
    print_fact(out, label, "%s%zu step%s%s%s", qualifier, steps, plural(steps),
               steps ? ", at positions " : "", positions);
}

static void print_figures(FILE *out, const Exploration *exploration) {
    const Graph *graph = exploration->graph;
    if (exploration->shortest)
        print_sequence(out, "shortest",
                       graph->stop && graph->system->shape.lengthens ? "at most " : "",
                       graph->system, exploration->shortest);
    else
        print_fact(out, "shortest", "%s",
                   graph->stop ? "unknown" : "infinite: no normal word is reached");
    print_sequence(out, "longest", graph->stop ? "at least " : "", graph->system,
                   exploration->longest);
    if (exploration->sequences)
        print_fact(out, "sequences", "%s maximal", exploration->sequences);
    else
        print_fact(out, "sequences", "%s",
                   is_endless(exploration) ? "not counted, as some never end" : "unknown");
    if (isfinite(exploration->expected))
        print_fact(out, "expected", "%.11g steps under random", exploration->expected);
    else
        print_fact(out, "expected", "%s",
                   isnan(exploration->expected)
                       ? "unknown"
                       : "infinite: random can reach words that it never leaves");
}

static void print_text(FILE *out, const ExploreReport *report) {
    const Exploration *exploration = report->exploration;
    const Graph *graph = exploration->graph;
    g_autofree char *start =
        prose_word(graph->system->alphabet, word_span(&exploration->longest->start));
    print_fact(out, "start", "%s", start);
    print_fact(out, "graph", "%s%zu word%s, %zu edge%s, %s", graph->stop ? "at least " : "",
               graph_size(graph), plural(graph_size(graph)), graph->edge_count,
               plural(graph->edge_count),
               exploration_is_cyclic(exploration) ? "with a cycle"
               : graph->stop                      ? "no cycle so far"
                                                  : "no cycle");
    print_normal_forms(out, exploration);
    print_figures(out, exploration);
    for (unsigned i = 0; i < report->strategies->len; i++) {
        const StrategyLength *row = &g_array_index(report->strategies, StrategyLength, i);
        print_fact(out, row->strategy->name, "%" PRIu64 " step%s, %s%s", row->steps,
                   plural(row->steps), outcome_name(row->outcome),
                   row->strategy == &STRATEGY_RANDOM ? " (one run)" : "");
    }
    prose_print_bounds(out, graph->options.start_length, report->identity,
                       report->stop != exploration->stop);
    print_fact(out, exploration->stop ? "partial" : "exact", "%s",
               exploration->stop ? prose_stop(exploration->stop)
                                 : "every reachable word was visited");
    if (exploration->distribution) {
        fputc('\n', out);
        print_distribution(out, "txt", exploration);
    }
}

void explore_report_print(FILE *out, const char *format, const ExploreReport *report) {
    if (!strcmp(format, "csv"))
        print_distribution(out, format, report->exploration);
    else
        (strcmp(format, "json") ? print_text : print_json)(out, report);
}
