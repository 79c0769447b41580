#include "engine/termination/closure_store.h"

#include "engine/base/rng.h"
#include "engine/core/redexes.h"

#include <string.h>

enum {
    FIRST_SLOTS = 256,
    MOST_CLOSURES = 1 << 29 // so that half a slot can address the table
};

void closure_store_init(ClosureStore *store, size_t memory) {
    *store = (ClosureStore){.allocator = {memory - MIN(memory, sizeof *store)}};
    memset(store->heads, 0xff, sizeof store->heads);
}

void closure_store_clear(ClosureStore *store) {
    g_free(store->items);
    g_free(store->pool);
    g_free(store->slots);
}

static bool grow_slots(ClosureStore *store) {
    size_t count = MAX(4 * store->slot_count, FIRST_SLOTS);
    uint64_t *slots = bounded_alloc(&store->allocator, count, sizeof *slots);
    if (!slots)
        return false;
    for (size_t i = 0; i < store->slot_count; i++) {
        if (!store->slots[i])
            continue;
        size_t index = store->slots[i] >> 32;
        while (slots[index & (count - 1)])
            index++;
        slots[index & (count - 1)] = store->slots[i];
    }
    bounded_free(&store->allocator, store->slots, store->slot_count, sizeof *slots);
    store->slots = slots;
    store->slot_count = count;
    return true;
}

static bool make_room(ClosureStore *store, size_t letters) {
    return store->count < MOST_CLOSURES &&
           (2 * store->count < store->slot_count || grow_slots(store)) &&
           BOUNDED_RESERVE(&store->allocator, store->items, store->capacity, store->count + 1) &&
           BOUNDED_RESERVE(&store->allocator, store->pool, store->pool_capacity,
                           store->pooled + letters);
}

static void pack(uint16_t *packed, Span word) {
    for (size_t i = 0; i < word.length; i++)
        packed[i] = (uint16_t)word.letters[i];
}

static size_t letter_count(const Closure *closure) {
    return (size_t)closure->left_length + closure->right_length;
}

static uint64_t hash_sides(const ClosureStore *store, const Closure *closure) {
    const uint16_t *letters = store->pool + closure->letters;
    size_t count = letter_count(closure), done = 0;
    uint64_t hash = mix64((uint64_t)closure->left_length << 32 | closure->right_length), block = 0;
    for (; done + 4 <= count; done += 4) {
        memcpy(&block, letters + done, sizeof block);
        hash = mix64(hash ^ block);
    }
    for (; done < count; done++)
        block = block << 16 | letters[done];
    return mix64(hash ^ block) >> 32;
}

static bool same_sides(const ClosureStore *store, const Closure *a, const Closure *b) {
    return a->left_length == b->left_length && a->right_length == b->right_length &&
           memcmp(store->pool + a->letters, store->pool + b->letters,
                  letter_count(a) * sizeof *store->pool) == 0;
}

// The slot that holds these sides, or the empty one where they belong.
static uint64_t *find_slot(const ClosureStore *store, const Closure *closure, uint64_t hash) {
    for (size_t index = hash;; index++) {
        uint64_t *slot = &store->slots[index & (store->slot_count - 1)];
        if (!*slot ||
            (*slot >> 32 == hash && same_sides(store, closure, &store->items[(uint32_t)*slot - 1])))
            return slot;
    }
}

ClosureId closure_store_add(ClosureStore *store, Closure closure, Span left, Span right) {
    store->is_full = store->is_full || !make_room(store, left.length + right.length);
    if (store->is_full)
        return NO_CLOSURE;
    closure.letters = store->pooled;
    closure.left_length = (uint32_t)left.length;
    closure.right_length = (uint32_t)right.length;
    pack(store->pool + store->pooled, left);
    pack(store->pool + store->pooled + left.length, right);
    uint64_t hash = hash_sides(store, &closure), *slot = find_slot(store, &closure, hash);
    if (*slot && closure.first != NO_CLOSURE)
        return NO_CLOSURE;
    ClosureId id = (ClosureId)store->count++;
    *slot = hash << 32 | store->count;
    store->items[id] = closure;
    store->pooled += letter_count(&closure);
    return id;
}

void closure_store_queue(ClosureStore *store, ClosureId id, size_t weight) {
    store->items[id].next = NO_CLOSURE;
    if (store->heads[weight] == NO_CLOSURE)
        store->heads[weight] = id;
    else
        store->items[store->tails[weight]].next = id;
    store->tails[weight] = id;
    store->lightest = MIN(store->lightest, weight);
}

ClosureId closure_store_take(ClosureStore *store) {
    for (; store->lightest < CLOSURE_WEIGHTS; store->lightest++) {
        ClosureId id = store->heads[store->lightest];
        if (id != NO_CLOSURE) {
            store->heads[store->lightest] = store->items[id].next;
            return id;
        }
    }
    return NO_CLOSURE;
}

void closure_store_append(const ClosureStore *store, size_t start, size_t count, Word *word) {
    size_t length = word->length;
    word_resize(word, length + count);
    for (size_t i = 0; i < count; i++)
        word->letters[length + i] = store->pool[start + i];
}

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
