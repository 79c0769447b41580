#include "engine/base/parallel.h"
#include "tools/qrw/call.h"
#include "tools/qrw/output/json.h"
#include "tools/qrw/output/table.h"
#include "tools/qrw/reports/verdict_report.h"
#include "tools/qrw/terminal.h"

#include <pthread.h>
#include <string.h>

// Several systems: each gets the whole time and a share of the threads. Rows come in the order
// given.
typedef struct {
    const Call *call;
    int64_t microseconds; // for each; 0 for no limit
    pthread_mutex_t lock; // guards the rest
    json_t **rows;
    size_t printed;
    Table table;
    bool has_failed;
} Batch;

static void print_row(Batch *batch, json_t *row) {
    const char *cause = json_string_value(json_object_get(row, "error"));
    if (cause) {
        batch->has_failed = true;
        terminal_clear_progress();
        fprintf(stderr, "%s\n", cause);
    }
    if (call_wants(batch->call, "json")) {
        json_print_row(batch->call->out, batch->printed, row);
        return;
    }
    table_cell(&batch->table, "%s",
               cause ? "error" : json_string_value(json_object_get(row, "answer")));
    table_cell(&batch->table, "%s", json_string_value(json_object_get(row, "system")));
    table_cell(&batch->table, "%s",
               cause ? cause : json_string_value(json_object_get(row, "reason")));
    json_decref(row);
}

static bool answer_one(void *context, size_t index, unsigned worker) {
    (void)worker;
    Batch *batch = context;
    Call call = *batch->call;
    unsigned together = MIN(call.budget.threads, call.arguments->len);
    call.budget.deadline = batch->microseconds ? g_get_monotonic_time() + batch->microseconds : 0;
    call.budget.memory /= together;
    call.budget.threads /= together;
    call.budget.progress = NULL;
    g_autoptr(GError) error = NULL;
    g_autoptr(System) system = call_load_system(&call, (unsigned)index, &error);
    g_auto(Verdict) verdict = system ? verdict_find(system, &call.budget) : (Verdict){0};
    pthread_mutex_lock(&batch->lock);
    batch->rows[index] = system ? verdict_json(system, &verdict)
                                : json_pack("{so sn so}", "system",
                                            json_of_text(call_argument(&call, (unsigned)index)),
                                            "answer", "error", json_of_text(error->message));
    for (; batch->rows[batch->printed]; batch->printed++)
        print_row(batch, batch->rows[batch->printed]);
    pthread_mutex_unlock(&batch->lock);
    return !ferror(call.out);
}

static size_t widest_name(const Call *call) {
    size_t width = 0;
    for (unsigned i = 0; i < call->arguments->len; i++) {
        g_autofree char *name = text_on_one_line(call_argument(call, i));
        width = MAX(width, text_width(name));
    }
    return width;
}

static Status answer_all(Call *call) {
    const Column columns[] = {{"answer", "answer", 0, true},
                              {"system", "system", widest_name(call), true},
                              {"reason", "reason", 0, true}};
    g_autofree json_t **rows = g_new0(json_t *, call->arguments->len + 1);
    Batch batch = {.call = call,
                   .rows = rows,
                   .microseconds = call->budget.deadline
                                       ? MAX(call->budget.deadline - g_get_monotonic_time(), 1)
                                       : 0};
    bool as_json = call_wants(call, "json");
    pthread_mutex_init(&batch.lock, NULL);
    if (as_json)
        json_print_list_head(call->out,
                             json_pack("{so}", "systems", json_of_count(call->arguments->len)),
                             "results");
    else
        batch.table = table_begin(call->out, call->format, columns, G_N_ELEMENTS(columns));
    Budget untimed = call->budget;
    untimed.deadline = 0;
    parallel_for(&untimed, "systems", call->arguments->len, answer_one, &batch);
    Stop stop = budget_check(&untimed);
    if (as_json)
        json_print_list_tail(call->out, json_set_stop(json_object(), stop));
    else
        table_end(&batch.table);
    pthread_mutex_destroy(&batch.lock);
    return batch.has_failed ? STATUS_BAD_INPUT : call_finish(call, stop);
}

// The Termination Competition used to call a prover as `prover FILE SECONDS`.
static void take_time_argument(Call *call) {
    const char *last = call_argument(call, call->arguments->len - 1);
    char *end = NULL;
    double seconds = g_ascii_strtod(last, &end);
    if (call->arguments->len != 2 || last[strspn(last, G_CSET_DIGITS ".")] || *end ||
        seconds <= 0 || g_file_test(last, G_FILE_TEST_EXISTS))
        return;
    g_ptr_array_set_size(call->arguments, 1);
    int64_t by_option = call->budget.deadline;
    budget_set_seconds(&call->budget, seconds);
    if (by_option)
        call->budget.deadline = MIN(call->budget.deadline, by_option);
    terminal_watch_deadline(call->budget.deadline);
}

static Status run(Call *call, GError **error) {
    take_time_argument(call);
    if (call->arguments->len > 1 || call_wants(call, "csv"))
        return answer_all(call);
    g_autoptr(System) system = call_system(call, 0, error);
    if (!system)
        return STATUS_FAILED;
    g_auto(Verdict) verdict = verdict_find(system, &call->budget);
    if (call_wants(call, "json"))
        json_print(call->out, verdict_json(system, &verdict));
    else
        verdict_print(call->out, system, &verdict);
    // MAYBE is the answer when the time is up, so only an interrupt leaves it partial.
    return call_finish(call, verdict.stop == STOP_INTERRUPT ? STOP_INTERRUPT : STOP_NONE);
}

const Command COMMAND_TERMINATION = {
    .name = "termination",
    .arguments = "SYSTEM...",
    .summary = "answer YES, NO or MAYBE: does every sequence end?",
    .endings = "txt json csv",
    .examples = "qrw termination chinese:3\nqrw termination cycle44 braid:4 average:9 --time 5",
    .run = run};
