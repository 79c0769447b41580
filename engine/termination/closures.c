#include "engine/termination/closures.h"

#include "engine/base/ledger.h"
#include "engine/base/rng.h"

#include <string.h>

enum {
    HEAVIEST = 1 << 13,
    MOST_STEPS = 1 << 22,
    RUN_STEPS = 64,
    WORK_A_CLOSURE = 200
};

#define NONE UINT32_MAX

// The first closures are the rules. Any other is `first`, then `second` at `position` of its right
// side, then `run_steps` of the tactic's strategy.
typedef struct {
    size_t letters; // where the left side, and then the right, stand in the pool
    uint32_t left_length, right_length;
    uint32_t first, second, position;
    uint32_t run_steps, steps;
    uint32_t next; // of the same weight
} Closure;

struct Closures {
    const System *system;
    Tactic tactic;
    Ledger ledger;
    Closure *items;
    size_t count, capacity;
    uint16_t *pool;
    size_t pooled, pool_capacity;
    uint64_t *hashes; // of the closures made. Two that collide only cost a candidate.
    size_t hash_capacity;
    uint32_t heads[HEAVIEST], tails[HEAVIEST]; // a queue for each weight
    size_t lightest;
    GArray *lemmas; // the rules first
    uint32_t loop;
    bool is_full;
    uint64_t work;
    Word left, right;
    Redexes redexes;
};

static void append_pooled(const Closures *self, size_t start, size_t count, Word *word) {
    size_t length = word->length;
    word_resize(word, length + count);
    for (size_t i = 0; i < count; i++)
        word->letters[length + i] = self->pool[start + i];
}

// Returns whether it was there.
static bool note_hash(uint64_t *hashes, size_t capacity, uint64_t hash) {
    size_t index = hash & (capacity - 1);
    while (hashes[index] && hashes[index] != hash)
        index = (index + 1) & (capacity - 1);
    bool known = hashes[index];
    hashes[index] = hash;
    return known;
}

static bool make_room(Closures *self, size_t letters) {
    if (2 * self->count >= self->hash_capacity) {
        size_t capacity = MAX(4 * self->hash_capacity, 256);
        uint64_t *hashes = ledger_alloc(&self->ledger, capacity, sizeof *hashes);
        if (!hashes)
            return false;
        for (size_t i = 0; i < self->hash_capacity; i++)
            if (self->hashes[i])
                note_hash(hashes, capacity, self->hashes[i]);
        ledger_free(&self->ledger, self->hashes, self->hash_capacity, sizeof *hashes);
        self->hashes = hashes;
        self->hash_capacity = capacity;
    }
    return self->count < NONE &&
           LEDGER_RESERVE(&self->ledger, self->items, self->capacity, self->count + 1) &&
           LEDGER_RESERVE(&self->ledger, self->pool, self->pool_capacity, self->pooled + letters);
}

static bool sides_loop(const Closures *self) {
    return span_find(word_span(&self->right), word_span(&self->left)) != SIZE_MAX;
}

// Adds the closure whose sides are `left` and `right`, unless it is known or too heavy. A rule is
// always added, so that its number is that of its closure.
static void add(Closures *self, Closure closure) {
    size_t letters = self->left.length + self->right.length;
    size_t weight = self->tactic.left_weight * self->left.length +
                    self->tactic.right_weight * self->right.length;
    bool loops = sides_loop(self), is_rule = closure.first == NONE;
    self->work += WORK_A_CLOSURE + 2 * letters;
    self->is_full |= !make_room(self, letters);
    if (self->is_full || closure.steps > MOST_STEPS || (weight >= HEAVIEST && !loops && !is_rule))
        return;
    uint64_t hash = self->left.length;
    for (size_t i = 0; i < letters; i++) {
        Letter letter = i < self->left.length ? self->left.letters[i]
                                              : self->right.letters[i - self->left.length];
        self->pool[self->pooled + i] = (uint16_t)letter;
        hash = (hash + letter + 1) * 0x9e3779b97f4a7c15U + (hash >> 40);
    }
    if (note_hash(self->hashes, self->hash_capacity, mix64(hash) | (uint64_t)1 << 63) && !is_rule)
        return;
    closure.letters = self->pooled;
    closure.left_length = (uint32_t)self->left.length;
    closure.right_length = (uint32_t)self->right.length;
    closure.next = NONE;
    uint32_t index = (uint32_t)self->count++;
    self->items[index] = closure;
    self->pooled += letters;
    weight = MIN(weight, HEAVIEST - 1);
    *(self->heads[weight] == NONE ? &self->heads[weight] : &self->items[self->tails[weight]].next) =
        index;
    self->tails[weight] = index;
    self->lightest = MIN(self->lightest, weight);
    if (loops && self->loop == NONE)
        self->loop = index;
}

static bool find_run_step(Closures *self, Span word, Step *step) {
    redexes_find(&self->redexes, self->system, word, self->tactic.run);
    self->work += 8 * word.length;
    if (self->redexes.count)
        *step = self->redexes.steps[0];
    return self->redexes.count;
}

// The left side of `second` agrees with the right side of `first` from `position` on.
static void compose(Closures *self, uint32_t first, uint32_t position, uint32_t second) {
    const Closure a = self->items[first], b = self->items[second];
    size_t covered = MIN(b.left_length, a.right_length - position);
    self->left.length = self->right.length = 0;
    append_pooled(self, a.letters, a.left_length, &self->left);
    append_pooled(self, b.letters + covered, b.left_length - covered, &self->left);
    append_pooled(self, a.letters + a.left_length, position, &self->right);
    append_pooled(self, b.letters + b.left_length, b.right_length, &self->right);
    append_pooled(self, a.letters + a.left_length + position + covered,
                  a.right_length - position - covered, &self->right);
    Closure made = {.first = first, .second = second, .position = position};
    for (Step step; self->tactic.run && made.run_steps < RUN_STEPS && !sides_loop(self) &&
                    find_run_step(self, word_span(&self->right), &step);
         made.run_steps++)
        system_apply(self->system, &self->right, step);
    made.steps = a.steps + b.steps + made.run_steps;
    add(self, made);
}

static void overlap(Closures *self, uint32_t first, uint32_t second) {
    const Closure a = self->items[first], b = self->items[second];
    self->work += 8 + 2 * a.right_length;
    for (uint32_t position = 0; position < a.right_length && self->loop == NONE; position++) {
        const uint16_t *text = self->pool + a.letters + a.left_length + position,
                       *side = self->pool + b.letters;
        size_t count = MIN(b.left_length, a.right_length - position), agreeing = 0;
        while (agreeing < count && text[agreeing] == side[agreeing])
            agreeing++;
        if (agreeing == count)
            compose(self, first, position, second);
    }
}

static void extend(Closures *self, uint32_t index) {
    Step step;
    self->right.length = 0;
    append_pooled(self, self->items[index].letters + self->items[index].left_length,
                  self->items[index].right_length, &self->right);
    if (self->tactic.run && find_run_step(self, word_span(&self->right), &step)) {
        compose(self, index, step.position, step.rule);
        return;
    }
    size_t rule_count = self->system->rules->count;
    bool is_lemma = index >= rule_count && self->lemmas->len < rule_count + self->tactic.lemmas;
    if (is_lemma)
        g_array_append_val(self->lemmas, index);
    for (unsigned i = 0; i < self->lemmas->len; i++) {
        overlap(self, index, g_array_index(self->lemmas, uint32_t, i));
        if (is_lemma)
            overlap(self, g_array_index(self->lemmas, uint32_t, i), index);
    }
}

Closures *closures_new(const System *system, Tactic tactic, size_t memory) {
    Closures *self = g_new0(Closures, 1);
    self->system = system;
    self->tactic = tactic;
    self->ledger.bytes_left = memory;
    self->lemmas = g_array_new(FALSE, FALSE, sizeof(uint32_t));
    self->loop = NONE;
    memset(self->heads, 0xff, sizeof self->heads);
    for (RuleId id = 0; id < system->rules->count; id++) {
        word_assign(&self->left, rules_left(system->rules, id));
        word_assign(&self->right, rules_right(system->rules, id));
        add(self, (Closure){.first = NONE, .steps = 1});
        g_array_append_val(self->lemmas, id);
    }
    return self;
}

void closures_free(Closures *closures) {
    g_free(closures->items);
    g_free(closures->pool);
    g_free(closures->hashes);
    g_array_unref(closures->lemmas);
    word_clear(&closures->left);
    word_clear(&closures->right);
    redexes_clear(&closures->redexes);
    g_free(closures);
}

bool closures_are_open(const Closures *closures) {
    return !closures->is_full && closures->lightest < HEAVIEST;
}

size_t closures_count(const Closures *closures) {
    return closures->count;
}

bool closures_search(Closures *closures, uint64_t work) {
    for (closures->work = 0;
         closures->work < work && closures->loop == NONE && closures_are_open(closures);) {
        uint32_t index = closures->heads[closures->lightest];
        if (index == NONE) {
            closures->lightest++;
            continue;
        }
        closures->heads[closures->lightest] = closures->items[index].next;
        extend(closures, index);
    }
    return closures->loop != NONE;
}

// A closure to take at `offset`, or else the steps of the strategy that end it.
typedef struct {
    uint32_t closure, offset;
    bool is_run;
} Task;

// Closures with a strategy's steps are never second, so they start at the word's first letter.
Witness *closures_loop(const Closures *closures) {
    if (closures->loop == NONE)
        return NULL;
    const Closure *items = closures->items;
    Witness *witness = witness_new((Span){0});
    append_pooled(closures, items[closures->loop].letters, items[closures->loop].left_length,
                  &witness->start);
    g_auto(Word) word = {0};
    g_auto(Redexes) redexes = {0};
    word_assign(&word, word_span(&witness->start));
    g_autoptr(GArray) tasks = g_array_append_vals(g_array_new(FALSE, FALSE, sizeof(Task)),
                                                  &(Task){closures->loop, 0, false}, 1);
    while (tasks->len) {
        Task task = g_array_index(tasks, Task, --tasks->len);
        const Closure *closure = &items[task.closure];
        if (!task.is_run && closure->first != NONE) {
            const Task parts[] = {{task.closure, 0, true},
                                  {closure->second, task.offset + closure->position, false},
                                  {closure->first, task.offset, false}};
            g_array_append_vals(tasks, parts, G_N_ELEMENTS(parts));
            continue;
        }
        for (uint32_t left = task.is_run ? closure->run_steps : 1; left; left--) {
            if (task.is_run)
                redexes_find(&redexes, closures->system,
                             (Span){word.letters,
                                    word.length - (witness->start.length - closure->left_length)},
                             closures->tactic.run);
            Step step = task.is_run ? redexes.steps[0] : (Step){task.offset, task.closure};
            system_apply(closures->system, &word, step);
            witness_add(witness, step);
        }
    }
    return witness;
}
