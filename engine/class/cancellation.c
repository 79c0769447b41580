#include "engine/class/cancellation.h"

enum {
    BRIEF_WORK = 1 << 12,
    MOST_WORK = 1 << 21,
    LONGEST_TRIED = 64,
    HEADER = 3
};

static void refute(Cancellation *result, Letter s, Span u, Span v) {
    result->holds = TRUTH_NO;
    result->letter = s;
    word_assign(&result->words[0], u);
    word_assign(&result->words[1], v);
}

static bool rules_commute(const Rules *rules) {
    for (RuleId id = 0; id < rules->count; id++) {
        const Letter *left = rules_left(rules, id).letters, *right = rules_right(rules, id).letters;
        if (left[0] != right[1] || left[1] != right[0])
            return false;
    }
    return true;
}

// Looks for F(s t) = F(s t').
static void compare_letters(const PairTable *table, Cancellation *result) {
    for (Letter s = 0; s < table->letter_count; s++) {
        g_auto(WordTree) images = {0};
        for (Letter t = 0; t < table->letter_count; t++) {
            Pair image = pair_image(table, s, t);
            Letter first = word_tree_add(&images, (Span){(Letter[]){image.first, image.second}, 2},
                                         NO_PARENT, 0);
            if (first != t) {
                refute(result, s, (Span){&first, 1}, (Span){&t, 1});
                return;
            }
        }
    }
}

// Where F(s t) = x c and F(s y) = x e, cancelling s needs y c = t. In class (4,3) that is also
// enough, if there always is such a y.
static void compare_quotients(const PairTable *table, Letter e, ClassIdentity identity,
                              Cancellation *result) {
    size_t n = table->letter_count;
    g_autofree Letter *quotients = g_new(Letter, n);
    bool has_all = true;
    for (Letter s = 0; s < n; s++) {
        for (Letter x = 0; x < n; x++)
            quotients[x] = NO_LETTER;
        for (Letter y = 0; y < n; y++)
            if (pair_image(table, s, y).second == e)
                quotients[pair_image(table, s, y).first] = y;
        for (Letter t = 0; t < n; t++) {
            Pair image = pair_image(table, s, t);
            has_all &= quotients[image.first] != NO_LETTER;
            if (quotients[image.first] == NO_LETTER)
                continue;
            Pair back = pair_image(table, quotients[image.first], image.second);
            if (!pair_is(back, t, e)) {
                refute(result, s, (Span){(Letter[]){t, e}, 2},
                       (Span){(Letter[]){back.first, back.second}, 2});
                return;
            }
        }
    }
    result->holds = has_all && identity & CLASS_4_3 ? TRUTH_YES : TRUTH_UNKNOWN;
}

// Runs T_s on two inputs at once. A configuration holds both states, whether the inputs have
// differed, and what one output is ahead by. It is labelled with s, or with the two letters read.
typedef struct {
    const Transducer *transducer;
    WordTree met;
    Word key, outputs[2];
} Collision;

static bool read_both(Collision *self, uint32_t number, Letter a, Letter b) {
    Span from = word_tree_word(&self->met, number);
    outputs_unpack(span_from(from, HEADER), self->outputs);
    Letter header[HEADER] = {
        transducer_step(self->transducer, from.letters[0], a, &self->outputs[0]),
        transducer_step(self->transducer, from.letters[1], b, &self->outputs[1]),
        from.letters[2] || a != b};
    word_assign(&self->key, (Span){header, HEADER});
    return outputs_pack(self->outputs, &self->key);
}

static Truth search_collision(Collision *self, Letter n, Work *work, Cancellation *result) {
    for (Letter s = 0; s < n; s++)
        word_tree_add(&self->met, (Span){(Letter[HEADER + 1]){s, s}, HEADER + 1}, NO_PARENT, s);
    for (uint32_t number = 0; number < self->met.count; number++) {
        if (read_both(self, number, NO_LETTER, NO_LETTER) && self->key.letters[2]) {
            word_tree_path(&self->met, number, &self->key);
            result->letter = self->key.letters[0];
            for (size_t i = 1; i < self->key.length; i++) {
                word_push(&result->words[0], self->key.letters[i] / n);
                word_push(&result->words[1], self->key.letters[i] % n);
            }
            return TRUTH_NO;
        }
        if (!work_spend(work, (uint64_t)n * n / 4 + 1))
            return TRUTH_UNKNOWN;
        uint32_t first = self->key.letters[0], second = self->key.letters[1];
        for (uint32_t pair = 0; pair < n * n; pair++)
            if (transducer_takes(self->transducer, first, pair / n) &&
                transducer_takes(self->transducer, second, pair % n) &&
                read_both(self, number, pair / n, pair % n))
                word_tree_add(&self->met, word_span(&self->key), number, pair);
    }
    return TRUTH_YES;
}

// Returns the states, if they prove that the monoid is left-cancellative.
static json_t *compare_all_words(const System *system, Work *work, Cancellation *result) {
    Defect defect = {0};
    g_autoptr(Transducer) transducer =
        transducer_new((SidedMap){system->table, false}, work, &defect);
    defect_clear(&defect);
    if (!transducer)
        return NULL;
    Collision self = {.transducer = transducer};
    result->holds = search_collision(&self, (Letter)system->table->letter_count, work, result);
    word_tree_clear(&self.met);
    word_clear(&self.key);
    word_clear(&self.outputs[0]);
    word_clear(&self.outputs[1]);
    return result->holds == TRUTH_YES ? transducer_states(transducer, system) : NULL;
}

// Goes through the normal words s w by length. Each is labelled with its last letter, and is kept
// as s followed by its normal form, so that a second word with that form is noticed.
static void compare_short_words(const PairTable *table, Work *work, Cancellation *result) {
    g_auto(WordTree) met = {0};
    g_auto(Word) word = {0};
    g_auto(Word) other = {0};
    for (Letter s = 0; s < table->letter_count; s++)
        word_tree_add(&met, (Span){(Letter[]){s, s}, 2}, NO_PARENT, s);
    for (uint32_t number = 0; number < met.count && word.length < LONGEST_TRIED; number++) {
        for (Letter t = 0; t < table->letter_count; t++) {
            if (number >= table->letter_count &&
                !pair_is_normal(table, met.labels.letters[number], t))
                continue;
            Letter s = word_tree_word(&met, number).letters[0];
            word_assign(&word, span_from(word_tree_word(&met, number), 1));
            word_push(&word, t);
            if (sided_normalise((SidedMap){table, false}, &word, NULL, work) != TRUTH_YES)
                return;
            word_splice(&word, 0, 0, (Span){&s, 1});
            uint32_t fresh = met.count, found = word_tree_add(&met, word_span(&word), number, t);
            if (found == fresh)
                continue;
            word_tree_path(&met, found, &other);
            word_tree_path(&met, number, &word);
            word_push(&word, t);
            refute(result, s, span_from(word_span(&other), 1), span_from(word_span(&word), 1));
            return;
        }
    }
}

// NULL if the steps to the common normal form were not found again.
static json_t *describe_products(const System *system, const Cancellation *result, Work *work) {
    json_auto_t *products = json_array();
    for (size_t i = 0; i < 2; i++) {
        g_auto(Word) word = {0};
        word_push(&word, result->letter);
        word_append(&word, word_span(&result->words[i]));
        json_t *positions = json_array();
        json_array_append_new(products, json_pack("{so so}", "word",
                                                  certificate_word(system, word_span(&word)),
                                                  "steps", positions));
        if (sided_normalise((SidedMap){system->table, false}, &word, positions, work) != TRUTH_YES)
            return NULL;
    }
    return json_incref(products);
}

static Work *renewed(Work *work, uint64_t most) {
    work->most = most;
    work->done = 0;
    return work;
}

Cancellation cancellation_decide(const System *system, ClassIdentity identity,
                                 json_t *normalisation, const Budget *budget) {
    Cancellation result = {.holds = rules_commute(system->rules) ? TRUTH_YES : TRUTH_UNKNOWN};
    Work work = {.budget = budget};
    json_t *states = NULL, *products = NULL;
    if (!result.holds)
        compare_letters(system->table, &result);
    if (!result.holds && system->neutral != NO_LETTER)
        compare_quotients(system->table, system->neutral, identity, &result);
    if (!result.holds)
        compare_short_words(system->table, renewed(&work, BRIEF_WORK), &result);
    if (!result.holds)
        states = compare_all_words(system, renewed(&work, MOST_WORK), &result);
    if (!result.holds)
        compare_short_words(system->table, renewed(&work, MOST_WORK), &result);
    if (result.holds == TRUTH_NO) {
        products = describe_products(system, &result, renewed(&work, MOST_WORK));
        result.holds = products ? TRUTH_NO : TRUTH_UNKNOWN;
    }
    if (result.holds)
        result.certificate = json_pack("{ss sO so* so*}", "kind", "cancellation", "normalisation",
                                       normalisation, "states", states, "products", products);
    result.stop = work.stop;
    return result;
}

void cancellation_clear(Cancellation *cancellation) {
    word_clear(&cancellation->words[0]);
    word_clear(&cancellation->words[1]);
    g_clear_pointer(&cancellation->certificate, json_decref);
}
