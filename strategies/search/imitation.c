#include "strategies/search/imitation.h"

enum {
    LEAST_RADIUS = 2,
    MOST_RADIUS = 8,
    MOST_SWAPS = 32, // of one step
    MOST_SLOT_BITS = 14,
    LETTERS_A_UNIT = 16 // of work, where a word is moved or compared
};

// The step that most often follows in some surroundings, by Boyer and Moore's vote.
typedef struct {
    uint64_t surroundings; // their hash
    int32_t offset;        // from the step before
    RuleId rule;
    uint32_t votes;
} Habit;

typedef struct {
    Searcher *searcher;
    const System *system;
    size_t radius;
    Habit *habits; // by the low bits of the hash
    size_t mask;
    Word word;
    uint64_t hashes[MOST_RADIUS]; // of the last rule and the letters within 1, 2, ... of its place
} Imitator;

static bool keeps_length(const Rules *rules, Step step) {
    return rules->items[step.rule].left_length == rules->items[step.rule].right_length;
}

static bool lies_before(const Rules *rules, Step first, Step second) {
    return first.position + rules->items[first.rule].left_length <= second.position;
}

// Steps that do not overlap come in an arbitrary order, which would hide the habits.
static Step *sorted_steps(Searcher *searcher, const Witness *model, bool left_first) {
    const Rules *rules = searcher->query->system->rules;
    Step *steps = g_new(Step, witness_length(model));
    for (size_t i = 0; i < witness_length(model); i++) {
        Step step = witness_step(model, i);
        size_t place = i;
        for (; place && i - place < MOST_SWAPS; place--) {
            Step earlier = steps[place - 1];
            if (!keeps_length(rules, step) || !keeps_length(rules, earlier) ||
                !(left_first ? lies_before(rules, step, earlier)
                             : lies_before(rules, earlier, step)))
                break;
            steps[place] = earlier;
        }
        steps[place] = step;
        searcher_spend(searcher, 1 + i - place);
    }
    return steps;
}

// Positions before the start wrap round to beyond the end.
static uint64_t letter_at(const Word *word, size_t position) {
    return position < word->length ? word->letters[position] : NO_LETTER;
}

static void take(Imitator *self, Step step) {
    system_apply(self->system, &self->word, step);
    uint64_t hash = mix64(step.rule + 1);
    for (size_t r = 0; r < self->radius; r++)
        self->hashes[r] = hash = mix64(hash + (letter_at(&self->word, step.position - r - 1) << 32 |
                                               letter_at(&self->word, step.position + r + 2)));
    searcher_spend(self->searcher, self->radius + self->word.length / LETTERS_A_UNIT);
}

static void learn(Imitator *self, const Step *steps, size_t count) {
    for (size_t i = 0; i + 1 < count && searcher_has_work(self->searcher); i++) {
        take(self, steps[i]);
        for (size_t r = 0; r < self->radius; r++) {
            Habit seen = {self->hashes[r], (int32_t)(steps[i + 1].position - steps[i].position),
                          steps[i + 1].rule, 1};
            Habit *habit = &self->habits[seen.surroundings & self->mask];
            if (habit->surroundings == seen.surroundings && habit->offset == seen.offset &&
                habit->rule == seen.rule)
                habit->votes++;
            else if (!habit->votes || !--habit->votes)
                *habit = seen;
        }
    }
}

// The habit of the widest surroundings that have one which applies.
static bool habitual_step(const Imitator *self, Step *step) {
    for (size_t r = self->radius; r-- > 0;) {
        const Habit *habit = &self->habits[self->hashes[r] & self->mask];
        if (!habit->votes || habit->surroundings != self->hashes[r])
            continue;
        Span left = rules_left(self->system->rules, habit->rule);
        uint32_t position = step->position + (uint32_t)habit->offset;
        if (position + left.length <= self->word.length &&
            span_equal(left, (Span){self->word.letters + position, left.length})) {
            *step = (Step){position, habit->rule};
            return true;
        }
    }
    return false;
}

static bool nearest_step(const Imitator *self, Redexes *redexes, Step *step) {
    redexes_find(redexes, self->system, word_span(&self->word), ORDER_ALL);
    searcher_spend(self->searcher, self->word.length);
    int64_t from = step->position, least = INT64_MAX;
    for (size_t i = 0; i < redexes->count; i++) {
        int64_t distance = ABS(redexes->steps[i].position - from);
        if (distance < least) {
            least = distance;
            *step = redexes->steps[i];
        }
    }
    return redexes->count;
}

// Starts near `step`. A cycle shows by Brent's method.
static void follow_habits(Imitator *self, Step step, Witness *witness) {
    const Searcher *searcher = self->searcher;
    g_auto(Redexes) redexes = {0};
    g_auto(Word) saved = {0};
    for (size_t steps = 0, saved_at = 0;
         steps < searcher->most_steps && searcher_has_work(searcher); steps++) {
        if (!(steps & (steps - 1))) {
            word_assign(&saved, word_span(&self->word));
            saved_at = steps;
        }
        if (!(steps && habitual_step(self, &step)) && !nearest_step(self, &redexes, &step))
            return;
        const Rule *rule = &self->system->rules->items[step.rule];
        if (self->word.length + rule->right_length - rule->left_length > searcher->max_length)
            return;
        witness_add(witness, step);
        take(self, step);
        if (span_equal(word_span(&saved), word_span(&self->word))) {
            witness->kind = WITNESS_CYCLE;
            witness->entry = saved_at;
            return;
        }
    }
}

bool imitation_is_affordable(const Searcher *searcher, const Witness *model) {
    size_t p = searcher->query->p, step_work = LEAST_RADIUS + p / LETTERS_A_UNIT;
    return (int64_t)(2 * witness_length(model) * step_work + p) < searcher->work;
}

Witness *imitate(Searcher *searcher, const Witness *model, Span word) {
    size_t count = witness_length(model);
    if (!count)
        return rollout_witness(searcher, word, ORDER_LEFTMOST);
    size_t slots = (size_t)1 << MIN(g_bit_storage(count * MOST_RADIUS), MOST_SLOT_BITS);
    g_autofree Habit *habits = g_new0(Habit, slots);
    searcher_spend(searcher, slots / LETTERS_A_UNIT);
    Imitator self = {.searcher = searcher,
                     .system = searcher->query->system,
                     .radius =
                         LEAST_RADIUS + searcher_below(searcher, MOST_RADIUS - LEAST_RADIUS + 1),
                     .habits = habits,
                     .mask = slots - 1};
    g_autofree Step *steps = sorted_steps(searcher, model, searcher_below(searcher, 2));
    word_assign(&self.word, word_span(&model->start));
    learn(&self, steps, count);
    // The first step keeps its distance from one of the ends.
    Step first = steps[0];
    if (searcher_below(searcher, model->start.length) < first.position)
        first.position += (uint32_t)(word.length - model->start.length);
    Witness *witness = witness_new(word);
    word_assign(&self.word, word);
    follow_habits(&self, first, witness);
    if (witness->kind == WITNESS_FINITE)
        rollout_extend(searcher, witness, word_span(&self.word), ORDER_LEFTMOST);
    word_clear(&self.word);
    return witness;
}
