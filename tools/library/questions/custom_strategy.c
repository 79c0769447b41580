#include "tools/library/questions/custom_strategy.h"

#include "engine/core/redexes.h"

// Shared by a walk and its forks.
typedef struct {
    const QrwStrategy *strategy;
    Redexes found;
    GArray *offered; // of QrwRedex
    GError *fault;
} Chooser;

typedef struct {
    Walk walk;
    Chooser *chooser;
    Word word;
    Word marked;
    bool has_mark;
} CustomWalk;

static void offer(Chooser *chooser, const System *system, Span word) {
    redexes_find(&chooser->found, system, word, ORDER_ALL);
    g_array_set_size(chooser->offered, (unsigned)chooser->found.count);
    for (size_t i = 0; i < chooser->found.count; i++) {
        Step step = chooser->found.steps[i];
        Span right = rules_right(system->rules, step.rule);
        g_array_index(chooser->offered, QrwRedex, i) =
            (QrwRedex){.position = step.position + 1,
                       .length = rules_left(system->rules, step.rule).length,
                       .replacement = right.letters,
                       .replacement_length = right.length,
                       .rule = system->memo ? 0 : step.rule + 1};
    }
}

static bool choose(Chooser *chooser, const System *system, Span word, Step *chosen) {
    offer(chooser, system, word);
    size_t count = chooser->found.count;
    if (!count || chooser->fault)
        return false;
    size_t index = chooser->strategy->choose(chooser->strategy->context, word.letters, word.length,
                                             &g_array_index(chooser->offered, QrwRedex, 0), count);
    if (index < count)
        *chosen = chooser->found.steps[index];
    else if (index != QRW_STOP)
        fail(&chooser->fault, ERROR_INPUT, "the strategy chose index %zu, but the last is %zu",
             index, count - 1);
    return index < count;
}

static bool step(Walk *walk, Step *taken) {
    CustomWalk *self = (CustomWalk *)walk;
    walk->ended = !choose(self->chooser, walk->system, word_span(&self->word), taken);
    if (walk->ended || !walk_allows(walk, self->word.length, taken->rule))
        return false;
    system_apply(walk->system, &self->word, *taken);
    return true;
}

static uint64_t advance(Walk *walk, uint64_t limit) {
    CustomWalk *self = (CustomWalk *)walk;
    uint64_t steps = 0;
    for (Step taken; steps < limit && !walk->at_mark && step(walk, &taken); steps++)
        walk->at_mark =
            self->has_mark && span_equal(word_span(&self->word), word_span(&self->marked));
    return steps;
}

static void read_word(const Walk *walk, Word *word) {
    word_assign(word, word_span(&((const CustomWalk *)walk)->word));
}

static void mark(Walk *walk) {
    CustomWalk *self = (CustomWalk *)walk;
    read_word(walk, &self->marked);
    self->has_mark = true;
}

static Walk *walk_new(Walk header, Chooser *chooser, Span word) {
    CustomWalk *self = g_new(CustomWalk, 1);
    *self = (CustomWalk){.walk = header, .chooser = chooser};
    word_assign(&self->word, word);
    return &self->walk;
}

static Walk *fork_walk(const Walk *walk, Span word) {
    Walk header = {.ops = walk->ops, .system = walk->system, .max_length = walk->max_length};
    return walk_new(header, ((const CustomWalk *)walk)->chooser, word);
}

static void free_walk(Walk *walk) {
    CustomWalk *self = (CustomWalk *)walk;
    word_clear(&self->word);
    word_clear(&self->marked);
    g_free(self);
}

bool custom_run(const QrwStrategy *custom, const RunRequest *request, Run *run, GError **error) {
    static const WalkOps plain = {.step = step, .read = read_word, .free = free_walk},
                         memoryless = {step,      advance,   read_word,
                                       free_walk, fork_walk, .mark = mark};
    g_autoptr(GArray) offered = g_array_new(FALSE, FALSE, sizeof(QrwRedex));
    Chooser chooser = {.strategy = custom, .offered = offered};
    g_autoptr(Walk) walk =
        walk_new(walk_for_request(custom->memoryless ? &memoryless : &plain, request), &chooser,
                 request->word);
    walk->may_wander = !custom->memoryless;
    RunOptions options = request->options;
    options.max_steps = run_max_steps(walk, &options, request->word.length);
    bool done = run_walk(walk, &options, run, error);
    redexes_clear(&chooser.found);
    if (!chooser.fault)
        return done;
    g_clear_error(error);
    g_propagate_error(error, chooser.fault);
    return false;
}
