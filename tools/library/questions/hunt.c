#include "engine/base/suggest.h"
#include "engine/jobs/journal.h"
#include "tools/library/questions/hunt_report.h"

#include <inttypes.h>
#include <string.h>

// A census of four letters takes seconds, and one of five takes hours.
enum {
    QUICK_CENSUS_LETTERS = 4,
    DEFAULT_LENGTH = 5,
    DEFAULT_CYCLE_LENGTH = 6,
    LONGEST_WORDS = 24
};

CHOICES(method_choice, "auto", "census", "search")

static const Parameter LETTERS = {"letters",  QRW_NUMBER,
                                  "N",        "the size of the alphabet, up to 8",
                                  .least = 1, .most = MOST_HUNTED_LETTERS};
static const Parameter CLASS = {"class", QRW_TEXT, "L,R",
                                .help =
                                    "the class identity to obey (default: 4,3, or 4,4 for cycles)"};
static const Parameter LENGTH = {"p",
                                 QRW_NUMBER,
                                 "LENGTH",
                                 "the length of the words (default: 5, or 6 for cycles)",
                                 .letter = 'p',
                                 .least = 2,
                                 .most = LONGEST_WORDS};
static const Parameter NEUTRAL = {.name = "neutral",
                                  .help = "keep to tables with a neutral letter"};
static const Parameter CYCLE = {.name = "cycle",
                                .help = "look for normalisations that cycle, fewest rules first"};
static const Parameter GROWTH = {
    .name = "growth", .help = "count the tables by the degree of their growth, for all p"};
static const Parameter METHOD = {
    "method", QRW_NAME,
    "NAME",   "auto searches past 4 letters, except for cycles, for growth or with a journal",
    "auto",   .choice = method_choice};
static const Parameter JOURNAL = {"journal", QRW_FILE, "FILE",
                                  .help =
                                      "record finished pieces there, and go on from those it has"};

static bool read_class(const char *text, Space *space, GError **error) {
    g_autofree char *bare = g_strdelimit(g_strdup(text), "()", ' ');
    g_auto(GStrv) parts = g_strsplit(bare, ",", -1);
    for (unsigned side = 0; side < 2; side++) {
        guint64 length = 0;
        if (g_strv_length(parts) != 2 ||
            !g_ascii_string_to_unsigned(g_strstrip(parts[side]), 10, 1, MOST_HUNTED_CLASS, &length,
                                        NULL))
            return fail(error, ERROR_INPUT,
                        "`class`: '%s' is not two numbers from 1 to %d, as in 4,3", text,
                        MOST_HUNTED_CLASS);
        space->lengths[side] = (unsigned)length;
    }
    return true;
}

static bool read_method(Request *request, HuntTask *task, GError **error) {
    const char *name = request_text(request, &METHOD);
    const char *const names[] = {method_choice(0), method_choice(1), method_choice(2), NULL};
    if (!g_strv_contains(names, name))
        return fail_unknown_name(error, "method", name, names);
    bool is_long = space_free_letters(&task->space) > QUICK_CENSUS_LETTERS && !task->cycles_only &&
                   !task->growth && !request_has(request, &JOURNAL);
    task->sampled = strcmp(name, "auto") != 0 ? !strcmp(name, "search") : is_long;
    if (task->growth && (task->sampled || task->cycles_only || request_has(request, &LENGTH)))
        return fail(error, ERROR_INPUT,
                    "`growth` is a census for all lengths, so it takes no `p`, `cycle` or search");
    return !(task->sampled || task->cycles_only) ||
           request_refuse(request, "csv", error, ERROR_INPUT,
                          "the table of a hunt is the distribution of a census, without `cycle`");
}

static bool read_task(Request *request, HuntTask *task, GError **error) {
    bool cycles = request_has(request, &CYCLE);
    *task = (HuntTask){
        .space = {.letters = (unsigned)request_number(request, &LETTERS, 0),
                  .neutral = request_has(request, &NEUTRAL)},
        .p = request_number(request, &LENGTH, cycles ? DEFAULT_CYCLE_LENGTH : DEFAULT_LENGTH),
        .cycles_only = cycles,
        .growth = request_has(request, &GROWTH),
        .seed = request->seed};
    const char *class = request_text(request, &CLASS);
    if (!read_class(class ? class : cycles ? "4,4" : "4,3", &task->space, error))
        return false;
    if (!task->space.letters)
        return fail(error, ERROR_INPUT, "hunt needs `letters`, the size of the alphabet");
    if (words_of_length(task->space.letters, task->p) > MOST_HUNTED_WORDS)
        return fail(error, ERROR_INPUT,
                    "`p`: every table's words are all visited, so there may be %d of them at most",
                    MOST_HUNTED_WORDS);
    return read_method(request, task, error);
}

// What decides the answer. Journals hold this line, so its spelling is part of their format.
static const char *identify(Answer *answer, const HuntTask *task) {
    return answer_text(answer, "hunt --letters %u --class %u,%u %s%s%s --method %s",
                       task->space.letters, task->space.lengths[0], task->space.lengths[1],
                       task->growth ? "--growth" : answer_text(answer, "-p %zu", task->p),
                       task->space.neutral ? " --neutral" : "", task->cycles_only ? " --cycle" : "",
                       task->sampled ? answer_text(answer, "search --seed %" PRIu64, task->seed)
                                     : "census");
}

// A search counts its visits, which say nothing of how many tables there are.
static json_t *json_of_tables(const HuntTask *task, uint64_t count) {
    return json_if(!task->sampled, json_of_digits(count));
}

static void add_counts(Answer *answer, const HuntTask *task, const Hunt *hunt) {
    const GArray *bins = hunt->tally.bins;
    Bin total = tally_total(&hunt->tally);
    Bin last = bins->len ? g_array_index(bins, Bin, bins->len - 1) : (Bin){0};
    uint64_t cyclic = last.steps == INFINITE_STEPS ? last.orbits : 0;
    answer_set(answer, "tables", json_of_tables(task, total.tables));
    answer_set(answer, "up_to_renaming", json_of_tables(task, total.orbits));
    answer_set(answer, "cyclic", json_of_tables(task, cyclic));
    if (task->sampled) {
        answer_set(answer, "visits", json_of_count(total.orbits));
        answer_say(answer, "search",
                   "%" PRIu64 " visits; not complete, so the best is a lower bound", total.orbits);
        return;
    }
    answer_say(answer, "tables", "%" PRIu64 ", or %" PRIu64 " up to renaming (%s)", total.tables,
               total.orbits, hunt->complete ? "exact" : "partial");
    if (!task->cycles_only)
        return;
    answer_set(answer, "rules_exhausted", json_of_count(hunt->rules_exhausted));
    answer_say(answer, "", "among them all with fewer than %" PRIu64 " rules",
               hunt->rules_exhausted);
    answer_say(answer, "cyclic", "%" PRIu64 " up to renaming, normalisations or not", cyclic);
}

static void add_distribution(Answer *answer, const HuntTask *task, const Hunt *hunt) {
    static const Column columns[] = {
        {"steps", CELL_STEPS, "steps", "steps", .width = 8},
        {"tables", CELL_NUMBER, "tables", "tables", .width = 12},
        {"up_to_renaming", .csv = "up_to_renaming", .text = "up to renaming"},
        {"_status", CELL_TEXT, .csv = "status"}};
    if (task->sampled || task->cycles_only) {
        answer_set(answer, "distribution", json_array());
        return;
    }
    answer_say(answer, NULL, "%s", "");
    answer_begin_table(answer, (Table){"distribution", TABLE_COLUMNS(columns)});
    for (unsigned i = 0; i < hunt->tally.bins->len; i++) {
        const Bin *bin = &g_array_index(hunt->tally.bins, Bin, i);
        answer_add_row(answer, json_pack("{so sb so so ss}", "steps", json_of_count(bin->steps),
                                         "infinite", bin->steps == INFINITE_STEPS, "tables",
                                         json_of_digits(bin->tables), "up_to_renaming",
                                         json_of_digits(bin->orbits), "_status",
                                         hunt->complete ? "exact" : "partial"));
    }
    answer_end_table(answer);
}

static void add_extremal(Answer *answer, const HuntTask *task, const Hunt *hunt) {
    const ExtremalSystem *found = (const void *)hunt->extremal->data;
    GPtrArray *notes = answer_keep(answer, g_ptr_array_new(), (GDestroyNotify)g_ptr_array_unref);
    g_ptr_array_add(notes, (char *)answer_text(answer, "the best %s: qrw %s",
                                               hunt->complete ? "of all" : "that was met",
                                               identify(answer, task)));
    json_t *list = json_array();
    for (unsigned i = 0; i < hunt->extremal->len; i++)
        json_array_append_new(
            list, hunt_report_system(answer, i ? "also" : "best", &found[i], i ? NULL : notes));
    answer_set(answer, "best",
               hunt->extremal->len ? json_incref(json_array_get(list, 0)) : json_null());
    answer_set(answer, "extremal", list);
    if (hunt->extremal->len)
        answer->figures.file = (RuleFile){found->system, notes, .memory = SIZE_MAX};
    else
        answer_say(answer, "best", "no normalisation%s was found",
                   task->cycles_only ? " that cycles on words this long" : "");
}

static bool ask(Request *request, Answer *answer, GError **error) {
    HuntTask task;
    if (!read_task(request, &task, error))
        return false;
    const char *path = request_text(request, &JOURNAL);
    g_autoptr(Journal) journal = path ? journal_open(path, identify(answer, &task), error) : NULL;
    Budget budget = request->budget;
    budget.journal = journal;
    if (path && !journal)
        return false;
    Hunt *hunt = answer_keep(answer, g_new0(Hunt, 1), g_free);
    if (!hunt_run(task, &budget, answer_keep(answer, hunt, (GDestroyNotify)hunt_clear), error))
        return false;
    const Space *space = &task.space;
    answer_set_all(answer, json_pack("{si s[ii] sb so ss sb sb so}", "letters", (int)space->letters,
                                     "class", (int)space->lengths[0], (int)space->lengths[1],
                                     "neutral", space->neutral, "max_p",
                                     json_if(!task.growth, json_of_count(task.p)), "method",
                                     task.sampled ? "search" : "census", "complete", hunt->complete,
                                     "cycle", task.cycles_only, "seed", json_of_digits(task.seed)));
    answer_set(answer, "growth", json_boolean(task.growth));
    answer_say(answer, "hunt",
               "idempotent tables on %u letter%s%s with the identity of class (%u,%u), %s",
               space->letters, plural(space->letters), space->neutral ? ", one neutral," : "",
               space->lengths[0], space->lengths[1],
               task.growth ? "by growth" : answer_text(answer, "at p = %zu", task.p));
    add_counts(answer, &task, hunt);
    (task.growth ? hunt_report_growth : add_distribution)(answer, &task, hunt);
    add_extremal(answer, &task, hunt);
    answer->stop = hunt->stop;
    if (hunt->stop)
        answer_say(answer, "partial", "%s", prose_stop(hunt->stop));
    return true;
}

const Question QUESTION_HUNT = {
    {"hunt", "", "go through all tables of a class for the extremal ones",
     "qrw hunt --letters 3 --class 4,3 -p 4 -o worst3.qrw\nqrw hunt --letters 3 --class 4,4 "
     "--cycle\n"
     "qrw hunt --letters 4 --neutral --journal neutral4.journal"},
    PARAMETERS(&LETTERS, &CLASS, &LENGTH, &NEUTRAL, &CYCLE, &GROWTH, &METHOD, &JOURNAL),
    .endings = "txt json csv qrw",
    .ask = ask};
