// The adversary: a longest sequence from the word, or a cycle.
#include "engine/class/bounds.h"
#include "engine/graph/longest.h"
#include "strategies/script.h"
#include "strategies/search/search.h"

#include <inttypes.h>

enum {
    PIECE_LETTERS = 8,
    PIECE_WORDS = 2000,
    LEAST_BYTES_A_WORD = 24,
    QUICK_WORDS = 1 << 16,
    CYCLE_WORDS = 1 << 20 // in all the pieces that are searched for a cycle
};

// What the few letters from `start` on reach by themselves.
static Graph *piece_graph(const RunRequest *request, size_t start) {
    Span piece = {request->word.letters + start, MIN(PIECE_LETTERS, request->word.length - start)};
    Budget budget = budget_for_piece(&request->options.budget);
    return graph_from_word(request->system, piece,
                           (GraphOptions){.max_words = PIECE_WORDS, .max_length = piece.length},
                           &budget);
}

// Pieces of a word rewrite independently, so the product of their graphs' sizes is a lower bound
// on the whole graph's, where lengths are kept. Otherwise it is a fair guess.
static bool may_fit(const RunRequest *request) {
    double bytes = LEAST_BYTES_A_WORD + (double)request->word.length / 8;
    const Budget *budget = &request->options.budget;
    for (size_t start = 0; start < request->word.length && bytes < (double)budget->memory;
         start += PIECE_LETTERS) {
        if (budget_check(budget))
            return false;
        size_t length = MIN(PIECE_LETTERS, request->word.length - start);
        g_autoptr(Graph) graph = piece_graph(request, start);
        size_t same_length = 0;
        g_auto(Word) word = {0};
        for (Node node = 0; node < graph_size(graph); node++) {
            word_set_get(graph->words, node, &word);
            same_length += word.length == length;
        }
        bytes *= (double)MAX(same_length, 1);
    }
    return bytes < (double)budget->memory;
}

// The best sequence in as much of the graph as the budget allows; NULL if not even the word fits.
static Witness *explore(const RunRequest *request, size_t max_words, Prediction *prediction) {
    Budget budget = budget_share_time(&request->options.budget, 0.5);
    GraphOptions options = {.max_words = max_words, .max_length = request->max_length};
    g_autoptr(Graph) graph = graph_from_word(request->system, request->word, options, &budget);
    Witness *witness = graph->start_count ? longest_from_starts(graph, NULL, NULL) : NULL;
    bool settled = witness && (!graph->stop || witness->kind != WITNESS_FINITE);
    *prediction = (Prediction){.longest = truth_of(settled),
                               .method = "every reachable word",
                               .stop = settled ? STOP_NONE : graph->stop};
    if (settled) {
        prediction->kind = witness->kind;
        prediction->entry = witness->entry;
    }
    return witness;
}

// Puts the best length that is known before the reports of a job that does not know it.
typedef struct {
    const Budget *budget;
    uint64_t steps;
} BestSoFar;

static void report_with_best(void *context, const char *task, uint64_t done, uint64_t total) {
    const BestSoFar *best = context;
    g_autofree char *text = g_strdup_printf("%" PRIu64 " steps so far; %s", best->steps, task);
    budget_report(best->budget, text, done, total);
}

static RunRequest reporting_best(const RunRequest *request, BestSoFar *best) {
    RunRequest reporting = *request;
    if (request->options.budget.progress) {
        reporting.options.budget.progress = report_with_best;
        reporting.options.budget.progress_context = best;
    }
    return reporting;
}

// The best of the strategies that need no memory, which is all that very long words allow.
static const Strategy *best_simple_strategy(const RunRequest *request, Run *best) {
    static const Strategy *const candidates[] = {&STRATEGY_LEFTMOST, &STRATEGY_RIGHTMOST,
                                                 &STRATEGY_RANDOM};
    const Strategy *chosen = candidates[0];
    for (size_t i = 0; i < G_N_ELEMENTS(candidates) && best->outcome != OUTCOME_CYCLE; i++) {
        BestSoFar so_far = {&request->options.budget, best->steps};
        RunRequest trial = i ? reporting_best(request, &so_far) : *request;
        trial.options.observe = NULL;
        trial.options.budget = budget_share_time(&trial.options.budget, 0.1);
        Run run = {0};
        if (strategy_run(candidates[i], &trial, &run, NULL, NULL) &&
            (!i || run.outcome == OUTCOME_CYCLE || run.steps > best->steps)) {
            chosen = candidates[i];
            *best = (Run){.outcome = run.outcome, .steps = run.steps};
        }
        run_clear(&run);
    }
    return chosen;
}

// A cycle within one of the word's overlapping pieces is one of the word. NULL if none is met.
static Witness *local_cycle(const RunRequest *request) {
    if (request->options.identity != CLASS_OTHER)
        return NULL;
    Budget budget = budget_share_time(&request->options.budget, 0.2);
    for (size_t start = 0, words = 0;
         start < request->word.length && words < CYCLE_WORDS && !budget_check(&budget);
         start += PIECE_LETTERS / 2) {
        g_autoptr(Graph) graph = piece_graph(request, start);
        words += graph_size(graph) + PIECE_LETTERS;
        g_autoptr(Witness) witness =
            graph->start_count ? longest_from_starts(graph, NULL, NULL) : NULL;
        if (!witness || witness->kind != WITNESS_CYCLE)
            continue;
        word_assign(&witness->start, request->word);
        for (size_t i = 0; i < witness_length(witness); i++)
            g_array_index(witness->steps, Step, i).position += (uint32_t)start;
        return g_steal_pointer(&witness);
    }
    return NULL;
}

// What the search finds, if that beats the `baseline` run; else NULL. Leaves time to replay it.
static Witness *search_beyond(const RunRequest *request, const Run *baseline) {
    if (baseline->outcome != OUTCOME_NORMAL || baseline->steps > SEARCH_MOST_STEPS)
        return NULL;
    WorstQuery query = {.system = request->system,
                        .p = request->word.length,
                        .identity = request->options.identity,
                        .seed = request->seed,
                        .budget = budget_share_time(&request->options.budget, 0.8)};
    Witness *witness = search_from(&query, request->word, request->max_length);
    if (witness->kind == WITNESS_FINITE && witness_length(witness) <= baseline->steps)
        g_clear_pointer(&witness, witness_free);
    return witness;
}

// Takes over a witness that was found without the whole graph.
static Walk *follow(const RunRequest *request, Witness *witness, Prediction *prediction) {
    if (witness->kind != WITNESS_FINITE)
        *prediction = (Prediction){.longest = TRUTH_YES,
                                   .method = witness->kind == WITNESS_CYCLE ? "a cycle" : "a loop",
                                   .kind = witness->kind,
                                   .entry = witness->entry};
    else if (witness_length(witness) ==
             bound_of_class(request->options.identity, request->word.length))
        *prediction = (Prediction){.longest = TRUTH_YES, .method = "the proved bound"};
    return script_walk_new(request, witness);
}

static Walk *open_adversary(const RunRequest *request, Prediction *prediction, GError **error) {
    g_autoptr(Witness) witness =
        explore(request, QUICK_WORDS / (1 + request->word.length / 256) + 1, prediction);
    if (prediction->longest == TRUTH_YES)
        return script_walk_new(request, g_steal_pointer(&witness));

    Witness *cycle = local_cycle(request);
    if (cycle)
        return follow(request, cycle, prediction);

    Run baseline = {0};
    const Strategy *simple = best_simple_strategy(request, &baseline);
    if (baseline.outcome == OUTCOME_CYCLE ||
        baseline.steps == bound_of_class(request->options.identity, request->word.length)) {
        *prediction = (Prediction){
            .longest = TRUTH_YES,
            .method = baseline.outcome == OUTCOME_CYCLE ? "a cycle" : "the proved bound"};
        return simple->open(request, &(Prediction){0}, error);
    }
    if (prediction->stop == STOP_MEMORY && may_fit(request)) {
        witness_free(witness);
        BestSoFar so_far = {&request->options.budget, baseline.steps};
        RunRequest reporting = reporting_best(request, &so_far);
        witness = explore(&reporting, 0, prediction);
        if (prediction->longest == TRUTH_YES)
            return script_walk_new(request, g_steal_pointer(&witness));
    }
    prediction->method = "search";
    Witness *found = search_beyond(request, &baseline);
    if (budget_check(&request->options.budget) == STOP_INTERRUPT)
        prediction->stop = STOP_INTERRUPT;
    return found ? follow(request, found, prediction)
                 : simple->open(request, &(Prediction){0}, error);
}

const Strategy STRATEGY_ADVERSARIAL = {.name = "adversarial",
                                       .summary =
                                           "a longest sequence that can be found, or a cycle",
                                       .open = open_adversary};
