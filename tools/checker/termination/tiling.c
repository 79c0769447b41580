// Tiling by pairs. The n unmarked letters in use take the places from 0 on, and with pairs the left
// end takes place n. The places a and b make the tile a n + b, and the marked letters follow.
#include "tools/checker/termination/goal.h"

enum {
    BYTES_A_RULE = 160,
    MOST_LETTERS = 1 << 15
};

typedef enum {
    UNUSED,
    PLAIN,
    MARKED
} Use;

typedef struct {
    uint32_t *places; // among the unmarked letters, or among the marked ones
    uint32_t n, tile_count, marked_count;
} Tiles;

static void note_uses(const GArray *list, bool are_pairs, Use *uses) {
    for (size_t side = 0; list && side < 2 * (size_t)list->len; side++) {
        Text text = side % 2 ? rule_at(list, side / 2)->right : rule_at(list, side / 2)->left;
        for (size_t i = 0; i < text.length; i++)
            uses[text.letters[i]] = are_pairs && i == 0 ? MARKED : PLAIN;
    }
}

static bool needs_context(const PlainRule *rule) {
    return !rule->left.length || !rule->right.length ||
           rule->left.letters[0] != rule->right.letters[0];
}

// The tiles of a side between two places, of which `before` may be NOT_A_LETTER.
static Text tile(const Tiles *tiles, Text side, bool is_pair, uint32_t before, uint32_t after,
                 uint32_t *out) {
    size_t length = 0;
    if (is_pair)
        out[length++] = tiles->tile_count + tiles->places[side.letters[0]];
    for (size_t i = is_pair; i <= side.length; i++) {
        uint32_t next = i < side.length ? tiles->places[side.letters[i]] : after;
        if (before != NOT_A_LETTER)
            out[length++] = before * tiles->n + next;
        before = next;
    }
    return (Text){out, length};
}

// `bytes` adds up what the new goal takes.
static bool add_tiled(const Audit *audit, const Tiles *tiles, const PlainRule *rule, bool is_pair,
                      Goal *tiled, size_t *bytes) {
    const bool has_context = !is_pair && needs_context(rule);
    const uint32_t copies = has_context ? tiles->tile_count : tiles->n;
    *bytes += copies * (BYTES_A_RULE + sizeof(uint32_t) * (rule->left.length + rule->right.length));
    if (!allowance_has_room(audit->allowance, *bytes, "the tiled rules") ||
        !allowance_has_time(audit->allowance))
        return false;
    g_autofree uint32_t *left = g_new(uint32_t, rule->left.length + 1);
    g_autofree uint32_t *right = g_new(uint32_t, rule->right.length + 1);
    for (uint32_t i = 0; i < copies; i++) {
        uint32_t before = is_pair ? tiles->n : has_context ? i / tiles->n : NOT_A_LETTER;
        goal_add(tiled, is_pair ? tiled->pairs : tiled->rules,
                 tile(tiles, rule->left, is_pair, before, i % tiles->n, left),
                 tile(tiles, rule->right, is_pair, before, i % tiles->n, right));
    }
    return true;
}

static bool check(const Audit *audit, const Goal *goal, const json_t *step, GPtrArray *results) {
    (void)step;
    g_autofree Use *uses = g_new0(Use, goal->letter_count + 1);
    g_autofree uint32_t *places = g_new0(uint32_t, goal->letter_count + 1);
    note_uses(goal->rules, false, uses);
    note_uses(goal->pairs, true, uses);
    Tiles tiles = {.places = places};
    for (size_t letter = 0; letter < goal->letter_count; letter++)
        if (uses[letter] != UNUSED)
            places[letter] = uses[letter] == MARKED ? tiles.marked_count++ : tiles.n++;
    if (!tiles.n || tiles.n > MOST_LETTERS)
        return reject(audit->fault, "tiling needs from 1 to %d unmarked letters", MOST_LETTERS);
    tiles.tile_count = tiles.n * (tiles.n + (goal->pairs != NULL));
    Goal *tiled = goal_new((size_t)tiles.tile_count + tiles.marked_count, goal->pairs);
    g_ptr_array_add(results, tiled);
    // Later steps keep arrays with an entry for each letter.
    size_t bytes = tiled->letter_count * 2 * sizeof(uint64_t);
    for (size_t i = 0; i < goal->rules->len; i++)
        if (!add_tiled(audit, &tiles, rule_at(goal->rules, i), false, tiled, &bytes))
            return false;
    for (size_t i = 0; goal->pairs && i < goal->pairs->len; i++)
        if (!add_tiled(audit, &tiles, rule_at(goal->pairs, i), true, tiled, &bytes))
            return false;
    return true;
}

const StepKind STEP_TILING = {"tiling", check};
