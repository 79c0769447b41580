#include "engine/class/confluence.h"

#include "engine/class/two_sweeps.h"

enum {
    FIRST_WORK = 1 << 12,
    WORK_FACTOR = 8,
    MOST_WORK = 1 << 24,
    // Far fewer windows than this make the comparison too long already.
    MOST_WINDOW_WORK = 1 << 21,
    MOST_SWEEP_WORK = 1 << 22,
    LETTERS_BETWEEN_CHECKS = 64,
    STATES = 4
};

// Runs T_s T_t beside T_u T_v, for all rules s t -> u v at once. A configuration holds those four
// states, and what one output is ahead by.
typedef struct {
    const Transducer *transducer;
    WordTree met; // a root is labelled with its left side, any other with the letter that was read
    Word key, between, outputs[2];
} Comparison;

static void comparison_clear(Comparison *self) {
    word_tree_clear(&self->met);
    word_clear(&self->key);
    word_clear(&self->between);
    word_clear(&self->outputs[0]);
    word_clear(&self->outputs[1]);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Comparison, comparison_clear)

// Feeds the inner state of a side, and the outer one with what that lets out.
static void feed(Comparison *self, uint32_t states[2], Letter letter, Word *output) {
    self->between.length = 0;
    states[1] = transducer_step(self->transducer, states[1], letter, &self->between);
    for (size_t i = 0; i < self->between.length; i++)
        states[0] = transducer_step(self->transducer, states[0], self->between.letters[i], output);
    if (letter == NO_LETTER)
        transducer_step(self->transducer, states[0], NO_LETTER, output);
}

// Leaves the next configuration in `key`, and says whether the outputs agree so far.
static bool advance(Comparison *self, uint32_t number, Letter letter) {
    Span from = word_tree_word(&self->met, number);
    word_assign(&self->key, (Span){from.letters, STATES});
    outputs_unpack(span_from(from, STATES), self->outputs);
    feed(self, self->key.letters, letter, &self->outputs[0]);
    feed(self, self->key.letters + 2, letter, &self->outputs[1]);
    return outputs_pack(self->outputs, &self->key);
}

static void describe(Comparison *self, uint32_t number, Letter letter, Defect *defect) {
    SidedMap map = transducer_map(self->transducer);
    Word *word = &defect->word;
    word_tree_path(&self->met, number, word);
    if (letter != NO_LETTER)
        word_push(word, letter);
    Letter s = (Letter)(word->letters[0] / map.table->letter_count),
           t = (Letter)(word->letters[0] % map.table->letter_count);
    word_splice(word, 0, 1, (Span){(Letter[]){s, t}, 2});
    Pair image = sided_image(map, s, t);
    uint32_t states[2][2] = {{s, t}, {image.first, image.second}};
    for (size_t side = 0; side < 2; side++)
        for (size_t at = 2; at <= word->length; at++)
            feed(self, states[side], at < word->length ? word->letters[at] : NO_LETTER,
                 &defect->forms[side]);
    defect->found = true;
    defect->form_count = 2;
}

static bool respects_rules(const Transducer *transducer, Work *work, Defect *defect) {
    g_auto(Comparison) self = {.transducer = transducer};
    SidedMap map = transducer_map(transducer);
    Letter n = (Letter)map.table->letter_count;
    for (uint32_t pair = 0; pair < n * n; pair++) {
        Pair image = sided_image(map, pair / n, pair % n);
        Letter root[STATES + 1] = {pair / n, pair % n, image.first, image.second};
        word_tree_add(&self.met, (Span){root, STATES + 1}, NO_PARENT, pair);
    }
    for (uint32_t number = 0; number < self.met.count; number++) {
        const Letter *states = word_tree_word(&self.met, number).letters;
        uint32_t inner = states[1];
        if (states[0] == states[2] && inner == states[3])
            continue;
        for (Letter next = 0; next <= n; next++) {
            Letter letter = next ? next - 1 : NO_LETTER;
            if (next && !transducer_takes(transducer, inner, letter))
                continue;
            if (!advance(&self, number, letter)) {
                describe(&self, number, letter, defect);
                return false;
            }
            if (next)
                word_tree_add(&self.met, word_span(&self.key), number, letter);
            if (!work_spend(work, 1))
                return false;
        }
    }
    return true;
}

// One side may fail slowly where the other succeeds at once, so they take turns.
static Transducer *prove_by_windows(const PairTable *table, const Budget *budget, Defect *defect,
                                    Stop *stop) {
    bool is_open[2] = {true, true};
    for (uint64_t most = FIRST_WORK; most <= MOST_WINDOW_WORK; most *= WORK_FACTOR) {
        for (int is_mirrored = 0; is_mirrored < 2; is_mirrored++) {
            if (!is_open[is_mirrored])
                continue;
            Work work = {.most = most, .budget = budget};
            g_autoptr(Transducer) transducer =
                transducer_new((SidedMap){table, is_mirrored}, &work, defect);
            is_open[is_mirrored] = !transducer && work.done > most;
            work.most = MOST_WORK;
            if (transducer && respects_rules(transducer, &work, defect))
                return g_steal_pointer(&transducer);
            if (defect->found && is_mirrored) {
                word_reverse(&defect->word);
                word_reverse(&defect->forms[0]);
                word_reverse(&defect->forms[1]);
            }
            *stop = work.stop;
            if (defect->found || work.stop)
                return NULL;
        }
    }
    return NULL;
}

Multipliers *confluence_prove(const PairTable *table, const Budget *budget, Defect *defect,
                              Stop *stop) {
    Transducer *windows = prove_by_windows(table, budget, defect, stop);
    if (windows)
        return g_memdup2(&(Multipliers){transducer_map(windows), windows}, sizeof(Multipliers));
    for (int is_mirrored = 0; is_mirrored < 2 && !defect->found && !*stop; is_mirrored++) {
        Multipliers sweeps = {.map = {table, is_mirrored}};
        Work work = {.most = MOST_SWEEP_WORK, .budget = budget};
        if (two_sweeps_suffice(sweeps.map, &work))
            return g_memdup2(&sweeps, sizeof sweeps);
        *stop = work.stop;
    }
    return NULL;
}

void multipliers_free(Multipliers *multipliers) {
    g_clear_pointer(&multipliers->windows, transducer_free);
    g_free(multipliers);
}

Stop multipliers_normalise(const Multipliers *multipliers, Word *word, const Budget *budget) {
    g_auto(Word) scratch = {0};
    Stop stop = STOP_NONE;
    if (multipliers->map.is_mirrored)
        word_reverse(word);
    for (size_t length = 2; length <= word->length && !stop; length++) {
        Letter *suffix = word->letters + word->length - length;
        if (multipliers->windows)
            transducer_apply(multipliers->windows, suffix, length, &scratch);
        else
            two_sweeps_apply(multipliers->map, suffix, length);
        stop = length % LETTERS_BETWEEN_CHECKS ? STOP_NONE : budget_check(budget);
    }
    if (multipliers->map.is_mirrored)
        word_reverse(word);
    return stop;
}

json_t *multipliers_certificate(const Multipliers *multipliers, const System *system) {
    const Transducer *windows = multipliers->windows;
    return json_pack("{ss ss so}", "kind", "transducer", "from",
                     multipliers->map.is_mirrored ? "right" : "left", windows ? "states" : "sweeps",
                     windows ? transducer_states(windows, system) : json_integer(2));
}
