#include "engine/base/limits.h"
#include "engine/class/bounds.h"
#include "strategies/strategy.h"
#include "tools/library/questions/question.h"

#include <inttypes.h>
#include <math.h>
#include <string.h>

enum {
    SHOWN_FORMS = 10
};

static const Parameter DISTRIBUTION = {
    .name = "distribution",
    .help = "count the sequences of each length, which is the table in CSV",
    .formats = "txt json csv",
    .implied_by = "csv"};
static const Parameter MAX_LENGTH = {
    "max-length", QRW_NUMBER,
    "N",          "leave out words of more than N letters (default: p + 1000)",
    .least = 1,   .most = LIMIT_WORD_LETTERS};

static bool is_endless(const Exploration *exploration) {
    return exploration->longest->kind != WITNESS_FINITE;
}

static void add_graph(Answer *answer, const Exploration *exploration) {
    const Graph *graph = exploration->graph;
    bool is_cyclic = exploration_is_cyclic(exploration);
    answer_set(answer, "words", json_of_count(graph_size(graph)));
    answer_set(answer, "edges", json_of_count(graph->edge_count));
    answer_set(answer, "cyclic", json_if(is_cyclic || !graph->stop, json_boolean(is_cyclic)));
    answer_say(answer, "graph", "%s%zu word%s, %zu edge%s, %s", graph->stop ? "at least " : "",
               graph_size(graph), plural(graph_size(graph)), graph->edge_count,
               plural(graph->edge_count),
               is_cyclic     ? "with a cycle"
               : graph->stop ? "no cycle so far"
                             : "no cycle");
}

static json_t *json_of_normal_form(const void *context, size_t index) {
    const Exploration *exploration = context;
    g_auto(Word) word = {0};
    word_set_get(exploration->graph->words, g_array_index(exploration->normal_forms, Node, index),
                 &word);
    return json_of_word(exploration->graph->system, word_span(&word));
}

static void add_normal_forms(Answer *answer, const Exploration *exploration) {
    const Graph *graph = exploration->graph;
    unsigned count = exploration->normal_forms->len;
    answer_set(answer, "normal_forms", json_of_list(count, json_of_normal_form, exploration));
    answer_say(answer, "normal forms", "%s%u", graph->stop ? "at least " : "", count);
    g_auto(Word) word = {0};
    for (unsigned i = 0; i < MIN(count, SHOWN_FORMS); i++) {
        word_set_get(graph->words, g_array_index(exploration->normal_forms, Node, i), &word);
        answer_say(answer, "", "%s", answer_word(answer, graph->system, word_span(&word)));
    }
    if (count > SHOWN_FORMS)
        answer_say(answer, "", "… (`json` has them all)");
}

// Returns the sequence with its witness.
static json_t *add_sequence(Answer *answer, const char *key, const char *qualifier,
                            const Witness *witness) {
    bool is_finite = witness && witness->kind == WITNESS_FINITE;
    size_t steps = witness ? witness_length(witness) : 0;
    answer_set(answer, key, json_if(is_finite, json_of_count(steps)));
    if (!witness)
        return json_null();
    if (is_finite)
        answer_say(answer, key, "%s%zu step%s%s%s", qualifier, steps, plural(steps),
                   steps ? ", at positions " : "",
                   answer_positions(answer, answer->system, witness));
    else
        answer_say(answer, key, "infinite, by a %s: %s",
                   witness->kind == WITNESS_CYCLE ? "cycle" : "loop that grows",
                   answer_sequence(answer, answer->system, witness));
    return json_pack("{so sb so}", "steps", json_if(is_finite, json_of_count(steps)), "infinite",
                     !is_finite, "witness", json_of_witness(answer->system, witness));
}

static void add_sequences(Answer *answer, const Exploration *exploration) {
    Stop stop = exploration->graph->stop;
    json_t *shortest =
        add_sequence(answer, "shortest", stop && answer->system->shape.lengthens ? "at most " : "",
                     exploration->shortest);
    if (!exploration->shortest)
        answer_say(answer, "shortest", "%s",
                   stop ? "unknown" : "infinite: no normal word is reached");
    json_t *longest =
        add_sequence(answer, "longest", stop ? "at least " : "", exploration->longest);
    answer_set(answer, "witnesses", json_pack("{so so}", "shortest", shortest, "longest", longest));
    answer_set(answer, "sequences", json_of_text(exploration->sequences));
    answer_say(answer, "sequences", "%s",
               exploration->sequences    ? answer_text(answer, "%s maximal", exploration->sequences)
               : is_endless(exploration) ? "not counted, as some never end"
                                         : "unknown");
    double expected = exploration->expected;
    g_autofree char *digits = g_strdup_printf("%.11g", expected);
    answer_set(answer, "expected", json_of_real(expected));
    answer_say(answer, "expected", "%s",
               isfinite(expected) ? answer_text(answer, "%s steps under random", digits)
               : isnan(expected)  ? "unknown"
                                  : "infinite: random can reach words that it never leaves");
}

// The adversary's length is the exploration's own longest.
static void add_strategies(const Request *request, Answer *answer, const Exploration *exploration) {
    const Witness *longest = exploration->longest;
    RunRequest each = {.system = answer->system,
                       .word = word_span(&longest->start),
                       .seed = request->seed,
                       .max_length = exploration->graph->options.max_length,
                       .options = {.max_steps = UINT64_MAX, .identity = answer->identity}};
    json_t *rows = json_object();
    for (const Strategy *const *strategy = STRATEGIES; *strategy; strategy++) {
        g_auto(Run) run = {0};
        each.options.budget = budget_share_time(&request->budget, 0.2);
        bool is_adversary = *strategy == &STRATEGY_ADVERSARIAL;
        if (is_adversary && (!exploration->graph->stop || is_endless(exploration))) {
            run.steps = witness_length(longest);
            run.outcome = longest->kind == WITNESS_FINITE  ? OUTCOME_NORMAL
                          : longest->kind == WITNESS_CYCLE ? OUTCOME_CYCLE
                                                           : OUTCOME_LIMIT;
        } else if (is_adversary || !strategy_run(*strategy, &each, &run, NULL, NULL)) {
            continue;
        }
        json_set(rows, (*strategy)->name,
                 json_pack("{ss so}", "outcome", outcome_name(run.outcome), "steps",
                           json_of_count(run.steps)));
        answer_say(answer, (*strategy)->name, "%" PRIu64 " step%s, %s%s", run.steps,
                   plural(run.steps), outcome_name(run.outcome),
                   *strategy == &STRATEGY_RANDOM ? " (one run)" : "");
    }
    answer_set(answer, "strategies", rows);
    answer_set(answer, "seed", json_of_digits(request->seed));
}

static void add_distribution(Answer *answer, const Exploration *exploration) {
    const GPtrArray *counts = exploration->distribution;
    const Column columns[] = {{"steps", CELL_NUMBER, "steps", "steps", .width = 8},
                              {"sequences", CELL_NUMBER, "sequences", "sequences",
                               .width = strlen(exploration->sequences)}};
    answer_say(answer, NULL, "%s", "");
    answer_begin_table(answer, (Table){"distribution", TABLE_COLUMNS(columns)});
    for (unsigned steps = 0; steps < counts->len; steps++)
        if (strcmp(counts->pdata[steps], "0") != 0)
            answer_add_row(answer, json_pack("{sI ss}", "steps", (json_int_t)steps, "sequences",
                                             counts->pdata[steps]));
    answer_end_table(answer);
}

static bool check_table(Request *request, const Exploration *exploration, GError **error) {
    if (is_endless(exploration))
        return request_refuse(
            request, "csv", error, ERROR_INPUT,
            "some sequences from this word never end, so there is no table of their lengths");
    return exploration->distribution ||
           request_refuse(request, "csv", error, ERROR_LIMIT,
                          "there is no table of the lengths: %s", prose_stop(exploration->stop));
}

static bool ask(Request *request, Answer *answer, GError **error) {
    g_auto(Word) word = {0};
    ExploreOptions options = {.distribution = request_has(request, &DISTRIBUTION)};
    if (!request_word(request, 0, false, &word, error) ||
        !request_max_length(request, &MAX_LENGTH, word.length, &options.max_length, error))
        return false;
    if (word.length > PAGE_WORD_LETTERS &&
        !request_refuse(request, "html", error, ERROR_INPUT,
                        "a page shows words of up to %d letters, and this one has %zu",
                        PAGE_WORD_LETTERS, word.length))
        return false;
    Stop class_stop = request_class(request);
    Exploration *exploration = explore(answer->system, word_span(&word), options, &request->budget);
    if (!answer_keep(answer, exploration, (GDestroyNotify)exploration_free))
        return fail(error, ERROR_LIMIT, "not even the start word fits in the memory given");
    if (!bound_check(answer->identity, word.length, witness_value(exploration->longest), error) ||
        !check_table(request, exploration, error))
        return false;
    answer->figures.exploration = exploration;
    answer->stop = exploration->stop ? exploration->stop : class_stop;
    answer_say(answer, "start", "%s", answer_word(answer, answer->system, word_span(&word)));
    add_graph(answer, exploration);
    add_normal_forms(answer, exploration);
    add_sequences(answer, exploration);
    if (request_may_write(request, "txt json"))
        add_strategies(request, answer, exploration);
    answer_say_bounds(answer, word.length, class_stop);
    answer_say(answer, exploration->stop ? "partial" : "exact", "%s",
               exploration->stop ? prose_stop(exploration->stop)
                                 : "every reachable word was visited");
    if (exploration->distribution)
        add_distribution(answer, exploration);
    return true;
}

const Question QUESTION_EXPLORE = {
    {"explore", "SYSTEM WORD", "follow every order of rewriting from one word",
     "qrw explore cycle44 abcd\nqrw explore braid:4 \"s2 s3 s2 s2 s1 s2 s3 s3\" --distribution\n"
     "qrw explore cycle44 abcd -o cycle.dot\nqrw explore lex:4 \"a4 a3 a2 a1\" -o page.html"},
    PARAMETERS(&DISTRIBUTION, &MAX_LENGTH),
    .endings = "txt json csv html " GRAPH_ENDINGS,
    .ask = ask};
