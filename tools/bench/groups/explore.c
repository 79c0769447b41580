// `explore`, with all its figures, against SPIN, which only visits the words. The graph is that of
// lex:n from the decreasing word: n! words, with (n-1)/2 edges each on average.
#include "engine/base/budget.h"
#include "tools/bench/child.h"
#include "tools/bench/subject.h"

#include <glib/gstdio.h>
#include <inttypes.h>
#include <string.h>

enum {
    TARGET_BYTES_A_WORD = 64
};

typedef struct {
    unsigned n;
    uint64_t words, edges;
    double seconds, peak_bytes;
} Job;

static Job job_of_size(unsigned n) {
    uint64_t words = 1;
    for (unsigned i = 2; i <= n; i++)
        words *= i;
    return (Job){.n = n, .words = words, .edges = words * (n - 1) / 2};
}

// The default budget is half of what is available, which the larger graph may need more than.
static size_t available_bytes(void) {
    return 2 * budget_default().memory;
}

static uint64_t count_in(const json_t *json, const char *key) {
    return (uint64_t)json_integer_value(json_object_get(json, key));
}

static Job run_qrw(const Bench *bench, Job job) {
    g_autofree char *name = g_strdup_printf("lex:%u", job.n);
    g_auto(Subject) subject = subject_new(name);
    g_auto(Word) word = {0};
    for (Letter letter = job.n; letter-- > 0;)
        word_push(&word, letter);
    g_autofree char *start = subject_word_argument(&subject, word_span(&word));
    g_autofree char *memory = g_strdup_printf("%zuK", available_bytes() / 1024);
    g_auto(Child) child = child_run(
        COMMAND(bench->program, "explore", subject.path, start, "--json", "--memory", memory),
        bench->repeats);
    g_autoptr(json_t) json = child_json(&child);
    uint64_t inversions = job.n * (job.n - 1) / 2;
    if (count_in(json, "words") != job.words || count_in(json, "edges") != job.edges ||
        count_in(json, "shortest") != inversions || count_in(json, "longest") != inversions ||
        !json_is_string(json_object_get(json, "sequences")) ||
        ABS(json_number_value(json_object_get(json, "expected")) - (double)inversions) > 1e-6)
        bench_die("qrw explores %s wrongly", name);
    job.seconds = child.seconds;
    job.peak_bytes = child.peak_bytes;
    return job;
}

// A state is the word and nothing else, and a step is one transition.
static char *write_model(unsigned n) {
    g_autoptr(GString) model = g_string_new("hidden byte held;\n");
    for (unsigned i = 0; i < n; i++)
        g_string_append_printf(model, "byte w%u = %u;\n", i, n - i);
    g_string_append(model, "active proctype rewrite() {\nend: do\n");
    for (unsigned i = 0, j = 1; j < n; i++, j++)
        g_string_append_printf(model,
                               ":: d_step { w%u > w%u -> held = w%u; w%u = w%u; w%u = held }\n", i,
                               j, i, i, j, j);
    g_string_append(model, "od\n}\n");
    return scratch_write("model.pml", model->str);
}

// SPIN writes the source of its verifier into the current folder. Returns the verifier's path.
static char *build_verifier(unsigned n) {
    g_autofree char *model = write_model(n);
    g_autofree char *folder = g_path_get_dirname(model);
    g_autofree char *home = g_get_current_dir();
    if (g_chdir(folder))
        bench_die("cannot enter %s", folder);
    g_free(child_run(COMMAND("spin", "-a", "model.pml"), 1).output);
    g_free(child_run(COMMAND("gcc", "-w", "-O2", "-DSAFETY", "-DNOREDUCE", "-o", "pan", "pan.c"), 1)
               .output);
    if (g_chdir(home))
        bench_die("cannot return to %s", home);
    return scratch_path("pan");
}

// The verifier prints each count at the start of a line, before its name.
static double count_before(const char *report, const char *name) {
    const char *at = strstr(report, name);
    if (!at)
        bench_die("SPIN does not report '%s'", name);
    while (at > report && at[-1] != '\n')
        at--;
    return g_ascii_strtod(at, NULL);
}

// Only the search is timed, with a hash table of two to four slots a word.
static double spin_seconds(const Bench *bench, Job job) {
    g_autofree char *verifier = build_verifier(job.n);
    g_autofree char *slots = g_strdup_printf("-w%u", g_bit_storage(job.words) + 1);
    g_auto(Child) child = child_run(COMMAND(verifier, "-n", slots), bench->repeats);
    // It counts entering the start word as a transition.
    if ((uint64_t)count_before(child.output, " states, stored") != job.words ||
        (uint64_t)count_before(child.output, " transitions") != job.edges + 1)
        bench_die("SPIN does not visit %" PRIu64 " words by %" PRIu64 " edges", job.words,
                  job.edges);
    return child.seconds;
}

static void print_memory(Job job) {
    row_print(
        (Row){job.peak_bytes / (double)job.words, TARGET_BYTES_A_WORD, "B a word", .at_most = 1},
        "lex:%u, peak memory / the allowance", job.n);
}

static void run(const Bench *bench) {
    Job job = run_qrw(bench, job_of_size(bench->quick ? 7 : 10));
    double millions = (double)job.words / 1e6;
    if (child_peer_exists("spin") && child_peer_exists("gcc"))
        row_print((Row){millions / job.seconds, millions / spin_seconds(bench, job), "M words/s",
                        .at_least = 6},
                  "lex:%u, %" PRIu64 " words / SPIN", job.n, job.words);
    print_memory(job);

    Job larger = job_of_size(job.n + 1);
    if (available_bytes() < larger.words * TARGET_BYTES_A_WORD * 3 / 2) {
        g_print("lex:%u may not fit in memory, so its rows are skipped.\n", larger.n);
        return;
    }
    larger = run_qrw(bench, larger);
    double growth = (double)larger.edges / (double)job.edges;
    row_print((Row){larger.seconds, job.seconds, "s", .at_most = (double)(int)(1.5 * growth)},
              "lex:%u, with %.1f times the edges / lex:%u", larger.n, growth, job.n);
    print_memory(larger);
}

const Group GROUP_EXPLORE = {"explore", "the whole graph of one word, with all its figures", run};
