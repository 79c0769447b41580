// Reading at ten times the usual size, against the usual size. Linear reading gives ratios of at
// most ten; the target for time leaves room for caches that the larger input outgrows.
#include "engine/base/rng.h"
#include "systems/formats/format.h"
#include "tools/bench/child.h"

#include <malloc.h>
#include <stdio.h>
#include <string.h>

enum {
    GROWTH = 10,
    MOST_TIME_GROWTH = 15,
    USUAL_RULES = 10000,
    USUAL_LENGTH = 1000000,
    RULE_LETTERS = 1000,
    QUICK_DIVISOR = 50
};

// Each letter is drawn from the first `count`, and written with `separator` after it.
typedef struct {
    const char *alphabet, *system;
    unsigned count;
    const char *separator;
} WordJob;

static const WordJob WORD_JOBS[] = {
    {"listed", NULL, 100, " "},
    {"listed", NULL, 100, ""},
    {"open", "lex:100000", 100000, " "},
    {"open", "lex:100000", 100000, ""},
};

// The word must come to the one letter a1, so that there is nothing to do but read.
static Child time_reading(const Bench *bench, const char *system, const char *word) {
#ifdef __GLIBC__
    malloc_trim(0); // a child's peak starts from what this process holds
#endif
    Child child = child_run(COMMAND(bench->program, "run", system, word, "--json"), bench->repeats);
    g_autoptr(json_t) result = child_json(&child);
    if (json_array_size(json_object_get(result, "end")) != 1)
        bench_die("%s was misread over %s", word, system);
    child_clear(&child);
    return child;
}

static void print_rows(const char *job, size_t usual, const Child sizes[2]) {
    const double megabyte = 1e6;
    row_print(
        (Row){1000 * sizes[1].seconds, 1000 * sizes[0].seconds, "ms", .at_most = MOST_TIME_GROWTH},
        "%s, %zu / %zu", job, GROWTH * usual, usual);
    row_print((Row){sizes[1].peak_bytes / megabyte, sizes[0].peak_bytes / megabyte, "MB",
                    .at_most = GROWTH},
              "  its peak memory");
}

// Random rules of three letters a side, after one that holds a1.
static char *write_rules(const Format *format, size_t count, unsigned letter_count) {
    Alphabet *alphabet = alphabet_new();
    for (unsigned number = 1; number <= letter_count; number++) {
        g_autofree char *name = g_strdup_printf("a%u", number);
        alphabet_intern(alphabet, name, strlen(name));
    }
    Rules *rules = rules_new();
    Rng rng = rng_new(1, 0);
    for (Letter sides[6] = {0}; rules->count < count;) {
        rules_add(rules, (Span){sides, 3}, (Span){sides + 3, 3});
        for (size_t i = 0; i < G_N_ELEMENTS(sides); i++)
            sides[i] = rng_below(&rng, letter_count);
    }
    g_autoptr(System) system = system_new("rules", alphabet, rules);
    g_autoptr(GString) text = g_string_new(NULL);
    format->write(system, NULL, text);
    return scratch_write("rules", text->str);
}

static void run_format(const Bench *bench, const Format *format, size_t usual) {
    Child sizes[2];
    for (size_t i = 0; i < G_N_ELEMENTS(sizes); i++) {
        g_autofree char *path = write_rules(format, i ? GROWTH * usual : usual, RULE_LETTERS);
        sizes[i] = time_reading(bench, path, "a1");
    }
    g_autofree char *job = g_strdup_printf("rules in %s", format->name);
    print_rows(job, usual, sizes);
}

// Returns the argument that names the file. The letters are all read before the power 0 drops them.
static char *write_word(const WordJob *job, size_t length) {
    g_autoptr(GString) text = g_string_new("(");
    Rng rng = rng_new(2, 0);
    for (size_t i = 0; i < length; i++) {
        char name[16];
        snprintf(name, sizeof name, "a%u%s", 1 + rng_below(&rng, job->count), job->separator);
        g_string_append(text, name);
    }
    g_autofree char *path = scratch_write("word", g_string_append(text, ")^0 a1")->str);
    return g_strconcat("@", path, NULL);
}

static void run_word(const Bench *bench, const WordJob *job, size_t usual) {
    g_autofree char *system =
        job->system ? g_strdup(job->system) : write_rules(format_find("qrw", NULL), 1, job->count);
    Child sizes[2];
    for (size_t i = 0; i < G_N_ELEMENTS(sizes); i++) {
        g_autofree char *word = write_word(job, i ? GROWTH * usual : usual);
        sizes[i] = time_reading(bench, system, word);
    }
    g_autofree char *name = g_strdup_printf(
        "letters %s, %s", *job->separator ? "spaced" : "run together", job->alphabet);
    print_rows(name, usual, sizes);
}

static void run(const Bench *bench) {
    size_t divisor = bench->quick ? QUICK_DIVISOR : 1;
    for (const Format *const *format = FORMATS; *format; format++)
        if ((*format)->read)
            run_format(bench, *format, USUAL_RULES / divisor);
    for (size_t i = 0; i < G_N_ELEMENTS(WORD_JOBS); i++)
        run_word(bench, &WORD_JOBS[i], USUAL_LENGTH / divisor);
}

const Group GROUP_READING = {"reading", "ten times the usual input", run};
