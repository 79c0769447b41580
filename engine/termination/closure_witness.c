#include "engine/termination/closure_witness.h"

#include "engine/core/redexes.h"

typedef enum {
    TASK_WHOLE,
    TASK_LETTER_RULES, // the steps that were put off until the closure's second parent
    TASK_RUN,          // the rightmost steps that end it
} TaskKind;

// A part of a closure whose left side stands at `offset`.
typedef struct {
    TaskKind kind;
    ClosureId closure;
    uint32_t offset;
} Task;

typedef struct {
    const System *system;
    const ClosureStore *store;
    const LetterRules *lazy;
    Witness *witness;
    Word word;
    GArray *tasks;
} Replay;

static void take_step(Replay *replay, Step step) {
    system_apply(replay->system, &replay->word, step);
    witness_add(replay->witness, step);
}

// A closure with a run is never a second parent, so it starts at the word's first letter. The
// letters that its descendants add are hidden from the run.
static void take_run(Replay *replay, const Closure *closure) {
    size_t hidden = replay->witness->start.length - closure->left_length;
    g_auto(Redexes) redexes = {0};
    for (uint32_t i = 0; i < closure->run_steps; i++) {
        Span seen = {replay->word.letters, replay->word.length - hidden};
        redexes_find(&redexes, replay->system, seen, ORDER_RIGHTMOST);
        take_step(replay, redexes.steps[0]);
    }
}

static void take_letter_rules(Replay *replay, const Closure *closure) {
    size_t added = closure->left_length - replay->store->items[closure->first].left_length;
    letter_rules_rewrite(replay->lazy, &replay->word, closure->position,
                         added + closure->position + closure->covered,
                         rules_left(replay->system->rules, closure->second), replay->witness);
}

static void take_task(Replay *replay, Task task) {
    const Closure *closure = &replay->store->items[task.closure];
    if (closure->first == NO_CLOSURE) {
        take_step(replay, (Step){task.offset, task.closure});
    } else if (task.kind == TASK_RUN) {
        take_run(replay, closure);
    } else if (task.kind == TASK_WHOLE) {
        const Task last_first[] = {{TASK_RUN, task.closure, 0},
                                   {TASK_WHOLE, closure->second, task.offset + closure->position},
                                   {TASK_LETTER_RULES, task.closure, 0},
                                   {TASK_WHOLE, closure->first, task.offset}};
        g_array_append_vals(replay->tasks, last_first, G_N_ELEMENTS(last_first));
    } else if (replay->lazy) {
        take_letter_rules(replay, closure);
    }
}

Witness *closure_witness(const System *system, const ClosureStore *store, const LetterRules *lazy,
                         ClosureId loop) {
    g_autoptr(GArray) tasks = g_array_new(FALSE, FALSE, sizeof(Task));
    Replay replay = {system, store, lazy, .tasks = tasks};
    closure_store_append(store, store->items[loop].letters, store->items[loop].left_length,
                         &replay.word);
    replay.witness = witness_new(word_span(&replay.word));
    take_task(&replay, (Task){TASK_WHOLE, loop, 0});
    while (tasks->len) {
        Task task = g_array_index(tasks, Task, tasks->len - 1);
        g_array_set_size(tasks, tasks->len - 1);
        take_task(&replay, task);
    }
    if (lazy) {
        Span start = word_span(&replay.witness->start);
        size_t end = letter_rules_find(lazy, word_span(&replay.word), start);
        letter_rules_rewrite(lazy, &replay.word, SIZE_MAX, end, start, replay.witness);
    }
    word_clear(&replay.word);
    return replay.witness;
}
