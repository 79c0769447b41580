#include "tools/experiments/compare/compare.h"
#include "tools/library/questions/growth_sentences.h"

#include <inttypes.h>
#include <math.h>

static const Parameter LENGTHS = {"p", QRW_LENGTHS, "LENGTHS",
                                  "the lengths of the random words: 6, 2..8 or 4,8,16",
                                  .letter = 'p'};
static const Parameter SAMPLES = {"samples",
                                  QRW_NUMBER,
                                  "N",
                                  "words of each length",
                                  "1000",
                                  .least = 1,
                                  .most = COMPARE_MOST_SAMPLES};
static const Parameter STRATEGY = {
    "strategy", QRW_NAMES, "LIST",
    "names with commas between (default: all that suit the system, but the adversary)",
    .choice = strategy_choice};
static const Parameter MAX_STEPS = {
    "max-steps", QRW_NUMBER, "N",
    "give up a run after N steps (default: 10000 + 100 p^2, or never where a bound is proved)",
    .most = UINT64_MAX - 1};

static const Column COLUMNS[] = {
    {"p", CELL_NUMBER, "p", "p", "$p$", 4},
    {"strategy", CELL_TEXT, .csv = "strategy"},
    {"_starred", CELL_TEXT, .text = "strategy", .width = 12},
    {"_qualified", CELL_TEXT, .latex = "strategy"},
    {"samples", .csv = "samples"},
    {"_share", .latex = "normal"},
    {"mean", CELL_MEAN, "mean", "mean", "mean", 10},
    {"_margin", CELL_MEAN, "margin", "± 95%", "$\\pm$ 95\\%", 7},
    {"median", CELL_NUMBER, "median", "median", "median", 8},
    {"max", CELL_NUMBER, "max", "max", "max", 8},
    {"p", CELL_QUADRATIC, "quadratic", "p(p-1)/2", "$p(p-1)/2$", 0},
    {"p", CELL_EXPONENTIAL, "exponential", "2^p-p-1", "$2^p-p-1$", 10},
    {"upper", CELL_COUNT, .text = "upper", .latex = "proved bound", .width = 10},
    {"bounds.applies", CELL_TEXT, .csv = "applies"},
    {"normal", .csv = "normal", .text = "normal"},
    {"cycled", .csv = "cycled", .text = "cycled"},
    {"stopped", .csv = "stopped", .text = "stopped"},
    {"limited", .csv = "limited", .text = "limit"},
    {"lower_bounds", .csv = "lower_bounds"},
    {"longest.seed", .csv = "seed"},
    {"longest.start", CELL_WORD, .csv = "start"},
    {"longest.witness", CELL_POSITIONS, .csv = "positions"},
    {"upper", .csv = "upper"},
};

static bool read_strategies(const Request *request, GPtrArray *strategies, GError **error) {
    const char *list = request_text(request, &STRATEGY);
    for (const Strategy *const *each = STRATEGIES; !list && *each; each++)
        if (*each != &STRATEGY_ADVERSARIAL && strategy_suits(*each, request->answer->system, NULL))
            g_ptr_array_add(strategies, (void *)*each);
    g_auto(GStrv) names = g_strsplit(list ? list : "", ",", -1);
    for (char **name = names; *name; name++) {
        const Strategy *strategy = strategy_find(g_strstrip(*name), error);
        if (!strategy)
            return false;
        if (!g_ptr_array_find(strategies, strategy, NULL))
            g_ptr_array_add(strategies, (void *)strategy);
    }
    return strategies->len ||
           fail(error, ERROR_INPUT, "`strategy` needs names, such as leftmost,random");
}

// In the keys of `run`, so that `verify` holds the witness to its steps and its outcome.
static json_t *json_of_longest(const CompareRequest *request, const CompareRow *row) {
    g_auto(Word) word = {0};
    RunRequest run = trials_draw(request, row->max_sample, &word);
    g_autoptr(Witness) witness = compare_witness(request, row);
    return json_pack("{so so ss so so so}", "p", json_of_count(row->p), "steps",
                     json_of_count(row->max), "outcome", outcome_name(OUTCOME_NORMAL), "start",
                     json_of_word(request->system, run.word), "seed", json_of_digits(run.seed),
                     "witness", json_of_witness(request->system, witness));
}

static json_t *json_of_row(const CompareRequest *request, const CompareRow *row, bool witnessed) {
    Statistics steps = row->steps;
    size_t normal = compare_row_normal(row), inexact = row->endings[TRIAL_LOWER_BOUND];
    const char *name = row->strategy->name;
    json_t *object = json_pack("{so ss so}", "p", json_of_count(row->p), "strategy", name,
                               "samples", json_of_count(row->samples));
    json_set(object, "mean", json_of_real(steps.mean));
    json_set(
        object, "interval",
        json_if(!isnan(steps.margin), json_pack("[oo]", json_of_real(steps.mean - steps.margin),
                                                json_of_real(steps.mean + steps.margin))));
    json_set(object, "median", json_of_real(steps.median));
    json_set(object, "max", json_if(normal, json_of_count(row->max)));
    json_set(object, "bounds", json_of_bounds(row->p, request->identity));
    json_set(object, "normal", json_of_count(normal));
    json_set(object, "cycled", json_of_count(row->endings[TRIAL_CYCLE]));
    json_set(object, "stopped", json_of_count(row->endings[TRIAL_STOPPED]));
    json_set(object, "limited", json_of_count(compare_row_limited(row)));
    json_set(object, "lower_bounds", json_of_count(inexact));
    json_set(object, "max_steps", json_of_count(trials_max_steps(request)));
    json_set(object, "longest", normal && witnessed ? json_of_longest(request, row) : json_null());
    json_set(object, "_margin", json_of_real(steps.margin));
    json_set(object, "_share", json_sprintf("%zu/%zu", normal, row->samples));
    json_set(object, "_starred", json_sprintf("%s%s", name, inexact ? "*" : ""));
    json_set(object, "_qualified", json_sprintf("%s%s", name, inexact ? " (lower bounds)" : ""));
    return json_set_stop(object, row->stop);
}

static void add_plot(Answer *answer, const CompareRequest *request, const GArray *rows) {
    bool is_cut = answer->stop == STOP_TIME || answer->stop == STOP_INTERRUPT;
    answer->subject = answer_text(answer, "%s%zu random word%s of each length, seed %" PRIu64,
                                  is_cut ? "up to " : "", request->samples,
                                  plural(request->samples), request->seed);
    const char **names = answer_keep(answer, g_new(const char *, request->strategy_count), g_free);
    for (size_t i = 0; i < request->strategy_count; i++)
        names[i] = request->strategies[i]->name;
    PlotPoint *points = answer_keep(answer, g_new(PlotPoint, rows->len + 1), g_free);
    for (unsigned i = 0; i < rows->len; i++) {
        const CompareRow *row = &g_array_index(rows, CompareRow, i);
        points[i] = (PlotPoint){.series = i % request->strategy_count,
                                .p = row->p,
                                .mark = !compare_row_normal(row)                    ? MARK_ENDLESS
                                        : row->endings[TRIAL_NORMAL] < row->samples ? MARK_HOLLOW
                                                                                    : MARK_SOLID,
                                .steps = row->steps.mean,
                                .margin = isnan(row->steps.margin) ? 0 : row->steps.margin};
    }
    answer->figures.plot = (Plot){.y_label = "mean steps, with 95% interval",
                                  .series = names,
                                  .series_count = request->strategy_count,
                                  .solid_means = "",
                                  .hollow_means = "runs left out or inexact",
                                  .endless_means = "no normal word",
                                  .endless_tic = "none",
                                  .points = points,
                                  .point_count = rows->len};
}

static void add_notes(Answer *answer, const CompareRequest *request, const GArray *rows) {
    bool left_out = false, lower_bounds = false;
    const CompareRow *last = NULL;
    for (unsigned i = 0; i < rows->len; i++) {
        last = &g_array_index(rows, CompareRow, i);
        left_out |= compare_row_normal(last) < last->samples;
        lower_bounds |= last->endings[TRIAL_LOWER_BOUND] > 0;
    }
    answer_say(answer, NULL, "%s", "");
    if (left_out)
        answer_say(answer, NULL,
                   "Mean, median and max leave out the runs that cycled, stopped short of a "
                   "normal word or hit the limit.");
    if (lower_bounds)
        answer_say(answer, NULL,
                   "* Lower bounds: on some words a longer sequence was not ruled out.");
    answer_say(answer, NULL, "`json` and `csv` give the word that attains each max.");
    if (last && last->samples < request->samples)
        answer_say(answer, NULL, "Only the first %zu word%s of %zu letters ran.", last->samples,
                   plural(last->samples), last->p);
    if (answer->stop == STOP_STEPS)
        answer_say(answer, NULL, "Partial: %s; see `max-steps`.", prose_stop(answer->stop));
    else if (answer->stop)
        answer_say(answer, NULL, "Partial: %s.", prose_stop(answer->stop));
}

static bool add_rows(Request *request, CompareRequest *comparison, const UpperBound *upper,
                     const GArray *lengths, GArray *all, GError **error) {
    Answer *answer = request->answer;
    g_autofree CompareRow *rows = g_new(CompareRow, comparison->strategy_count);
    for (unsigned i = 0; i < lengths->len && !answer->is_unread; i++) {
        comparison->p = g_array_index(lengths, size_t, i);
        if (!compare_strategies(comparison, rows, error))
            return false;
        for (const CompareRow *row = rows; row < rows + comparison->strategy_count; row++) {
            answer->stop = row->stop ? row->stop : answer->stop;
            if (!row->samples)
                continue;
            g_array_append_vals(all, row, 1);
            json_t *object = json_of_row(comparison, row, request_may_write(request, "json csv"));
            json_set(object, "upper", json_of_upper_at(upper, row->p));
            answer_add_row(answer, object);
        }
        if (rows->samples < comparison->samples)
            break;
    }
    return true;
}

static bool ask(Request *request, Answer *answer, GError **error) {
    const System *system = request_listed(request, error);
    const GArray *lengths = system ? request_lengths(request, &LENGTHS, error) : NULL;
    g_autoptr(GPtrArray) strategies = g_ptr_array_new();
    if (!lengths || !read_strategies(request, strategies, error))
        return false;
    answer->identity = facts_class(request->facts, &request->budget, NULL);
    CompareRequest comparison = {.system = system,
                                 .identity = answer->identity,
                                 .strategies = (const Strategy *const *)strategies->pdata,
                                 .strategy_count = strategies->len,
                                 .samples = request_number(request, &SAMPLES, 0),
                                 .seed = request->seed,
                                 .max_steps = request_number(request, &MAX_STEPS, UINT64_MAX),
                                 .budget = request->budget};
    const Growth *growth =
        compare_check(&comparison, error) ? growth_add_upper(request, error) : NULL;
    if (!growth)
        return false;
    answer_set(answer, "samples", json_of_count(comparison.samples));
    answer_set(answer, "seed", json_of_digits(request->seed));
    answer_say(
        answer, NULL,
        "%s: steps to a normal word, sampled on %zu random word%s of p letters (seed %" PRIu64
        ")\n%s\n",
        answer_system_name(answer), comparison.samples, plural(comparison.samples), request->seed,
        growth_table_bounds(answer));
    g_autoptr(GArray) rows = g_array_new(FALSE, FALSE, sizeof(CompareRow));
    growth_begin_table(answer, (Table){"results", TABLE_COLUMNS(COLUMNS)});
    bool done = add_rows(request, &comparison, growth->upper, lengths, rows, error);
    answer_end_table(answer);
    add_notes(answer, &comparison, rows);
    add_plot(answer, &comparison, rows);
    return done;
}

const Question QUESTION_COMPARE = {
    {"compare", "SYSTEM", "run the strategies on the same random words",
     "qrw compare braid:4 -p 4,8,16\n"
     "qrw compare cycle44 -p 4..6 --strategy random,adversarial --samples 100 --csv\n"
     "qrw compare plactic:4 -p 2..12 -o steps.gp"},
    PARAMETERS(&LENGTHS, &SAMPLES, &STRATEGY, &MAX_STEPS),
    .endings = "txt json csv tex " PLOT_ENDINGS,
    .ask = ask};
