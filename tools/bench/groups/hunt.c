// The census of class (4,3) against plain backtracking, its scaling, and the cost of five letters.
#include "engine/base/rng.h"
#include "tools/bench/child.h"
#include "tools/bench/plain.h"
#include "tools/experiments/hunt/hunt_pieces.h"

#include <math.h>
#include <stdio.h>
#include <unistd.h>

enum {
    P = 5,
    PLAIN_STRIDE = 31,
    SAMPLED_PIECES = 200
};

static uint64_t tables_of(const Child *child) {
    g_autoptr(json_t) result = child_json(child);
    return g_ascii_strtoull(json_string_value(json_object_get(result, "tables")), NULL, 10);
}

static Child run_ranks(const char *program, const char *ranks, const char *letters) {
    return child_run(COMMAND("mpirun", "--oversubscribe", "--bind-to", "none", "--mca", "btl",
                             "self,vader", "-n", ranks, program, "hunt", "--letters", letters, "-p",
                             "5", "--json"),
                     1);
}

static void compare_ranks(const Bench *bench, const char *letters, uint64_t tables) {
    g_autofree char *program = g_strconcat(bench->program, "-mpi", NULL);
    if (bench->quick || !child_peer_exists("mpirun") || !child_peer_exists(program))
        return;
    if (!geteuid()) {
        g_setenv("OMPI_ALLOW_RUN_AS_ROOT", "1", TRUE);
        g_setenv("OMPI_ALLOW_RUN_AS_ROOT_CONFIRM", "1", TRUE);
    }
    g_auto(Child) one = run_ranks(program, "2", letters);
    g_auto(Child) two = run_ranks(program, "3", letters);
    if (tables_of(&one) != tables || tables_of(&two) != tables)
        bench_die("ranks and threads count different tables");
    row_print((Row){1 / two.seconds, 1 / one.seconds, "runs/s", .at_least = 1.7},
              "two working ranks / one");
}

static void estimate_five_letters(void) {
    uint64_t pieces = 0;
    void *shared = hunt_task_open(
        &(HuntTask){.space = {5, false, {4, 3}}, .p = P, .rule_count = ANY_RULE_COUNT}, &pieces);
    Budget budget = budget_default();
    budget = budget_for_piece(&budget);
    g_auto(Tally) tally = tally_new();
    Rng rng = rng_new(1, 0);
    double sum = 0, squares = 0;
    for (unsigned i = 0; i < SAMPLED_PIECES; i++) {
        int64_t start = g_get_monotonic_time();
        g_autoptr(GBytes) result =
            HUNT_PIECES.work(shared, rng_below(&rng, (uint32_t)pieces), &budget, &(bool){false});
        double seconds = bench_seconds_since(start);
        tally_merge_packed(&tally, result);
        sum += seconds;
        squares += seconds * seconds;
    }
    HUNT_PIECES.close(shared);
    double mean = sum / SAMPLED_PIECES,
           error = sqrt((squares / SAMPLED_PIECES - mean * mean) / SAMPLED_PIECES),
           hours = (double)pieces / 3600;
    printf("Estimate for 5 letters, from %d of %.0f pieces: %.1e tables, %.1f core-hours (standard "
           "error %.1f), %.0f ms a piece.\n",
           SAMPLED_PIECES, (double)pieces,
           (double)tally_total(&tally).tables * (double)pieces / SAMPLED_PIECES, mean * hours,
           error * hours, mean * 1000);
}

static void run(const Bench *bench) {
    const char *letters = bench->quick ? "3" : "4";
    g_auto(Child) one = child_run(COMMAND(bench->program, "hunt", "--letters", letters, "-p", "5",
                                          "--json", "--threads", "1"),
                                  1);
    g_auto(Child) two = child_run(COMMAND(bench->program, "hunt", "--letters", letters, "-p", "5",
                                          "--json", "--threads", "2"),
                                  1);
    int64_t start = g_get_monotonic_time();
    PlainCensus plain = plain_census(bench->quick ? 3 : 4, P, bench->quick ? 1 : PLAIN_STRIDE);
    double plain_rate = (double)plain.tables / bench_seconds_since(start);
    if (tables_of(&one) != tables_of(&two) || (bench->quick && plain.tables != tables_of(&two)))
        bench_die("the censuses count different tables");
    row_print((Row){(double)tables_of(&two) / two.seconds / 1000, plain_rate / 1000, "k tables/s",
                    .at_least = 30},
              "%s letters / plain, on 1/%d of its tree", letters, bench->quick ? 1 : PLAIN_STRIDE);
    row_print((Row){two.peak_bytes / 1e6, 100, "MB", .at_most = 1}, "peak memory / its allowance");
    row_print((Row){1 / two.seconds, 1 / one.seconds, "runs/s", .at_least = 1.7},
              "two threads / one");
    compare_ranks(bench, letters, tables_of(&two));
    if (!bench->quick)
        estimate_five_letters();
}

const Group GROUP_HUNT = {"hunt", "the census of class (4,3), with the worst case at p = 5", run};
