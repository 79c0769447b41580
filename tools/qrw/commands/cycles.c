#include "engine/worst/cycles.h"
#include "tools/library/render/pictures/graph_picture.h"
#include "tools/qrw/call.h"
#include "tools/qrw/output/json.h"
#include "tools/qrw/output/prose.h"
#include "tools/qrw/output/table.h"

enum {
    MOST_CYCLES = 1000,
    QUICK_WORDS = 1 << 24,
    QUICK_GROWING_WORDS = 1 << 8,
    QUICK_LENGTH = 16
};

static const Option OPTION_LENGTH = {
    NULL, 'p', "LENGTH", "search words up to this length (default: what takes about a second)"};
static const Option OPTION_ALL = {"all", 0, NULL,
                                  "list every cycle on the shortest such words, up to 1000"};

typedef struct {
    const System *system;
    bool all;
    const char *proof; // that there is no cycle at any length, if one is known
    Cycles cycles;
} Report;

static size_t quick_length(const System *system) {
    uint64_t words =
        system->shape.lengthens && system->shape.shortens ? QUICK_GROWING_WORDS : QUICK_WORDS;
    size_t length = 2;
    while (length < QUICK_LENGTH &&
           words_of_length(system_letter_count(system), length + 1) <= words)
        length++;
    return length;
}

static void print_json(FILE *out, const Report *report) {
    const Cycles *cycles = &report->cycles;
    json_t *result = json_result_new(report->system);
    json_set(result, "found", json_boolean(cycles->p));
    json_set(result, "p", cycles->p ? json_of_count(cycles->p) : json_null());
    json_set(result, "searched_to", json_of_count(cycles->searched_to));
    json_set(result, "proved_none", json_boolean(report->proof));
    json_set(result, "witness",
             json_of_witness(report->system, cycles->p ? cycles->witnesses->pdata[0] : NULL));
    if (report->all) {
        json_t *list = json_array();
        for (unsigned i = 0; i < cycles->witnesses->len; i++)
            json_array_append_new(list,
                                  json_of_witness(report->system, cycles->witnesses->pdata[i]));
        json_set(result, "cycles", list);
        json_set(result, "complete", json_boolean(!cycles->more && !cycles->stop));
    }
    if (cycles->max_length)
        json_set(result, "max_length", json_of_count(cycles->max_length));
    if (cycles->loop)
        json_set(result, "loop", json_of_witness(report->system, cycles->loop));
    json_set_stop(result, cycles->stop);
    json_print(out, result);
}

// Without a cycle there is one row, which says how far there is none.
static void print_csv(FILE *out, const Report *report) {
    static const Column columns[] = {{.key = "p"},
                                     {.key = "length"},
                                     {.key = "start", .is_text = true},
                                     {.key = "positions", .is_text = true},
                                     {.key = "status", .is_text = true}};
    const Cycles *cycles = &report->cycles;
    Table table = table_begin(out, "csv", columns, G_N_ELEMENTS(columns));
    for (unsigned i = 0; i < cycles->witnesses->len; i++) {
        const Witness *witness = cycles->witnesses->pdata[i];
        table_cell(&table, "%zu", witness->start.length);
        table_cell(&table, "%zu", witness_length(witness));
        table_witness_cells(&table, report->system, witness);
        table_cell(&table, cycles->stop ? "partial" : "exact");
    }
    if (!cycles->p) {
        table_cell(&table, "%zu", cycles->searched_to);
        table_cell(&table, "%s", "");
        table_witness_cells(&table, report->system, NULL);
        table_cell(&table, report->proof  ? "none, proved"
                           : cycles->stop ? "partial"
                                          : "none up to p");
    }
    table_end(&table);
}

static void print_witness(FILE *out, const char *label, const System *system,
                          const Witness *witness) {
    g_autofree char *sequence = prose_sequence(system, witness);
    g_autofree char *positions = prose_positions(system, witness);
    print_fact(out, label, "%s", sequence);
    print_fact(out, "", "%zu step%s, at positions %s", witness_length(witness),
               plural(witness_length(witness)), positions);
}

static void print_text(FILE *out, const Report *report) {
    const Cycles *cycles = &report->cycles;
    g_autofree char *name = prose_system(report->system);
    print_fact(out, "system", "%s", name);
    for (unsigned i = 0; i < cycles->witnesses->len; i++)
        print_witness(out, "cycle", report->system, cycles->witnesses->pdata[i]);
    if (report->proof)
        print_fact(out, "no cycle", "proved for every length: %s", report->proof);
    else if (!cycles->p)
        print_fact(out, "no cycle",
                   "on words of up to %zu letter%s (checked; that is no proof of termination)",
                   cycles->searched_to, plural(cycles->searched_to));
    else if (!cycles->stop)
        print_fact(
            out, "exact",
            "no word of fewer than %zu letter%s is on a cycle, and none of %zu on a shorter one",
            cycles->p, plural(cycles->p), cycles->p);
    if (report->all && cycles->p)
        print_fact(out, "listed", "%u cycle%s: %s", cycles->witnesses->len,
                   plural(cycles->witnesses->len),
                   cycles->more || cycles->stop ? "there may be more" : "all that repeat no word");
    if (cycles->loop)
        print_witness(out, "grows for ever", report->system, cycles->loop);
    if (cycles->max_length)
        print_fact(out, "partial",
                   "words grow, and cycles through words of more than %zu letters were not seen",
                   cycles->max_length);
    if (cycles->stop && cycles->stop != STOP_LENGTH)
        print_fact(out, "partial", "at length %zu: %s", cycles->searched_to + !cycles->p,
                   prose_stop(cycles->stop));
}

static bool write_picture(const Call *call, const Report *report, GError **error) {
    const Cycles *cycles = &report->cycles;
    g_autoptr(GString) finding = g_string_new(NULL);
    if (report->proof)
        g_string_printf(finding, "No cycle, proved for every length: %s.", report->proof);
    else if (!cycles->p)
        g_string_printf(finding,
                        "No cycle on words of up to %zu letter%s (checked; that is no proof of "
                        "termination).",
                        cycles->searched_to, plural(cycles->searched_to));
    else
        g_string_printf(finding, "A %s on a word of %zu letter%s%s.",
                        cycles->stop ? "cycle" : "shortest cycle", cycles->p, plural(cycles->p),
                        cycles->stop ? "" : "; no shorter word is on one");
    if (cycles->loop)
        g_string_append(finding, "\nSome words grow for ever.");
    if (cycles->stop)
        g_string_append_printf(finding, "\nPartial: %s.", prose_stop(cycles->stop));
    return graph_picture_write_cycle(call->out, call->format, report->system,
                                     cycles->p ? cycles->witnesses->pdata[0] : NULL, finding->str,
                                     error);
}

static Status run(Call *call, GError **error) {
    if (!graph_picture_check(call->format, error) ||
        !call_check_format(call, &OPTION_ALL, "txt json csv", error))
        return STATUS_FAILED;
    g_autoptr(System) system = call_listed_system(call, error);
    g_autoptr(GArray) lengths = NULL;
    if (!system || (call_value(call, &OPTION_LENGTH) &&
                    !(lengths = call_lengths(call, &OPTION_LENGTH, error))))
        return STATUS_FAILED;
    size_t longest =
        lengths ? g_array_index(lengths, size_t, lengths->len - 1) : quick_length(system);
    Report report = {.system = system,
                     .all = call_value(call, &OPTION_ALL),
                     .proof = cycles_prove_none(system, &call->budget)};
    report.cycles = cycles_find(system, report.proof ? 0 : longest, report.all ? MOST_CYCLES : 1,
                                &call->budget);
    if (report.proof)
        report.cycles.searched_to = longest;
    bool written = true;
    if (graph_picture_wanted(call->format))
        written = write_picture(call, &report, error);
    else if (call_wants(call, "json"))
        print_json(call->out, &report);
    else
        (call_wants(call, "csv") ? print_csv : print_text)(call->out, &report);
    Stop stop = report.cycles.stop;
    cycles_clear(&report.cycles);
    return written ? call_finish(call, stop) : STATUS_FAILED;
}

const Command COMMAND_CYCLES = {
    .name = "cycles",
    .arguments = "SYSTEM",
    .summary = "find the shortest word on a cycle, and its shortest cycle",
    .options = (const Option *const[]){&OPTION_LENGTH, &OPTION_ALL, NULL},
    .endings = "txt json csv " GRAPH_PICTURE_ENDINGS,
    .examples =
        "qrw cycles cycle44\nqrw cycles cycle44 --all --json\nqrw cycles cycle44 -o cycle.dot",
    .run = run};
