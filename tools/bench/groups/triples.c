// `check` on two threads, reading its file, against a plain loop over the triples of a ready table.
#include "tools/bench/child.h"
#include "tools/bench/subject.h"

#include <math.h>

typedef struct {
    uint16_t first, second;
} Image;

typedef struct {
    unsigned length[2]; // of 1212... and of 2121...
} Class;

// F(s t) at s * n + t. A PlainTable has too few letters.
static Image *plain_map_new(const System *system, size_t n) {
    Image *map = g_new0(Image, n * n);
    for (size_t i = 0; i < n * n; i++)
        map[i] = (Image){(uint16_t)(i / n), (uint16_t)(i % n)};
    for (RuleId id = 0; id < system->rules->count; id++) {
        Span left = rules_left(system->rules, id), right = rules_right(system->rules, id);
        map[left.letters[0] * n + left.letters[1]] =
            (Image){(uint16_t)right.letters[0], (uint16_t)right.letters[1]};
    }
    return map;
}

static inline bool step(const Image *map, size_t n, size_t *s, size_t *t) {
    Image image = map[*s * n + *t];
    bool changed = image.first != *s || image.second != *t;
    *s = image.first;
    *t = image.second;
    return changed;
}

// F is idempotent, so the word is normal once a step other than the first changes nothing.
static inline unsigned alternate(const Image *map, size_t n, unsigned side, size_t w[3]) {
    unsigned length = 0;
    for (unsigned done = 0;; done++) {
        if ((done + side) % 2 ? step(map, n, &w[1], &w[2]) : step(map, n, &w[0], &w[1]))
            length = done + 1;
        else if (done)
            return length;
    }
}

static Class plain_class(const Image *map, size_t n) {
    Class class = {{0, 0}};
    for (size_t a = 0; a < n; a++) {
        for (size_t b = 0; b < n; b++) {
            for (size_t c = 0; c < n; c++) {
                size_t left[] = {a, b, c}, right[] = {a, b, c};
                unsigned left_length = alternate(map, n, 0, left);
                unsigned right_length = alternate(map, n, 1, right);
                if (left[0] != right[0] || left[1] != right[1] || left[2] != right[2])
                    bench_die("the plain loop finds a triple with two normal words");
                class.length[0] = MAX(class.length[0], left_length);
                class.length[1] = MAX(class.length[1], right_length);
            }
        }
    }
    return class;
}

static void require_same(const Child *child, Class plain, const char *name) {
    g_autoptr(json_t) json = child_json(child);
    for (size_t side = 0; side < 2; side++)
        if (json_integer_value(json_array_get(json_object_get(json, "class"), side)) !=
            plain.length[side])
            bench_die("qrw and the plain loop disagree on the class of %s", name);
}

static void run(const Bench *bench) {
    g_auto(Subject) subject = subject_new(bench->quick ? "braid:5" : "braid:6");
    size_t n = system_letter_count(subject.system);
    g_auto(Child) ours = child_run(
        COMMAND(bench->program, "check", subject.path, "--threads", "2", "--json"), bench->repeats);
    g_autofree Image *map = plain_map_new(subject.system, n);
    double plain_seconds = INFINITY;
    for (Repeats repeats = {.most = bench->repeats}; repeats_next(&repeats);) {
        int64_t began = g_get_monotonic_time();
        Class plain = plain_class(map, n);
        plain_seconds = fmin(plain_seconds, bench_seconds_since(began));
        require_same(&ours, plain, subject.name);
    }
    double millions = (double)(n * n * n) / 1e6;
    row_print((Row){millions / ours.seconds, millions / plain_seconds, "M/s", .at_least = 3},
              "%s, %zu letters / plain loop over the triples", subject.name, n);
}

const Group GROUP_TRIPLES = {"triples", "the class of a large table, on two threads", run};
