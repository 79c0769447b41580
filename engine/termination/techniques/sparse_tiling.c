// Sparse tiling (Geser, Hofbauer and Waldmann), for problems without pairs. The new letters are the
// factors of `size` letters, called tiles, that may stand in right sides of forward closures with
// marks at their ends. It always applies, and keeps termination both ways; weights should follow.
// It seldom helps where match bounds fail; try sizes 2 to 8, on the mirror image too.
#include "engine/termination/technique.h"

extern const Technique TECHNIQUE_SPARSE_TILING;

enum {
    MOST_CODES = 1 << 22,
    MOST_LETTERS = 1 << 19, // in the tiled rules
    STEPS_PER_WORK = 300,
    STEPS_PER_CHECK = 1 << 17,
    STEPS_PER_TILE = 300
};

// A word is coded by its digits in base `base`: the letters, then the left and the right mark.
// A context is a word that is one letter shorter than a tile.
typedef struct {
    Attempt *attempt;
    uint32_t base, context_count;
    uint32_t start, end; // the contexts of marks alone
    uint32_t *numbers;   // of each tile, from 1; 0 for a word that is none
    GArray *tiles;
    GArray *after, *spare; // of contexts
    int64_t steps;
} Tiling;

#define NO_CONTEXT UINT32_MAX

static bool may_continue(Tiling *t) {
    if (t->steps < STEPS_PER_CHECK)
        return true;
    t->attempt->work -= t->steps / STEPS_PER_WORK;
    t->steps = 0;
    return t->attempt->work > 0 && budget_check(t->attempt->budget) == STOP_NONE;
}

static uint32_t add_tile(Tiling *t, uint32_t context, Letter letter, Word *tiled) {
    uint32_t tile = context * t->base + letter;
    if (!t->numbers[tile]) {
        g_array_append_val(t->tiles, tile);
        t->numbers[tile] = t->tiles->len;
        t->steps += STEPS_PER_TILE;
    }
    if (tiled)
        word_push(tiled, t->numbers[tile] - 1);
    t->steps += 3;
    return tile % t->context_count;
}

// Adds the tiles of a word between two contexts, and appends them to `tiled` unless that is NULL.
static void add_tiles(Tiling *t, uint32_t before, Span word, uint32_t after, Word *tiled) {
    for (size_t i = 0; i < word.length; i++)
        before = add_tile(t, before, word.letters[i], tiled);
    for (uint32_t unit = t->context_count / t->base; unit; unit /= t->base)
        before = add_tile(t, before, after / unit % t->base, tiled);
}

static uint32_t follow(Tiling *t, uint32_t context, Letter letter) {
    t->steps++;
    if (context == NO_CONTEXT || !t->numbers[context * t->base + letter])
        return NO_CONTEXT;
    return (context * t->base + letter) % t->context_count;
}

static bool may_end(Tiling *t, uint32_t context) {
    while (context != NO_CONTEXT && context != t->end)
        context = follow(t, context, t->base - 1);
    return context == t->end;
}

// Lists in `after` the contexts that the tiles allow after this one, in the order of their codes.
static void list_after(Tiling *t, uint32_t context) {
    g_array_set_size(t->after, 0);
    g_array_append_val(t->after, context);
    for (unsigned length = 1; length < t->attempt->size; length++) {
        GArray *shorter = t->after;
        t->after = g_array_set_size(t->spare, 0);
        t->spare = shorter;
        for (guint i = 0; i < shorter->len; i++) {
            for (Letter letter = 0; letter < t->base; letter++) {
                uint32_t next = follow(t, g_array_index(shorter, uint32_t, i), letter);
                if (next != NO_CONTEXT)
                    g_array_append_val(t->after, next);
            }
        }
    }
}

// Adds the tiles that a rule makes after a context, and its tiled rules unless `tiled` is NULL.
static void apply_after(Tiling *t, uint32_t before, Span left, Span right, Rules *tiled) {
    uint32_t context = before;
    for (size_t i = 0; i < left.length; i++) {
        if (i && may_end(t, context))
            add_tiles(t, before, right, t->end, NULL);
        if ((context = follow(t, context, left.letters[i])) == NO_CONTEXT)
            return;
    }
    list_after(t, context);
    g_auto(Word) tiled_left = {0}, tiled_right = {0};
    for (guint i = 0; i < t->after->len && !(tiled && tiled->sides.length > MOST_LETTERS); i++) {
        uint32_t after = g_array_index(t->after, uint32_t, i);
        tiled_left.length = tiled_right.length = 0;
        add_tiles(t, before, right, after, tiled ? &tiled_right : NULL);
        if (tiled) {
            add_tiles(t, before, left, after, &tiled_left);
            rules_add(tiled, word_span(&tiled_left), word_span(&tiled_right));
        }
    }
}

static bool apply_everywhere(Tiling *t, Rules *tiled) {
    const Rules *rules = t->attempt->problem->rules;
    for (RuleId id = 0; id < rules->count; id++) {
        Span left = rules_left(rules, id);
        for (guint i = 0; i < t->tiles->len; i++, t->steps++) {
            uint32_t tile = g_array_index(t->tiles, uint32_t, i);
            if (tile % t->base == left.letters[0])
                apply_after(t, tile / t->base, left, rules_right(rules, id), tiled);
            if (!may_continue(t) || (tiled && tiled->sides.length > MOST_LETTERS))
                return false;
        }
    }
    return true;
}

static bool complete(Tiling *t) {
    const Rules *rules = t->attempt->problem->rules;
    for (RuleId id = 0; id < rules->count; id++)
        add_tiles(t, t->start, rules_right(rules, id), t->end, NULL);
    for (guint known = 0; known < t->tiles->len;) {
        known = t->tiles->len;
        if (!apply_everywhere(t, NULL))
            return false;
    }
    return true;
}

static char *name_tile(const Tiling *t, uint32_t tile) {
    const GPtrArray *names = t->attempt->problem->names;
    GString *name = g_string_new("[");
    for (uint32_t unit = t->context_count; unit; unit /= t->base) {
        Letter letter = tile / unit % t->base;
        const char *mark = letter == names->len ? "◁" : "▷";
        g_string_append(name, letter < names->len ? names->pdata[letter] : mark);
        g_string_append_c(name, unit > 1 ? ',' : ']');
    }
    return g_string_free(name, FALSE);
}

static ProofStep *step_of(Tiling *t) {
    g_autoptr(GPtrArray) names = g_ptr_array_new_with_free_func(g_free);
    g_autoptr(Problem) tiled = problem_new(names, false);
    if (!apply_everywhere(t, tiled->rules))
        return NULL;
    json_t *codes = json_array();
    for (guint i = 0; i < t->tiles->len; i++) {
        g_ptr_array_add(names, name_tile(t, g_array_index(t->tiles, uint32_t, i)));
        json_array_append_new(codes, json_integer(g_array_index(t->tiles, uint32_t, i)));
    }
    json_t *evidence = json_pack("{si so}", "width", (int)t->attempt->size, "tiles", codes);
    ProofStep *step = proof_step_new(&TECHNIQUE_SPARSE_TILING, t->attempt->problem, evidence);
    g_ptr_array_add(step->results, g_steal_pointer(&tiled));
    return step;
}

static ProofStep *apply(Attempt *attempt) {
    size_t base = problem_letter_count(attempt->problem) + 2;
    uint64_t codes = words_of_length(base, attempt->size);
    if (attempt->problem->pairs || attempt->size < 2 || codes > MOST_CODES ||
        codes * sizeof(uint32_t) > attempt->budget->memory / 2)
        return NULL;
    g_autofree uint32_t *numbers = g_new0(uint32_t, codes);
    g_autoptr(GArray) tiles = g_array_new(FALSE, FALSE, sizeof(uint32_t));
    g_autoptr(GArray) after = g_array_new(FALSE, FALSE, sizeof(uint32_t));
    g_autoptr(GArray) spare = g_array_new(FALSE, FALSE, sizeof(uint32_t));
    uint32_t count = (uint32_t)(codes / base), ones = (count - 1) / (uint32_t)(base - 1);
    Tiling t = {attempt, (uint32_t)base, count, count - 1 - ones,   count - 1, numbers,
                tiles,   after,          spare, (int64_t)codes / 16};
    ProofStep *step = complete(&t) ? step_of(&t) : NULL;
    attempt->work -= 1 + t.steps / STEPS_PER_WORK;
    return step;
}

static void explain(const ProofStep *step, GString *out) {
    g_string_append_printf(
        out,
        "An infinite sequence could start from the right side of a forward closure.\n"
        "Between the marks ◁ and ▷, all words reached from there have only %zu factors of %d "
        "letters.\nTake these as letters, and each rule in every context that they allow.\n",
        json_array_size(json_object_get(step->evidence, "tiles")),
        (int)json_integer_value(json_object_get(step->evidence, "width")));
}

const Technique TECHNIQUE_SPARSE_TILING = {"sparse-tiling", apply, explain};
