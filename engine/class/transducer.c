#include "engine/class/transducer.h"

#include <string.h>

enum {
    WIDEST_WINDOW = 16
};

#define NONE UINT32_MAX

// A node is the last letter read, followed by a normal window. It is either a state, which waits
// for input, or it lets its first letter out and goes on as the node of the rest.
struct Transducer {
    SidedMap map;
    size_t letter_count;
    WordTree nodes;
    Word state_of, rest_of; // by node
    Word node_of;           // by state
    Word moves;             // by state and letter: a node, or NONE
};

// Depth first, since any sequence will do, and leftmost alone may cycle.
Truth sided_normalise(SidedMap map, Word *word, json_t *positions, Work *work) {
    g_auto(WordTree) met = {0};
    g_auto(Word) pending = {0};
    word_push(&pending, word_tree_add(&met, word_span(word), NO_PARENT, 0));
    while (pending.length) {
        uint32_t number = pending.letters[--pending.length];
        word_assign(word, word_tree_word(&met, number));
        if (!work_spend(work, word->length))
            return TRUTH_UNKNOWN;
        bool is_normal = true;
        for (uint32_t at = 1; at < word->length; at++) {
            Letter *pair = word->letters + at - 1, s = pair[0], t = pair[1];
            Pair image = sided_image(map, s, t);
            if (pair_is(image, s, t))
                continue;
            is_normal = false;
            pair[0] = image.first, pair[1] = image.second;
            uint32_t fresh = met.count;
            if (word_tree_add(&met, word_span(word), number, at) == fresh)
                word_push(&pending, fresh);
            pair[0] = s, pair[1] = t;
        }
        if (!is_normal)
            continue;
        word_tree_path(&met, number, &pending);
        for (size_t i = 1; positions && i < pending.length; i++)
            json_array_append_new(positions, json_integer(pending.letters[i]));
        return TRUTH_YES;
    }
    word_assign(word, word_tree_word(&met, 0));
    return TRUTH_NO;
}

static Span window_of(const Transducer *self, uint32_t node) {
    Span key = word_tree_word(&self->nodes, node);
    return (Span){key.letters + 1, key.length - 1};
}

static Letter last_read(const Transducer *self, uint32_t node) {
    return word_tree_word(&self->nodes, node).letters[0];
}

static void make_state(Transducer *self, uint32_t node) {
    self->state_of.letters[node] = (uint32_t)self->node_of.length;
    word_push(&self->node_of, node);
}

// Adds the nodes of the window's suffixes too. At first, only one letter is held back.
static uint32_t add_node(Transducer *self, Letter last, Span window) {
    Letter key[WIDEST_WINDOW + 2];
    memcpy(key + 1, window.letters, window.length * sizeof(Letter));
    uint32_t node = NONE;
    for (size_t start = window.length; start--;) {
        uint32_t rest = node;
        Letter covered = start ? key[start] : last;
        key[start] = last;
        node = word_tree_add(&self->nodes, (Span){key + start, window.length - start + 1},
                             NO_PARENT, 0);
        key[start] = covered;
        if (node < self->rest_of.length)
            continue;
        word_push(&self->rest_of, rest);
        word_push(&self->state_of, NONE);
        if (rest == NONE)
            make_state(self, node);
    }
    return node;
}

// Appends the row of moves of a state.
static bool add_moves(Transducer *self, uint32_t node, Work *work, Defect *defect) {
    g_auto(Word) word = {0};
    Letter last = last_read(self, node);
    for (Letter letter = 0; letter < self->letter_count; letter++) {
        if (last != NO_LETTER && !pair_is(sided_image(self->map, last, letter), last, letter)) {
            word_push(&self->moves, NONE);
            continue;
        }
        word_assign(&word, window_of(self, node));
        word_push(&word, letter);
        Truth has_form = sided_normalise(self->map, &word, NULL, work);
        if (has_form == TRUTH_NO) {
            defect->found = true;
            word_assign(&defect->word, word_span(&word));
        }
        if (has_form != TRUTH_YES || word.length > WIDEST_WINDOW)
            return false;
        word_push(&self->moves, add_node(self, letter, word_span(&word)));
    }
    return true;
}

// For each node, the set of letters that can be the next to come out, in `size` cells of 64 bits.
static uint64_t *find_next_letters(const Transducer *self, size_t size, Work *work) {
    if (!work_spend(work, self->nodes.count * size))
        return NULL;
    g_autofree uint64_t *sets = g_new0(uint64_t, self->nodes.count * size);
    for (uint32_t node = 0; node < self->nodes.count; node++) {
        Letter first = window_of(self, node).letters[0];
        sets[node * size + first / 64] = (uint64_t)1 << first % 64;
    }
    for (uint64_t gained = 1; gained;) {
        gained = 0;
        for (size_t move = self->moves.length; move--;) {
            uint32_t target = self->moves.letters[move];
            uint64_t *set = sets + self->node_of.letters[move / self->letter_count] * size;
            for (size_t i = 0; target != NONE && i < size; i++) {
                gained |= sets[target * size + i] & ~set[i];
                set[i] |= sets[target * size + i];
            }
        }
        if (!work_spend(work, self->moves.length * size / 16))
            return NULL;
    }
    return g_steal_pointer(&sets);
}

// Makes a state of each node whose first letter, once out, could start a left side.
static bool hold_back(Transducer *self, Work *work) {
    size_t size = self->letter_count / 64 + 1;
    g_autofree uint64_t *next = find_next_letters(self, size, work);
    for (uint32_t node = 0; next && node < self->nodes.count; node++) {
        Letter s = window_of(self, node).letters[0];
        size_t rest = self->rest_of.letters[node];
        for (Letter t = 0; t < self->letter_count && self->state_of.letters[node] == NONE; t++)
            if (next[rest * size + t / 64] >> t % 64 & 1 &&
                !pair_is(sided_image(self->map, s, t), s, t))
                make_state(self, node);
    }
    return next != NULL;
}

Transducer *transducer_new(SidedMap map, Work *work, Defect *defect) {
    g_autoptr(Transducer) self = g_new0(Transducer, 1);
    self->map = map;
    self->letter_count = map.table->letter_count;
    for (Letter s = 0; s < self->letter_count; s++)
        add_node(self, NO_LETTER, (Span){&s, 1});
    // Once every state has its moves, holding back may make more states.
    for (size_t state = 0; state < self->node_of.length; state++)
        if (!add_moves(self, self->node_of.letters[state], work, defect) ||
            (state + 1 == self->node_of.length && !hold_back(self, work)))
            return NULL;
    return g_steal_pointer(&self);
}

void transducer_free(Transducer *transducer) {
    word_tree_clear(&transducer->nodes);
    word_clear(&transducer->state_of);
    word_clear(&transducer->rest_of);
    word_clear(&transducer->node_of);
    word_clear(&transducer->moves);
    g_free(transducer);
}

SidedMap transducer_map(const Transducer *transducer) {
    return transducer->map;
}

bool transducer_takes(const Transducer *transducer, uint32_t state, Letter letter) {
    return transducer->moves.letters[state * transducer->letter_count + letter] != NONE;
}

uint32_t transducer_step(const Transducer *transducer, uint32_t state, Letter letter,
                         Word *output) {
    if (letter == NO_LETTER) {
        word_append(output, window_of(transducer, transducer->node_of.letters[state]));
        return state;
    }
    uint32_t node = transducer->moves.letters[state * transducer->letter_count + letter];
    for (; transducer->state_of.letters[node] == NONE; node = transducer->rest_of.letters[node])
        word_push(output, window_of(transducer, node).letters[0]);
    return transducer->state_of.letters[node];
}

// Its window is the letter that it read last, so the rest of a normal word passes unchanged.
static bool only_copies(const Transducer *self, uint32_t state) {
    Span key = word_tree_word(&self->nodes, self->node_of.letters[state]);
    return key.length == 2 && key.letters[0] == key.letters[1];
}

void transducer_apply(const Transducer *transducer, Letter *letters, size_t length, Word *scratch) {
    uint32_t state = letters[0];
    scratch->length = 0;
    for (size_t at = 1; at < length && !only_copies(transducer, state); at++)
        state = transducer_step(transducer, state, letters[at], scratch);
    transducer_step(transducer, state, NO_LETTER, scratch);
    memcpy(letters, scratch->letters, scratch->length * sizeof(Letter));
}

json_t *transducer_states(const Transducer *transducer, const System *system) {
    json_t *states = json_array();
    g_auto(Word) word = {0};
    Work work = {.most = UINT64_MAX, .budget = &(Budget){.memory = SIZE_MAX}};
    for (uint32_t state = 0; state < transducer->node_of.length; state++) {
        Span window = window_of(transducer, transducer->node_of.letters[state]);
        json_t *moves = json_object();
        for (Letter letter = 0; letter < transducer->letter_count; letter++) {
            if (!transducer_takes(transducer, state, letter))
                continue;
            json_t *move =
                json_pack("[i]", (int)transducer_step(transducer, state, letter, &word) + 1);
            word_assign(&word, window);
            word_push(&word, letter);
            sided_normalise(transducer->map, &word, move, &work);
            json_object_set_new(moves, alphabet_name(system->alphabet, letter), move);
        }
        json_array_append_new(states, json_pack("{so so}", "window",
                                                certificate_word(system, window), "moves", moves));
    }
    return states;
}

bool outputs_pack(const Word outputs[2], Word *key) {
    bool ahead = outputs[1].length > outputs[0].length;
    Span behind = word_span(&outputs[!ahead]);
    word_push(key, ahead);
    word_append(key, span_from(word_span(&outputs[ahead]), behind.length));
    return span_equal(behind, (Span){outputs[ahead].letters, behind.length});
}

void outputs_unpack(Span packed, Word outputs[2]) {
    outputs[!packed.letters[0]].length = 0;
    word_assign(&outputs[packed.letters[0]], span_from(packed, 1));
}
