// The search against exact values, and against the plain strategies on random words, on files
// whose letters are shuffled.
#include "strategies/search/search.h"
#include "engine/base/parallel.h"
#include "engine/base/rng.h"
#include "engine/class/bounds.h"
#include "strategies/strategy.h"
#include "systems/formats/format.h"
#include "systems/load.h"
#include "tools/bench/bench.h"

#include <math.h>

enum {
    THREADS = 2,
    ENDLESS = 1000000, // stands for an infinite sequence
    FIRST_P = 2,
    MOST_LENGTHS = 15
};

// Zantema's problem, which is not built in.
static const char Z086[] = "z086", Z086_RULES[] = "aa -> cb, bb -> ca, cc -> ba";

// Exact worst cases from FIRST_P on, by a separate plain program; 0 where none was computed.
static const struct {
    const char *name;
    unsigned steps[MOST_LENGTHS];
} REFERENCE[] = {
    {"cycle44", {1, 4, ENDLESS, ENDLESS, ENDLESS, ENDLESS, ENDLESS}},
    {"lex:3", {1, 3, 5, 8, 12, 16, 21, 27, 33, 40, 48}},
    {"lex:4", {1, 3, 6, 9, 13, 18, 24, 30, 37, 45, 54}},
    {"lex:8", {1, 3, 6, 10, 15, 21, 28}},
    {"abelian:2", {1, 3, 6, 9, 13, 18, 24, 30, 37, 45, 54}},
    {"abelian:3", {1, 3, 6, 10, 15, 21, 28}},
    {"braid:3", {1, 3, 6, 10, 15, 20, 26, 33, 41, 0, 60, 0, 81, 0, 106}},
    {"braid:4", {1, 3, 6, 10}},
    {"braid:5", {1, 3}},
    {"dual-braid:3", {1, 3, 6, 9, 13, 18, 24, 30, 37, 45}},
    {"dual-braid:4", {1, 3, 6, 10, 15}},
    {"ladder:3", {1, 4, 10, 20, 35, 56, 84, 120, 165, 220}},
    {"ladder:4", {1, 4, 11, 25, 50, 91, 154, 246}},
    {"ladder:5", {1, 4, 11, 26, 56, 112, 210}},
    {"ladder:8", {1, 4, 11, 26, 57, 120, 247}},
    {"average:3", {1, 3, 5, 8, 12, 16, 21, 27, 33, 40, 48}},
    {"average:5", {1, 4, 8, 14, 20, 28, 37, 47, 59, 71}},
    {"average:9", {1, 5, 12, 22, 33, 48, 63}},
    {Z086, {1, 4, 9, 18, 29, 44, 61, 82, 105, 132, 161}},
    {"torus:2,3", {1, 3, 6, 10, 15, 20, 26, 33, 41, 50}},
    {"plactic:2", {1, 3, 6, 9, 13, 18, 24, 30, 37, 45, 54}},
    {"plactic:3", {1, 3, 6, 10, 15, 21, 28, 0, 43, 52}},
    {"plactic:4", {1, 3, 6, 10, 15}},
    {"chinese:3", {1, 4, 9, 14, 22, 31, 41}},
    {"chinese:4", {1, 5, 11, 18, 28, 38}},
    {"artin:B3", {1, 3, 6}},
    {"artin:~A2", {1, 4, 7, 11, 18, 24, 31, 41}},
    {"artin:~A3", {1, 4}},
    {"artin:~C2", {1, 4, 10, 14, 21, 31}},
};

typedef struct {
    const char *name;
    size_t p;
} Case;

static const Case HARD_CASES[] = {
    {"braid:3", 14},  {"braid:3", 16},  {"plactic:3", 11}, {"artin:~A2", 7},
    {"artin:~A2", 8}, {"artin:~A2", 9}, {"artin:~C2", 7},  {"chinese:3", 8},
    {"chinese:4", 7}, {"average:9", 8}, {Z086, 12},
};

static unsigned reference_steps(Case job) {
    size_t row = 0;
    while (!g_str_equal(REFERENCE[row].name, job.name))
        row++;
    return REFERENCE[row].steps[job.p - FIRST_P];
}

static System *load_listed(const char *name) {
    g_autoptr(GError) error = NULL;
    Budget budget = budget_default();
    System *system = system_load(name, &budget, &error);
    if (!system || !system_list(system, budget.memory, &error))
        bench_die("%s", error->message);
    return system;
}

static Span rename_side(Span side, const Letter *image, Word *renamed) {
    word_resize(renamed, side.length);
    for (size_t i = 0; i < side.length; i++)
        renamed->letters[i] = image[side.letters[i]];
    return word_span(renamed);
}

// The same rules after a random permutation of the letters.
static System *shuffle(const System *system) {
    size_t count = system_letter_count(system);
    g_autofree Letter *image = g_new0(Letter, count);
    Rng rng = rng_new(0, count);
    for (Letter letter = 0; letter < count; letter++) {
        Letter other = rng_below(&rng, letter + 1);
        image[letter] = image[other];
        image[other] = letter;
    }
    Rules *rules = rules_new();
    g_auto(Word) left = {0};
    g_auto(Word) right = {0};
    for (RuleId id = 0; id < system->rules->count; id++)
        rules_add(rules, rename_side(rules_left(system->rules, id), image, &left),
                  rename_side(rules_right(system->rules, id), image, &right));
    return system_new("shuffled", alphabet_copy(system->alphabet, NO_LETTER), rules);
}

static System *load_shuffled(const char *name) {
    g_autofree char *typed = g_str_equal(name, Z086) ? scratch_write("z086.qrw", Z086_RULES) : NULL;
    g_autoptr(System) system = load_listed(typed ? typed : name);
    g_autoptr(System) shuffled = shuffle(system);
    g_autoptr(GString) text = g_string_new(NULL);
    FORMATS[0]->write(shuffled, NULL, text);
    g_autofree char *path = scratch_write("shuffled.qrw", text->str);
    return load_listed(path);
}

typedef struct {
    const WorstQuery *query;
    uint64_t best[THREADS];
} Sampling;

static bool sample_words(void *context, size_t piece, unsigned worker) {
    (void)worker;
    static const Strategy *const strategies[] = {&STRATEGY_LEFTMOST, &STRATEGY_RIGHTMOST,
                                                 &STRATEGY_RANDOM};
    Sampling *sampling = context;
    const WorstQuery *query = sampling->query;
    Rng rng = rng_new(0, piece);
    g_auto(Word) word = {0};
    word_resize(&word, query->p);
    RunRequest request = {.system = query->system,
                          .word = word_span(&word),
                          .options = {ENDLESS, query->identity, .budget = query->budget}};
    while (!budget_check(&query->budget)) {
        for (size_t i = 0; i < word.length; i++)
            word.letters[i] = rng_below(&rng, (uint32_t)system_letter_count(query->system));
        request.seed = rng_next(&rng);
        for (size_t i = 0; i < G_N_ELEMENTS(strategies); i++) {
            g_auto(Run) run = {0};
            if (!strategy_run(strategies[i], &request, &run, NULL, NULL))
                bench_die("a run exceeds a proved bound");
            uint64_t steps = run.outcome == OUTCOME_CYCLE ? ENDLESS : run.steps;
            sampling->best[piece] = MAX(sampling->best[piece], steps);
        }
    }
    return true;
}

static WorstQuery query_for(System *system, size_t p, double seconds) {
    WorstQuery query = {.system = system, .p = p, .budget = budget_default()};
    query.budget.threads = THREADS;
    query.identity = bound_find_class(system, &query.budget, NULL);
    budget_set_seconds(&query.budget, seconds);
    return query;
}

static double steps_by_sampling(System *system, size_t p, double seconds) {
    WorstQuery query = query_for(system, p, seconds);
    Sampling sampling = {.query = &query};
    parallel_for(&query.budget, NULL, THREADS, sample_words, &sampling);
    return fmax((double)sampling.best[0], (double)sampling.best[1]);
}

static double steps_by_search(System *system, Case job, unsigned exact, double seconds) {
    WorstQuery query = query_for(system, job.p, seconds);
    g_auto(Worst) worst = search_worst(&query, SEARCH_FULL);
    size_t steps = worst_is_infinite(&worst) ? ENDLESS : witness_length(worst.witness);
    if (steps > exact)
        bench_die("the search exceeds the exact value on %s at p = %zu", job.name, job.p);
    return (double)steps;
}

static void run_case(Case job, unsigned exact, double least_share, double seconds) {
    g_autoptr(System) system = load_shuffled(job.name);
    double ours = steps_by_search(system, job, exact, seconds);
    row_print((Row){ours, exact, "steps", .at_least = least_share}, "%s, p = %zu, %g s / exact",
              job.name, job.p, seconds);
    row_print((Row){ours, steps_by_sampling(system, job.p, seconds), "steps", .at_least = 1},
              "%s, p = %zu, %g s / random words", job.name, job.p, seconds);
}

static void run_hard(const Bench *bench) {
    double seconds = bench->quick ? 0.03 : 1;
    for (size_t i = 0; i < G_N_ELEMENTS(HARD_CASES); i++)
        run_case(HARD_CASES[i], reference_steps(HARD_CASES[i]), 0.9, seconds);
    // Five falling blocks of six letters have the most inversions.
    run_case((Case){"lex:5", 30}, 10 * 6 * 6, 1, seconds);
}

// How many cases reach the exact value, and nine tenths of it.
typedef struct {
    double exact, near;
} Tally;

static void tally_add(Tally *tally, double steps, unsigned exact) {
    tally->exact += steps >= exact;
    tally->near += 10 * steps >= 9 * exact;
}

static void tally_case(const Bench *bench, Case job, unsigned exact, Tally *ours, Tally *sampled) {
    g_autoptr(System) system = load_shuffled(job.name);
    double seconds = bench->quick ? 0.002 : 0.05;
    double steps = steps_by_search(system, job, exact, seconds);
    // Up to 5 seconds, in two more tries.
    for (unsigned tries = 0; tries < 2 && steps < exact && !bench->quick; tries++) {
        seconds *= 10;
        steps = steps_by_search(system, job, exact, seconds);
    }
    if (steps < exact && !bench->quick)
        row_print((Row){steps, exact, "steps", .at_least = 0.9}, "%s, p = %zu, %g s / exact",
                  job.name, job.p, seconds);
    tally_add(ours, steps, exact);
    tally_add(sampled, steps_by_sampling(system, job.p, seconds), exact);
}

static void run_all(const Bench *bench) {
    Tally ours = {0}, sampled = {0};
    double cases = 0;
    for (size_t row = 0; row < G_N_ELEMENTS(REFERENCE); row++) {
        for (size_t i = 0; i < MOST_LENGTHS; i++) {
            unsigned exact = REFERENCE[row].steps[i];
            if (exact)
                tally_case(bench, (Case){REFERENCE[row].name, FIRST_P + i}, exact, &ours, &sampled);
            cases += exact > 0;
        }
    }
    row_print((Row){ours.exact, cases, "cases", .at_least = 0.95}, "exact value reached / all");
    row_print((Row){ours.near, cases, "cases", .at_least = 1}, "90%% of it reached / all");
    row_print((Row){ours.exact, sampled.exact, "cases", .at_least = 1},
              "exact value reached / by random words");
    row_print((Row){ours.near, sampled.near, "cases", .at_least = 1},
              "90%% of it reached / by random words");
}

const Group GROUP_SEARCH = {"search", "the search on hard cases, on two threads", run_hard};
const Group GROUP_SEARCH_ALL = {"search-all", "the search on every reference case (only if named)",
                                run_all};
