#include "tools/checker/certificates/rewriter.h"

#include <string.h>

typedef struct {
    uint32_t length;
    uint32_t first, count; // the left sides that start with it, in `sorted`
    uint32_t suffix;       // the longest other state that ends it
} State;

struct Rewriter {
    const PlainRule **sorted; // by left side
    size_t rule_count, letter_count;
    GArray *states;
    GArray *moves; // for each state and letter, the longest state that ends the two
    GArray *path, *unread;
    Allowance *allowance;
};

static State *state_at(const Rewriter *rewriter, uint32_t state) {
    return &g_array_index(rewriter->states, State, state);
}

static uint32_t *move(const Rewriter *rewriter, uint32_t state, uint32_t letter) {
    return &g_array_index(rewriter->moves, uint32_t, state * rewriter->letter_count + letter);
}

// The rule whose left side the state is, or NULL.
static const PlainRule *rule_of(const Rewriter *rewriter, uint32_t state) {
    const State *at = state_at(rewriter, state);
    const PlainRule *rule = at->count ? rewriter->sorted[at->first] : NULL;
    return rule && rule->left.length == at->length ? rule : NULL;
}

static int compare_lefts(const void *a, const void *b) {
    return text_compare((*(const PlainRule *const *)a)->left, (*(const PlainRule *const *)b)->left);
}

// Fills in the moves of a state, those of all shorter ones being known, and adds the longer ones.
static bool extend(Rewriter *rewriter, uint32_t state, GError **fault) {
    const State old = *state_at(rewriter, state);
    const size_t width = rewriter->letter_count, cells = ((size_t)state + 1) * width;
    if (rule_of(rewriter, old.suffix) || (rule_of(rewriter, state) && old.count > 1))
        return reject(fault, "one left side contains another");
    if (!allowance_has_room(rewriter->allowance, cells > G_MAXINT ? SIZE_MAX / 2 : 8 * cells,
                            "an automaton of the rules") ||
        !allowance_has_time(rewriter->allowance))
        return false;
    g_array_set_size(rewriter->moves, (unsigned)cells);
    for (uint32_t letter = 0; letter < width; letter++)
        *move(rewriter, state, letter) = state ? *move(rewriter, old.suffix, letter) : 0;
    for (uint32_t i = old.first; i < old.first + old.count && !rule_of(rewriter, state); i++) {
        uint32_t *target = move(rewriter, state, rewriter->sorted[i]->left.letters[old.length]);
        if (state_at(rewriter, *target)->length <= old.length) {
            State longer = {old.length + 1, i, 0, *target};
            *target = rewriter->states->len;
            g_array_append_val(rewriter->states, longer);
        }
        state_at(rewriter, *target)->count++;
    }
    return true;
}

Rewriter *rewriter_new(const PlainRule *rules, size_t rule_count, size_t letter_count,
                       Allowance *allowance, GError **fault) {
    Rewriter *rewriter = g_new(Rewriter, 1);
    *rewriter = (Rewriter){g_new(const PlainRule *, rule_count + 1),
                           rule_count,
                           letter_count,
                           g_array_new(FALSE, FALSE, sizeof(State)),
                           letters_new(),
                           letters_new(),
                           letters_new(),
                           allowance};
    for (size_t i = 0; i < rule_count; i++)
        rewriter->sorted[i] = &rules[i];
    qsort(rewriter->sorted, rule_count, sizeof(const PlainRule *), compare_lefts);
    g_array_append_val(rewriter->states, ((State){.count = (uint32_t)rule_count}));
    for (uint32_t state = 0; state < rewriter->states->len; state++) {
        if (!extend(rewriter, state, fault)) {
            rewriter_free(rewriter);
            return NULL;
        }
    }
    return rewriter;
}

void rewriter_free(Rewriter *rewriter) {
    g_free(rewriter->sorted);
    g_array_unref(rewriter->states);
    g_array_unref(rewriter->moves);
    g_array_unref(rewriter->path);
    g_array_unref(rewriter->unread);
    g_free(rewriter);
}

// Makes room for `count` numbers, and returns them.
static uint32_t *at_least(GArray *numbers, size_t count) {
    if (numbers->len < count)
        g_array_set_size(numbers, (unsigned)(2 * count));
    return (uint32_t *)(void *)numbers->data;
}

bool rewriter_normalise(Rewriter *rewriter, Text start, Text end, GArray *normal) {
    size_t done = 0, waiting = end.length; // the unread letters are stacked, the next one on top
    uint32_t *unread = at_least(rewriter->unread, waiting);
    for (size_t i = 0; i < waiting; i++)
        unread[i] = end.letters[waiting - 1 - i];
    for (size_t steps = 1;; steps++) {
        size_t length = done + waiting + start.length;
        if ((steps % 1024 == 0 && !allowance_has_time(rewriter->allowance)) ||
            (length > rewriter->unread->len &&
             !allowance_has_room(rewriter->allowance,
                                 length > G_MAXINT ? SIZE_MAX / 2 : 48 * length, "a normal form")))
            return false;
        unread = at_least(rewriter->unread, length);
        uint32_t *letters = at_least(normal, length), *path = at_least(rewriter->path, length + 1);
        for (size_t i = start.length; i-- > 0;)
            unread[waiting++] = start.letters[i];
        const PlainRule *rule = NULL;
        for (path[0] = 0; waiting && !rule; rule = rule_of(rewriter, path[++done])) {
            letters[done] = unread[--waiting];
            path[done + 1] = *move(rewriter, path[done], letters[done]);
        }
        if (!rule)
            break;
        done -= rule->left.length;
        start = rule->right;
    }
    g_array_set_size(normal, (unsigned)done);
    return true;
}

bool rewriter_is_confluent(Rewriter *rewriter, GError **fault) {
    g_autoptr(GArray) one = letters_new();
    g_autoptr(GArray) other = letters_new();
    for (size_t i = 0; i < rewriter->rule_count; i++) {
        const PlainRule *first = rewriter->sorted[i];
        uint32_t state = 0;
        for (size_t k = 0; k < first->left.length; k++)
            state = *move(rewriter, state, first->left.letters[k]);
        while ((state = state_at(rewriter, state)->suffix)) {
            const State shared = *state_at(rewriter, state);
            for (uint32_t k = shared.first; k < shared.first + shared.count; k++) {
                const PlainRule *second = rewriter->sorted[k];
                Text before = {first->left.letters, first->left.length - shared.length},
                     after = {second->left.letters + shared.length,
                              second->left.length - shared.length};
                if (!rewriter_normalise(rewriter, first->right, after, one) ||
                    !rewriter_normalise(rewriter, before, second->right, other) ||
                    (k % 256 == 0 && !allowance_has_time(rewriter->allowance)))
                    return false;
                if (!text_equal(text_of(one), text_of(other)))
                    return reject(fault, "an overlap of two conclusions has two normal forms");
            }
        }
        if (!allowance_has_time(rewriter->allowance))
            return false;
    }
    return true;
}

// A normal word is a path from the empty state that meets no left side. A state is counted once all
// moves into it are, which never happens on a cycle.
char *rewriter_count_normal_words(const Rewriter *rewriter) {
    const uint32_t count = rewriter->states->len;
    g_autofree size_t *entering = g_new0(size_t, count);
    g_autofree mpz_t *words = g_new(mpz_t, count);
    for (uint32_t state = 0; state < count; state++) {
        mpz_init_set_ui(words[state], state == 0);
        for (uint32_t letter = 0; letter < rewriter->letter_count && !rule_of(rewriter, state);
             letter++)
            entering[*move(rewriter, state, letter)]++;
    }
    g_autoptr(GArray) ready = letters_new();
    if (!entering[0])
        g_array_append_val(ready, (uint32_t){0});
    mpz_t total;
    mpz_init(total);
    for (unsigned i = 0; i < ready->len; i++) {
        uint32_t state = g_array_index(ready, uint32_t, i);
        if (rule_of(rewriter, state))
            continue;
        mpz_add(total, total, words[state]);
        for (uint32_t letter = 0; letter < rewriter->letter_count; letter++) {
            uint32_t target = *move(rewriter, state, letter);
            mpz_add(words[target], words[target], words[state]);
            if (!--entering[target])
                g_array_append_val(ready, target);
        }
    }
    char *digits = ready->len < count
                       ? g_strdup("infinite")
                       : mpz_get_str(g_malloc(mpz_sizeinbase(total, 10) + 2), 10, total);
    mpz_clear(total);
    for (uint32_t state = 0; state < count; state++)
        mpz_clear(words[state]);
    return digits;
}
