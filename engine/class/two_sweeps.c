#include "engine/class/two_sweeps.h"

// Read in one direction, the sweep back is a guess of what it carries, which the end confirms.
typedef struct {
    Letter forth, back; // NO_LETTER before the first letter
} Carries;

// T_s T_t beside T_u T_v. It is made of letters only, so that it can be kept as a word.
typedef struct {
    Carries outer[2], inner[2];
    Letter last_read, last_between; // what the first T_t took in and let out
    Letter has_failed;
} Configuration;

enum {
    CELLS = sizeof(Configuration) / sizeof(Letter)
};

static bool forms_redex(SidedMap map, Letter s, Letter t) {
    return s != NO_LETTER && !pair_is(sided_image(map, s, t), s, t);
}

// The next letter of the result, or NO_LETTER if this guess contradicts the last.
static Letter carry(SidedMap map, Carries *carries, Letter letter, Letter guess) {
    Carries before = *carries;
    *carries = (Carries){letter, guess};
    if (letter == NO_LETTER || before.forth == NO_LETTER)
        return letter == NO_LETTER ? NO_LETTER : guess;
    Pair forth = sided_image(map, before.forth, letter),
         back = sided_image(map, forth.first, guess);
    carries->forth = forth.second;
    return back.first == before.back ? back.second : NO_LETTER;
}

static bool add_successors(SidedMap map, const Configuration *from, const Letter letters[2],
                           Letter last_read, WordTree *met, Work *work) {
    Letter n = (Letter)map.table->letter_count;
    for (uint32_t guesses = 0; guesses < n * n; guesses++) {
        Configuration half = *from;
        half.last_read = last_read;
        half.last_between = carry(map, &half.inner[0], letters[0], guesses / n);
        Letter first = carry(map, &half.outer[0], half.last_between, guesses % n);
        for (uint32_t others = 0; first != NO_LETTER && others < n * n; others++) {
            Configuration to = half;
            Letter between = carry(map, &to.inner[1], letters[1], others / n);
            Letter second = carry(map, &to.outer[1], between, others % n);
            if (second == NO_LETTER)
                continue;
            to.has_failed |=
                first != second || forms_redex(map, from->last_between, to.last_between);
            word_tree_add(met, (Span){(const Letter *)&to, CELLS}, NO_PARENT, 0);
        }
        if (!work_spend(work, first == NO_LETTER ? 1 : n * n))
            return false;
    }
    return true;
}

static bool may_end(const Carries carries[2]) {
    return carries[0].forth == carries[0].back && carries[1].forth == carries[1].back;
}

bool two_sweeps_suffice(SidedMap map, Work *work) {
    g_auto(WordTree) met = {0};
    Letter n = (Letter)map.table->letter_count;
    for (uint32_t pair = 0; pair < n * n; pair++) {
        Pair image = sided_image(map, pair / n, pair % n);
        for (uint32_t guesses = 0; guesses < n * n; guesses++) {
            Configuration start = {.outer = {{pair / n, guesses / n}, {image.first, guesses % n}},
                                   .inner = {{.forth = NO_LETTER}, {.forth = NO_LETTER}},
                                   .last_between = NO_LETTER,
                                   .has_failed = guesses / n != guesses % n};
            if (!add_successors(map, &start, (Letter[]){pair % n, image.second}, NO_LETTER, &met,
                                work))
                return false;
        }
    }
    for (uint32_t number = 0; number < met.count; number++) {
        Configuration from = *(const Configuration *)word_tree_word(&met, number).letters;
        if (from.has_failed && may_end(from.outer) && may_end(from.inner))
            return false;
        for (Letter letter = 0; letter < n; letter++)
            if (!forms_redex(map, from.last_read, letter) &&
                !add_successors(map, &from, (Letter[]){letter, letter}, letter, &met, work))
                return false;
    }
    return true;
}

static void rewrite_pair(SidedMap map, Letter *pair) {
    Pair image = sided_image(map, pair[0], pair[1]);
    pair[0] = image.first;
    pair[1] = image.second;
}

// Beyond the first pair that it leaves alone, the word is normal and neither sweep changes it.
void two_sweeps_apply(SidedMap map, Letter *letters, size_t length) {
    size_t at = 0;
    for (; at + 1 < length && forms_redex(map, letters[at], letters[at + 1]); at++)
        rewrite_pair(map, letters + at);
    while (at--)
        rewrite_pair(map, letters + at);
}
