// `worst --method symbolic` against T, the time of the plain search on artin:~A2 at p = 7.
#include "tools/bench/child.h"
#include "tools/bench/subject.h"

typedef struct {
    const char *system;
    size_t p, quick_p;
    unsigned steps; // at p; from 10 letters on no other exact method reaches it
    bool skips_count;
    double most_time; // in units of T
    double gigabytes; // the most memory; 0 for no target
} Job;

// The first is the one that defines T.
static const Job JOBS[] = {
    {"artin:~A2", 7, 4, 24, false, 1.0 / 20, 0},
    {"artin:~A2", 10, 5, 50, false, 4, 2},
    {"artin:~A2", 11, 3, 60, true, 4, 3},
    {"braid:3", 16, 7, 106, false, 1.0 / 4, 0},
};

static size_t length_of(const Bench *bench, const Job *job) {
    return bench->quick ? job->quick_p : job->p;
}

static double time_plain_search(const Bench *bench, const Job *job) {
    g_auto(Subject) subject = subject_new(job->system);
    int64_t began = g_get_monotonic_time();
    PlainWorst plain = plain_search(subject.table, length_of(bench, job), ORDER_ALL);
    if (!bench->quick && plain.steps != job->steps)
        bench_die("the plain search finds %u steps on %s", plain.steps, job->system);
    return bench_seconds_since(began);
}

// The answer must be exact, with a witness that replays, and equal to `steps`.
static void require_answer(const Bench *bench, const Subject *subject, const Child *child,
                           unsigned steps) {
    g_autoptr(json_t) json = child_json(child);
    const json_t *row = json_array_get(json_object_get(json, "results"), 0);
    if (!json_is_true(json_object_get(row, "exact")) ||
        json_integer_value(json_object_get(row, "steps")) != steps)
        bench_die("qrw does not find the exact worst case of %s", subject->name);
    g_autofree char *path = scratch_write("symbolic.json", child->output);
    Child replay = child_run(COMMAND(bench->program, "verify", subject->path, path), 1);
    child_clear(&replay);
}

static void run_job(const Bench *bench, const Job *job, double plain_seconds) {
    g_auto(Subject) subject = subject_new(job->system);
    size_t p = length_of(bench, job);
    g_autofree char *length = g_strdup_printf("%zu", p);
    g_auto(Child) ours =
        child_run(COMMAND(bench->program, "worst", subject.path, "-p", length, "--method",
                          "symbolic", "--json", job->skips_count ? "--no-count" : NULL),
                  bench->repeats);
    require_answer(bench, &subject, &ours,
                   bench->quick ? plain_search(subject.table, p, ORDER_ALL).steps : job->steps);
    row_print((Row){ours.seconds, plain_seconds, "s", .at_most = job->most_time},
              "%s, p = %zu%s / T", job->system, p, job->skips_count ? ", no count" : "");
    if (job->gigabytes > 0)
        row_print((Row){ours.peak_bytes / 1e9, job->gigabytes, "GB", .at_most = 1},
                  "%s, p = %zu, peak memory / its allowance", job->system, p);
}

static void run(const Bench *bench) {
    double plain_seconds = time_plain_search(bench, &JOBS[0]);
    for (size_t i = 0; i < G_N_ELEMENTS(JOBS); i++)
        run_job(bench, &JOBS[i], plain_seconds);
}

const Group GROUP_SYMBOLIC = {
    "symbolic", "worst cases past enumeration; T is the plain search on artin:~A2 at p = 7", run};
