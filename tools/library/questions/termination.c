#include "engine/base/parallel.h"
#include "engine/solvers/linear_program.h"
#include "tools/library/questions/verdict_sentences.h"

#include <inttypes.h>
#include <pthread.h>
#include <string.h>

extern const Question QUESTION_TERMINATION;

CHOICES(method_choice, "both", "proofs", "loops")

static const Parameter METHOD = {
    "method", QRW_NAME, "NAME", "what to search for", .fallback = "both", .choice = method_choice};
static const Parameter CERTIFIED = {.name = "certified",
                                    .help = "keep to proofs that the format CPF can state",
                                    .implied_by = "cpf"};

static Means means_of(const Request *request) {
    const char *method = request_text(request, &METHOD);
    return (Means){.without_loops = g_str_equal(method, "proofs"),
                   .without_proofs = g_str_equal(method, "loops"),
                   .for_cpf = request_has(request, &CERTIFIED)};
}

static void free_verdict(void *verdict) {
    verdict_clear(verdict);
    g_free(verdict);
}

// The facts hold only what all means together find.
static const Verdict *find_verdict(Request *request, Means means) {
    const Budget *budget = &request->budget;
    if (!means.without_loops && !means.without_proofs && !means.for_cpf)
        return facts_termination(request->facts, EFFORT_FULL, budget);
    Verdict *verdict = answer_keep(request->answer, g_new(Verdict, 1), free_verdict);
    *verdict = facts_find_verdict(request->facts, EFFORT_FULL, means, budget);
    return verdict;
}

static json_t *json_without_kind(json_t *certificate) {
    json_t *copy = json_copy(certificate);
    json_object_del(copy, "kind");
    return copy;
}

static void add_ruled_out(Answer *answer, const Verdict *verdict, Means means) {
    answer_set(answer, "ruled_out",
               json_pack("{so so ss?}", "cycles_to", json_of_count(verdict->cycle_free_length),
                         "closures", json_of_count(verdict->closures), "limit",
                         stop_name(verdict->stop)));
    answer_say(answer, NULL, "Unknown.%s",
               means.without_proofs || means.for_cpf ? "" : " No theorem on the class applies.");
    if (answer->system->memo) {
        answer_say(answer, NULL, "There are too many rules to list, so nothing else was tried.");
        return;
    }
    if (!means.without_proofs)
        answer_say(answer, NULL, "No proof%s was found.",
                   means.for_cpf ? " that CPF can state" : "");
    if (!means.without_proofs && linear_program_missing())
        answer_warn(answer, "%s", linear_program_missing());
    if (verdict->cycle_free_length)
        answer_say(answer, NULL, "No word of up to %zu letters is on a cycle.",
                   verdict->cycle_free_length);
    if (verdict->closures)
        answer_say(answer, NULL, "None of %" PRIu64 " closures is a loop%s%s.", verdict->closures,
                   verdict->stop ? "; " : "", prose_stop(verdict->stop));
    answer_say(
        answer, NULL,
        "A longer `time` may settle it. For other provers, 'qrw show' writes the format ARI.");
}

static bool ask_one(Request *request, Answer *answer, GError **error) {
    if (!request_facts(request, error))
        return false;
    const Means means = means_of(request);
    const Verdict *verdict = find_verdict(request, means);
    if (!fault_check(verdict->stop, error))
        return false;
    const System *listed =
        verdict->identity ? NULL : facts_listed(request->facts, &request->budget, NULL);
    const System *system = answer->system = listed ? listed : answer->system;
    const char *word = verdict->terminates == TRUTH_YES ? "YES"
                       : verdict->terminates            ? "NO"
                                                        : "MAYBE";
    const char *summary = verdict_summary(answer, verdict);
    answer_set(answer, "answer", json_string(word));
    answer_set(answer, "reason", json_string(summary));
    answer_set(answer, "witness", json_of_witness(system, verdict->witness));
    answer_say(answer, NULL, "%s", word);
    if (verdict->ordering)
        answer_set(answer, "order", json_without_kind(verdict->certificate));
    answer_set_certificate(answer, verdict->certificate);
    answer->figures.proof = means.for_cpf ? verdict->proof : NULL;
    answer->figures.loop = verdict->witness;
    if (verdict->identity)
        answer_say(answer, NULL,
                   "Proved: the rules come from a normalisation of %s, which terminates with or "
                   "without its neutral letter.\n%s.",
                   summary, prose_bound(verdict->identity));
    else if (verdict->witness)
        answer_say(answer, NULL, "Proved by %s, whose last word %s its first:", summary,
                   verdict->witness->kind == WITNESS_CYCLE ? "is" : "contains");
    else if (verdict->terminates)
        answer_say(answer, NULL, "Proved by %s:", summary);
    else
        add_ruled_out(answer, verdict, means);
    verdict_say_proof(answer, NULL, system, verdict);
    if (verdict->proof)
        verdict_say_steps(answer, verdict->proof);
    // MAYBE is the answer when the time is up, so only an interrupt leaves it partial.
    answer->stop = verdict->stop == STOP_INTERRUPT ? STOP_INTERRUPT : STOP_NONE;
    return true;
}

// Several systems: each gets the whole time and a share of the threads, and its own answer, which
// becomes a row. Rows come in the order given.
typedef struct {
    const Request *request;
    int64_t microseconds; // for each; 0 for no limit
    pthread_mutex_t lock; // guards the rest, and the request's answer
    Answer **answers;
    size_t added;
} Batch;

static const char *name_at(const Request *request, size_t index) {
    return index            ? request->arguments[index - 1]
           : request->facts ? facts_system(request->facts)->name
                            : request->system_name;
}

static void free_answer(void *answer) {
    answer_clear(answer);
    g_free(answer);
}

static void add_row(Answer *all, Answer *one) {
    json_t *row = answer_values(one);
    const char *cause = json_string_value(json_object_get(row, "error"));
    json_set(row, "question", json_string(QUESTION_TERMINATION.about.name));
    json_set(row, "_answer",
             cause ? json_string("error") : json_incref(json_object_get(row, "answer")));
    json_set(row, "_reason", json_incref(json_object_get(row, cause ? "error" : "reason")));
    if (one->system && one->system->letters_inferred)
        json_set(row, "_letters", json_of_text(answer_letters(one)));
    if (cause) {
        all->has_bad_input = true;
        answer_warn(all, "%s", cause);
    }
    answer_add_row(all, row);
    // A row that has streamed no longer needs its system.
    if (all->reader)
        free_answer(one);
    else
        answer_keep(all, one, free_answer);
}

static bool answer_one(void *context, size_t index, unsigned worker) {
    (void)worker;
    Batch *batch = context;
    Request one = *batch->request;
    unsigned together = (unsigned)MIN(one.budget.threads, one.argument_count + 1);
    one.budget.deadline = batch->microseconds ? g_get_monotonic_time() + batch->microseconds : 0;
    one.budget.memory /= together;
    one.budget.threads /= together;
    one.budget.progress = NULL;
    one.system_name = name_at(batch->request, index);
    one.facts = index ? NULL : one.facts;
    one.control = NULL;
    answer_init(one.answer = g_new(Answer, 1));
    g_autoptr(GError) error = NULL;
    if (ask_one(&one, one.answer, &error)) {
        answer_set_all(one.answer, json_set_stop(json_object(), one.answer->stop));
    } else {
        g_autofree char *cause = question_spell_options(error->message);
        answer_set_all(one.answer, json_pack("{so sn so}", "system", json_of_text(one.system_name),
                                             "answer", "error", json_of_text(cause)));
    }
    pthread_mutex_lock(&batch->lock);
    batch->answers[index] = one.answer;
    for (; batch->answers[batch->added]; batch->added++)
        add_row(batch->request->answer, batch->answers[batch->added]);
    bool is_read = !batch->request->answer->is_unread;
    pthread_mutex_unlock(&batch->lock);
    return is_read;
}

static void ask_all(const Request *request, Answer *answer) {
    size_t count = request->argument_count + 1, width = 0;
    for (size_t i = 0; i < count; i++) {
        g_autofree char *name = text_on_one_line(name_at(request, i));
        width = MAX(width, text_width(name));
    }
    const Column columns[] = {{"_answer", CELL_TEXT, "answer", .text = "answer"},
                              {"system", CELL_TEXT, "system", "system", .width = width},
                              {"_reason", CELL_TEXT, "reason", .text = "reason"},
                              {"_letters", CELL_TEXT, .text = ""}};
    g_autofree Answer **answers = g_new0(Answer *, count + 1);
    Budget untimed = request->budget;
    Batch batch = {.request = request,
                   .answers = answers,
                   .microseconds =
                       untimed.deadline ? MAX(untimed.deadline - g_get_monotonic_time(), 1) : 0};
    untimed.deadline = 0;
    pthread_mutex_init(&batch.lock, NULL);
    answer_set(answer, "systems", json_of_count(count));
    answer_begin_table(answer, (Table){"results", TABLE_COLUMNS(columns)});
    parallel_for(&untimed, "systems", count, answer_one, &batch);
    answer_end_table(answer);
    pthread_mutex_destroy(&batch.lock);
    answer->stop = budget_check(&untimed);
}

// The Termination Competition used to call a prover as `prover FILE SECONDS`.
static void take_time_argument(Request *request) {
    const char *last = request->argument_count == 1 ? request->arguments[0] : "";
    char *end = NULL;
    double seconds = g_ascii_strtod(last, &end);
    if (last[strspn(last, G_CSET_DIGITS ".")] || *end || seconds <= 0 ||
        g_file_test(last, G_FILE_TEST_EXISTS))
        return;
    request->argument_count = 0;
    int64_t by_option = request->budget.deadline;
    budget_set_seconds(&request->budget, seconds);
    if (by_option)
        request->budget.deadline = MIN(request->budget.deadline, by_option);
}

static bool ask(Request *request, Answer *answer, GError **error) {
    take_time_argument(request);
    if (request->argument_count || !g_strcmp0(request->format, "csv")) {
        if (!request_refuse(request, "cpf", error, ERROR_INPUT, "a CPF file holds one system"))
            return false;
        ask_all(request, answer);
        return true;
    }
    if (!ask_one(request, answer, error))
        return false;
    if (!answer->figures.proof && !answer->figures.loop &&
        !request_refuse(
            request, "cpf", error, ERROR_LIMIT,
            "no loop was found, and no proof that CPF can state; a longer `time` may help"))
        return false;
    static const Column columns[] = {{"answer", CELL_TEXT, .csv = "answer"},
                                     {"system", CELL_TEXT, .csv = "system"},
                                     {"reason", CELL_TEXT, .csv = "reason"}};
    json_t *row = answer_values(answer);
    answer_begin_table(answer, (Table){TABLE_COLUMNS(columns)});
    answer_add_row(answer, row);
    answer_end_table(answer);
    return true;
}

const Question QUESTION_TERMINATION = {
    {"termination", "SYSTEM...", "answer YES, NO or MAYBE: does every sequence end?",
     "qrw termination chinese:3\nqrw termination chinese:3 -o proof.cpf\nqrw termination cycle44 "
     "braid:4 average:9 --time 5"},
    PARAMETERS(&METHOD, &CERTIFIED),
    .endings = "txt json csv cpf",
    .ask = ask};
