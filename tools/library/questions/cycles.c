#include "engine/worst/cycles.h"
#include "tools/library/questions/verdict_sentences.h"

enum {
    MOST_CYCLES = 1000,
    QUICK_WORDS = 1 << 24,
    QUICK_GROWING_WORDS = 1 << 8,
    QUICK_LENGTH = 16
};

static const Parameter LENGTH = {
    "p", QRW_LENGTHS, "LENGTH",
    "search words up to this length (default: what takes about a second)", .letter = 'p'};
static const Parameter ALL = {.name = "all",
                              .help = "list every cycle on the shortest such words, up to 1000",
                              .formats = "txt json csv"};

static size_t quick_length(const System *system) {
    uint64_t words =
        system->shape.lengthens && system->shape.shortens ? QUICK_GROWING_WORDS : QUICK_WORDS;
    size_t length = 2;
    while (length < QUICK_LENGTH &&
           words_of_length(system_letter_count(system), length + 1) <= words)
        length++;
    return length;
}

static void say_witness(Answer *answer, const char *label, const Witness *witness) {
    answer_say(answer, label, "%s", answer_sequence(answer, answer->system, witness));
    answer_say(answer, "", "%zu step%s, at positions %s", witness_length(witness),
               plural(witness_length(witness)), answer_positions(answer, answer->system, witness));
}

// Without a cycle there is one row, which says how far there is none.
static void add_table(Answer *answer, const Cycles *cycles, bool is_proved) {
    static const Column columns[] = {{"p", .csv = "p"},
                                     {"length", .csv = "length"},
                                     {"witness", CELL_WORD, .csv = "start"},
                                     {"witness", CELL_POSITIONS, .csv = "positions"},
                                     {"status", CELL_TEXT, .csv = "status"}};
    const char *status = is_proved      ? "none, proved"
                         : cycles->stop ? "partial"
                         : cycles->p    ? "exact"
                                        : "none up to p";
    answer_begin_table(answer, (Table){TABLE_COLUMNS(columns)});
    for (unsigned i = 0; i < cycles->witnesses->len; i++) {
        const Witness *witness = cycles->witnesses->pdata[i];
        answer_add_row(answer,
                       json_pack("{so so so ss}", "p", json_of_count(witness->start.length),
                                 "length", json_of_count(witness_length(witness)), "witness",
                                 json_of_witness(answer->system, witness), "status", status));
        say_witness(answer, "cycle", witness);
    }
    if (!cycles->p)
        answer_add_row(answer, json_pack("{so ss}", "p", json_of_count(cycles->searched_to),
                                         "status", status));
    answer_end_table(answer);
}

static void add_finding(Answer *answer, const Cycles *cycles, const char *proof) {
    const char *finding =
        proof ? answer_text(answer, "proved for every length: %s", proof)
        : !cycles->p
            ? answer_text(
                  answer,
                  "on words of up to %zu letter%s (checked; that is no proof of termination)",
                  cycles->searched_to, plural(cycles->searched_to))
            : NULL;
    if (finding)
        answer_say(answer, "no cycle", "%s", finding);
    else if (!cycles->stop)
        answer_say(answer, "exact",
                   "no word of fewer than %zu letter%s is on a cycle, and none of %zu on a "
                   "shorter one",
                   cycles->p, plural(cycles->p), cycles->p);
    const char *headline =
        finding ? answer_text(answer, "No cycle%s %s", proof ? "," : "", finding)
                : answer_text(answer, "A %s on a word of %zu letter%s%s",
                              cycles->stop ? "cycle" : "shortest cycle", cycles->p,
                              plural(cycles->p), cycles->stop ? "" : "; no shorter word is on one");
    answer->figures.cycle = cycles->p ? cycles->witnesses->pdata[0] : NULL;
    answer->figures.caption = answer_text(
        answer, "%s.%s%s", headline, cycles->loop ? "\nSome words grow for ever." : "",
        cycles->stop ? answer_text(answer, "\nPartial: %s.", prose_stop(cycles->stop)) : "");
    answer_set(answer, "found", json_boolean(cycles->p));
    answer_set(answer, "p", json_if(cycles->p, json_of_count(cycles->p)));
    answer_set(answer, "searched_to", json_of_count(cycles->searched_to));
    answer_set(answer, "proved_none", json_boolean(proof));
    answer_set(answer, "witness", json_of_witness(answer->system, answer->figures.cycle));
}

static void add_list(Answer *answer, const Cycles *cycles) {
    json_t *list = json_array();
    for (unsigned i = 0; i < cycles->witnesses->len; i++)
        json_array_append_new(list, json_of_witness(answer->system, cycles->witnesses->pdata[i]));
    answer_set(answer, "cycles", list);
    answer_set(answer, "complete", json_boolean(!cycles->more && !cycles->stop));
    if (cycles->p)
        answer_say(answer, "listed", "%u cycle%s: %s", cycles->witnesses->len,
                   plural(cycles->witnesses->len),
                   cycles->more || cycles->stop ? "there may be more" : "all that repeat no word");
}

static void add_limits(Answer *answer, const Cycles *cycles) {
    if (cycles->loop) {
        answer_set(answer, "loop", json_of_witness(answer->system, cycles->loop));
        say_witness(answer, "grows for ever", cycles->loop);
    }
    if (cycles->max_length) {
        answer_set(answer, "max_length", json_of_count(cycles->max_length));
        answer_say(answer, "partial",
                   "words grow, and cycles through words of more than %zu letters were not seen",
                   cycles->max_length);
    }
    if (cycles->stop && cycles->stop != STOP_LENGTH)
        answer_say(answer, "partial", "at length %zu: %s", cycles->searched_to + !cycles->p,
                   prose_stop(cycles->stop));
    answer->stop = cycles->stop;
}

static bool ask(Request *request, Answer *answer, GError **error) {
    const System *system = request_listed(request, error);
    if (!system)
        return false;
    size_t longest = request_longest(request, &LENGTH, quick_length(system));
    Budget share = budget_share_time(&request->budget, 0.5);
    const Verdict *verdict = facts_termination(request->facts, EFFORT_BRIEF, &share);
    const char *proof =
        verdict->terminates == TRUTH_YES
            ? answer_text(answer, "it terminates, by %s", verdict_summary(answer, verdict))
            : NULL;
    bool lists = request_has(request, &ALL);
    Cycles *cycles = answer_keep(answer, g_new(Cycles, 1), g_free);
    *cycles = cycles_find(system, proof ? 0 : longest, lists ? MOST_CYCLES : 1, &request->budget);
    answer_keep(answer, cycles, (GDestroyNotify)cycles_clear);
    if (proof)
        cycles->searched_to = longest;
    answer_say(answer, "system", "%s", answer_system_name(answer));
    add_table(answer, cycles, proof);
    add_finding(answer, cycles, proof);
    answer_set_certificate(answer, verdict->certificate);
    if (lists)
        add_list(answer, cycles);
    add_limits(answer, cycles);
    return true;
}

const Question QUESTION_CYCLES = {
    {"cycles", "SYSTEM", "find the shortest word on a cycle, and its shortest cycle",
     "qrw cycles cycle44\nqrw cycles cycle44 --all --json\nqrw cycles cycle44 -o cycle.dot"},
    PARAMETERS(&LENGTH, &ALL),
    .endings = "txt json csv " GRAPH_ENDINGS,
    .ask = ask};
