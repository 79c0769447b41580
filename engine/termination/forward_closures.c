#include "engine/termination/forward_closures.h"

#include "engine/core/redexes.h"
#include "engine/termination/closure_store.h"

enum {
    MOST_STEPS = 1 << 22,
    LONGEST_RUN = 256,
    // What these cost, in comparisons of letters.
    WORK_A_CLOSURE = 200,
    WORK_A_MATCH = 8
};

// How far a closure has been extended. That can take long, so a search may pause within it.
typedef struct {
    ClosureId id; // or NO_CLOSURE
    bool is_lemma;
    size_t partner;  // counts the overlaps that are done
    size_t position; // in the one under way
} Extension;

struct Closures {
    const System *system;
    Tactic tactic;
    ClosureStore store;
    GArray *lemmas;    // of ClosureId, the rules first
    LetterRules *lazy; // set under MOVES_LAZY
    Extension extension;
    ClosuresState state;
    ClosureId loop;
    bool is_complete; // whether no forward closure has been left out
    uint64_t work, work_limit;
    Word left, right; // of the closure being made
};

static bool may_go_on(const Closures *self) {
    return self->work < self->work_limit && self->state == CLOSURES_OPEN;
}

static bool sides_loop(const Closures *self) {
    Span left = word_span(&self->left), right = word_span(&self->right);
    return (self->lazy ? letter_rules_find(self->lazy, right, left) : span_find(right, left)) !=
           SIZE_MAX;
}

// Adds the closure whose sides are `left` and `right`.
static void add(Closures *self, Closure closure) {
    if (self->state != CLOSURES_OPEN)
        return;
    self->work += WORK_A_CLOSURE + 2 * (self->left.length + self->right.length);
    if (closure.steps > MOST_STEPS) {
        self->is_complete = false;
        return;
    }
    ClosureId id =
        closure_store_add(&self->store, closure, word_span(&self->left), word_span(&self->right));
    if (self->store.is_full)
        self->state = CLOSURES_FULL;
    if (id == NO_CLOSURE)
        return;
    size_t weight = self->tactic.left_weight * self->left.length +
                    self->tactic.right_weight * self->right.length;
    if (sides_loop(self)) {
        self->state = CLOSURES_LOOP;
        self->loop = id;
    } else if (weight < CLOSURE_WEIGHTS) {
        closure_store_queue(&self->store, id, weight);
    } else {
        self->is_complete = false;
    }
}

// The rightmost step on `right`, where no redex starts at `end` or later.
static bool find_rightmost(Closures *self, size_t end, Step *step) {
    Span start = {self->right.letters,
                  MIN(self->right.length, end + self->system->shape.longest_left)};
    bool found = redex_rightmost(self->system, start, step);
    self->work += WORK_A_MATCH + 2 * (start.length - (found ? step->position : 0));
    return found;
}

// Whether `left` occurs in `right` so as to touch the letters from `start` to `end`.
static bool loops_near(const Closures *self, size_t start, size_t end) {
    Span before = {self->right.letters, MIN(self->right.length, end + self->left.length)};
    return span_find(span_from(before, start - MIN(start, self->left.length)),
                     word_span(&self->left)) != SIZE_MAX;
}

// Rewrites `right` until it is normal, contains `left` or is too long. Returns how many steps.
static uint32_t run_rightmost(Closures *self) {
    uint32_t count = 0;
    Step step = {0};
    for (size_t end = self->right.length;
         count < LONGEST_RUN && self->right.length < CLOSURE_WEIGHTS &&
         !loops_near(self, step.position, end) && find_rightmost(self, end, &step);
         count++) {
        system_apply(self->system, &self->right, step);
        end = step.position + self->system->rules->items[step.rule].right_length;
        self->work += WORK_A_MATCH * self->left.length + self->right.length / WORK_A_MATCH;
    }
    return count;
}

// The letters that `made` covers give the first `matched` letters of its second parent's left side.
static void compose(Closures *self, Closure made, size_t matched) {
    const ClosureStore *store = &self->store;
    const Closure *a = &store->items[made.first], *b = &store->items[made.second];
    size_t end = (size_t)made.position + made.covered;
    self->left.length = self->right.length = 0;
    closure_store_append(store, a->letters, a->left_length, &self->left);
    closure_store_append(store, b->letters + matched, b->left_length - matched, &self->left);
    closure_store_append(store, a->letters + a->left_length, made.position, &self->right);
    closure_store_append(store, b->letters + b->left_length, b->right_length, &self->right);
    closure_store_append(store, a->letters + a->left_length + end, a->right_length - end,
                         &self->right);
    made.run_steps = self->tactic.moves == MOVES_RIGHTMOST ? run_rightmost(self) : 0;
    made.steps = a->steps + b->steps + made.run_steps;
    add(self, made);
}

static Closure joint(ClosureId first, ClosureId second, size_t position, size_t covered) {
    return (Closure){.first = first,
                     .second = second,
                     .position = (uint16_t)position,
                     .covered = (uint16_t)covered};
}

// Each overlap goes on from the position of the extension, and returns whether it is done.
static bool overlap(Closures *self, ClosureId first, ClosureId second) {
    const Closure a = self->store.items[first], b = self->store.items[second];
    size_t position = self->extension.position;
    for (; position < a.right_length && may_go_on(self); position++) {
        const uint16_t *text = self->store.pool + a.letters + a.left_length + position,
                       *side = self->store.pool + b.letters;
        size_t count = MIN(b.left_length, a.right_length - position), agreeing = 0;
        while (agreeing < count && text[agreeing] == side[agreeing])
            agreeing++;
        self->work += 2 + agreeing;
        if (agreeing == count)
            compose(self, joint(first, second, position, count), count);
    }
    self->extension.position = position;
    return position == a.right_length;
}

// A match neither starts nor, if whole, ends with an erased letter: that can still be erased later.
static bool overlap_lazily(Closures *self, ClosureId first, RuleId rule) {
    if (is_letter_rule(&self->system->rules->items[rule]))
        return true;
    const Closure a = self->store.items[first];
    Span side = rules_left(self->system->rules, rule);
    Pattern pattern = {0};
    pattern_init(&pattern, self->lazy, side);
    self->work += system_letter_count(self->system) * side.length;
    const Prefixes whole = (Prefixes)1 << side.length;
    size_t position = self->extension.position;
    // The first position is always tried, so that the cost of the pattern cannot use up every turn.
    for (; position < a.right_length && (position == self->extension.position || may_go_on(self));
         position++) {
        Prefixes prefixes = 1;
        for (size_t end = position; prefixes && end < a.right_length; end++) {
            self->work += WORK_A_MATCH;
            Letter letter = self->store.pool[a.letters + a.left_length + end];
            prefixes = pattern_read(&pattern, prefixes, letter);
            if (prefixes & whole)
                compose(self, joint(first, rule, position, end + 1 - position), side.length);
            prefixes &= ~(whole | 1);
        }
        for (size_t matched = 1; prefixes >> matched; matched++)
            if (prefixes >> matched & 1)
                compose(self, joint(first, rule, position, a.right_length - position), matched);
    }
    self->extension.position = position;
    return position == a.right_length;
}

// A closure is followed by each lemma in turn. If it is a lemma itself, it also follows each.
static bool overlap_with_lemma(Closures *self) {
    const Extension *extension = &self->extension;
    ClosureId lemma =
        g_array_index(self->lemmas, ClosureId, extension->partner >> extension->is_lemma);
    if (!extension->is_lemma || extension->partner % 2 == 0)
        return overlap(self, extension->id, lemma);
    return self->store.items[lemma].right_length >= CLOSURE_WEIGHTS ||
           overlap(self, lemma, extension->id);
}

static void go_on_extending(Closures *self) {
    Extension *extension = &self->extension;
    size_t partners = (size_t)self->lemmas->len << extension->is_lemma;
    while (extension->partner < partners && may_go_on(self)) {
        if (!(self->lazy ? overlap_lazily(self, extension->id, (RuleId)extension->partner)
                         : overlap_with_lemma(self)))
            return;
        self->work += WORK_A_MATCH;
        extension->partner++;
        extension->position = 0;
    }
    if (extension->partner == partners)
        extension->id = NO_CLOSURE;
}

static void begin_extending(Closures *self, ClosureId id) {
    size_t rule_count = self->system->rules->count;
    bool is_lemma = id >= rule_count && self->lemmas->len < rule_count + self->tactic.lemmas;
    if (is_lemma)
        g_array_append_val(self->lemmas, id);
    self->extension = (Extension){.id = id, .is_lemma = is_lemma};
}

// Returns whether the right side had a redex.
static bool resume_run(Closures *self, ClosureId id) {
    const Closure *closure = &self->store.items[id];
    self->right.length = 0;
    closure_store_append(&self->store, closure->letters + closure->left_length,
                         closure->right_length, &self->right);
    Step step;
    if (!find_rightmost(self, self->right.length, &step))
        return false;
    size_t length = self->system->rules->items[step.rule].left_length;
    compose(self, joint(id, step.rule, step.position, length), length);
    return true;
}

Closures *closures_new(const System *system, Tactic tactic, size_t memory) {
    Closures *self = g_new0(Closures, 1);
    self->system = system;
    self->tactic = tactic;
    closure_store_init(&self->store, memory);
    self->lemmas = g_array_new(FALSE, FALSE, sizeof(ClosureId));
    self->extension.id = NO_CLOSURE;
    self->is_complete = tactic.moves == MOVES_ALL;
    if (tactic.moves == MOVES_LAZY) {
        self->lazy = letter_rules_new(system);
        self->state = self->lazy ? CLOSURES_OPEN : CLOSURES_SPENT;
    }
    return self;
}

void closures_free(Closures *closures) {
    closure_store_clear(&closures->store);
    g_array_unref(closures->lemmas);
    g_free(closures->lazy);
    word_clear(&closures->left);
    word_clear(&closures->right);
    g_free(closures);
}

static void add_rule(Closures *self, RuleId rule) {
    word_assign(&self->left, rules_left(self->system->rules, rule));
    word_assign(&self->right, rules_right(self->system->rules, rule));
    add(self, (Closure){.first = NO_CLOSURE, .steps = 1});
    g_array_append_val(self->lemmas, rule);
}

static void extend_lightest(Closures *self) {
    ClosureId id = closure_store_take(&self->store);
    if (id == NO_CLOSURE)
        self->state = self->is_complete ? CLOSURES_EXHAUSTED : CLOSURES_SPENT;
    else if (self->tactic.moves != MOVES_RIGHTMOST || !resume_run(self, id))
        begin_extending(self, id);
}

void closures_search(Closures *closures, uint64_t work) {
    for (closures->work_limit = closures->work + MIN(work, UINT64_MAX - closures->work);
         may_go_on(closures);) {
        if (closures->store.count < closures->system->rules->count)
            add_rule(closures, (RuleId)closures->store.count);
        else if (closures->extension.id != NO_CLOSURE)
            go_on_extending(closures);
        else
            extend_lightest(closures);
    }
}

ClosuresState closures_state(const Closures *closures) {
    return closures->state;
}

size_t closures_count(const Closures *closures) {
    return closures->store.count;
}

uint64_t closures_work(const Closures *closures) {
    return closures->work;
}

Witness *closures_loop(const Closures *closures) {
    if (closures->state != CLOSURES_LOOP)
        return NULL;
    return closure_witness(closures->system, &closures->store, closures->lazy, closures->loop);
}
