// Tiles that cover the right sides of forward closures become the letters. A word is coded by its
// digits in base `base`: the letters, then the left and the right mark. A context is a word that is
// one letter shorter than a tile.
#include "tools/checker/termination/goal.h"

enum {
    MOST_CODES = 1 << 22,
    MOST_WIDTH = 22,
    BYTES_PER_RULE = 128
};

typedef struct {
    const Audit *audit;
    uint32_t base, context_count, width;
    uint32_t start, end; // the contexts of marks alone
    uint32_t *numbers;   // of each tile, from 1; 0 for a word that is none
    GArray *left, *right;
    Goal *tiled;
    size_t bytes;
} Tiling;

// Moves the context on by a letter, if they make a tile, which is appended to `tiled` if given.
static bool shift(const Tiling *t, uint32_t *context, uint32_t letter, GArray *tiled) {
    uint32_t tile = *context * t->base + letter, number = t->numbers[tile] - 1;
    if (!t->numbers[tile])
        return false;
    if (tiled)
        g_array_append_val(tiled, number);
    *context = tile % t->context_count;
    return true;
}

// Whether the tiles cover a word between two contexts. If so, `tiled` holds them.
static bool covers(const Tiling *t, uint32_t before, Text word, uint32_t after, GArray *tiled) {
    bool is_covered = true;
    g_array_set_size(tiled, 0);
    for (size_t i = 0; is_covered && i < word.length; i++)
        is_covered = shift(t, &before, word.letters[i], tiled);
    for (uint32_t unit = t->context_count / t->base; is_covered && unit; unit /= t->base)
        is_covered = shift(t, &before, after / unit % t->base, tiled);
    return is_covered;
}

static bool need_right_side(Tiling *t, uint32_t before, const PlainRule *rule, uint32_t after) {
    if (!allowance_has_time(t->audit->allowance))
        return false;
    return covers(t, before, rule->right, after, t->right) ||
           reject(t->audit->fault, "\"tiles\" lacks one for a right side between %u and %u", before,
                  after);
}

static bool add_rule(Tiling *t, uint32_t before, const PlainRule *rule, uint32_t after) {
    t->bytes += BYTES_PER_RULE +
                (rule->left.length + rule->right.length + 2 * (size_t)t->width) * sizeof(uint32_t);
    if (!allowance_has_room(t->audit->allowance, t->bytes, "the tiled rules") ||
        !need_right_side(t, before, rule, after))
        return false;
    covers(t, before, rule->left, after, t->left);
    goal_add(t->tiled, t->tiled->rules, text_of(t->left), text_of(t->right));
    return true;
}

// The contexts that the tiles allow after this one, in the order of their codes.
static GArray *contexts_after(const Tiling *t, uint32_t context) {
    GArray *found = g_array_new(FALSE, FALSE, sizeof(uint32_t));
    g_array_append_val(found, context);
    for (uint32_t length = 1; length < t->width; length++) {
        guint shorter = found->len;
        for (guint i = 0; i < shorter; i++) {
            for (uint32_t letter = 0; letter < t->base; letter++) {
                uint32_t next = g_array_index(found, uint32_t, i);
                if (shift(t, &next, letter, NULL))
                    g_array_append_val(found, next);
            }
        }
        g_array_remove_range(found, 0, shorter);
    }
    return found;
}

static bool check_after(Tiling *t, uint32_t before, const PlainRule *rule) {
    uint32_t context = before;
    for (size_t i = 0; i < rule->left.length; i++) {
        bool extends = i && covers(t, context, (Text){0}, t->end, t->left);
        if (extends && !need_right_side(t, before, rule, t->end))
            return false;
        if (!shift(t, &context, rule->left.letters[i], NULL))
            return true;
    }
    g_autoptr(GArray) after = contexts_after(t, context);
    for (guint i = 0; i < after->len; i++)
        if (!add_rule(t, before, rule, g_array_index(after, uint32_t, i)))
            return false;
    return true;
}

static bool check_rules(Tiling *t, const Goal *goal, const json_t *tiles) {
    for (size_t i = 0; i < json_array_size(tiles); i++) {
        int64_t tile = 0, last = (int64_t)t->context_count * t->base - 1;
        if (!read_integer(json_array_get(tiles, i), 0, last, &tile, t->audit->fault))
            return false;
        if (t->numbers[tile])
            return reject(t->audit->fault, "tile %zu is listed twice", i + 1);
        t->numbers[tile] = (uint32_t)i + 1;
    }
    for (size_t index = 0; index < goal->rules->len; index++) {
        const PlainRule *rule = rule_at(goal->rules, index);
        if (!need_right_side(t, t->start, rule, t->end))
            return false;
        for (size_t i = 0; i < json_array_size(tiles); i++) {
            uint32_t tile = (uint32_t)json_integer_value(json_array_get(tiles, i));
            if (tile % t->base == rule->left.letters[0] &&
                !(allowance_has_time(t->audit->allowance) && check_after(t, tile / t->base, rule)))
                return false;
        }
    }
    return true;
}

static bool check(const Audit *audit, const Goal *goal, const json_t *step, GPtrArray *results) {
    const json_t *tiles = json_object_get(step, "tiles");
    int64_t width = 0;
    if (goal->pairs)
        return reject(audit->fault, "sparse tiling needs a goal without pairs");
    if (!read_integer(json_object_get(step, "width"), 2, MOST_WIDTH, &width, audit->fault))
        return false;
    uint64_t base = goal->letter_count + 2, codes = 1;
    for (int64_t i = 0; i < width; i++)
        if ((codes *= base) > MOST_CODES)
            return reject(audit->fault, "more than %d words have that width", MOST_CODES);
    size_t bytes = 2 * codes * sizeof(uint32_t);
    if (!allowance_has_room(audit->allowance, bytes, "the tiles"))
        return false;
    g_autofree uint32_t *numbers = g_new0(uint32_t, codes);
    g_autoptr(GArray) left = g_array_new(FALSE, FALSE, sizeof(uint32_t));
    g_autoptr(GArray) right = g_array_new(FALSE, FALSE, sizeof(uint32_t));
    uint32_t count = (uint32_t)(codes / base), ones = (uint32_t)((count - 1) / (base - 1));
    Tiling t = {
        audit,     (uint32_t)base, count, (uint32_t)width, count - 1 - ones,
        count - 1, numbers,        left,  right,           goal_new(json_array_size(tiles), false),
        bytes};
    g_ptr_array_add(results, t.tiled);
    return check_rules(&t, goal, tiles);
}

const StepKind STEP_SPARSE_TILING = {"sparse-tiling", check};
