// Tiling by pairs, or root labelling: each letter becomes the pair of it and its right neighbour.
// The problem grows, but its weights can tell contexts apart. `size` is the most letters that the
// new rules and pairs may hold in all, or 0 for a limit at which weights take about a second.
#include "engine/termination/techniques/tiling.h"

#include "engine/termination/technique.h"

enum {
    USUAL_LIMIT = 300000,
    BYTES_A_LETTER = 64, // with room for the names, and for lists that double
    LETTERS_A_UNIT = 32
};

enum {
    UNUSED,
    PLAIN,
    MARKED
};

extern const Technique TECHNIQUE_TILING;

static void note_use(const Rules *list, uint32_t *uses) {
    for (size_t i = 0; list && i < list->sides.length; i++)
        uses[list->sides.letters[i]] = PLAIN;
}

Tiling tiling_of_problem(const Problem *problem) {
    Tiling tiling = {.places = g_new0(uint32_t, problem_letter_count(problem) + 1)};
    note_use(problem->rules, tiling.places);
    note_use(problem->pairs, tiling.places);
    for (RuleId id = 0; problem->pairs && id < problem->pairs->count; id++) {
        tiling.places[rules_left(problem->pairs, id).letters[0]] = MARKED;
        tiling.places[rules_right(problem->pairs, id).letters[0]] = MARKED;
    }
    for (Letter letter = 0; letter < problem_letter_count(problem); letter++) {
        if (tiling.places[letter] == UNUSED)
            continue;
        Word *list = tiling.places[letter] == MARKED ? &tiling.marked : &tiling.plain;
        tiling.places[letter] = (uint32_t)list->length;
        word_push(list, letter);
    }
    tiling.tile_count = tiling.plain.length * (tiling.plain.length + (problem->pairs != NULL));
    return tiling;
}

void tiling_clear(Tiling *tiling) {
    word_clear(&tiling->plain);
    word_clear(&tiling->marked);
    g_free(tiling->places);
}

// The letters of the new alphabet, rules and pairs.
static double tiled_size(const Problem *problem, const Tiling *tiling) {
    const double n = (double)tiling->plain.length;
    double size = (double)tiling->tile_count;
    for (RuleId id = 0; id < problem->rules->count; id++) {
        Span left = rules_left(problem->rules, id), right = rules_right(problem->rules, id);
        double length = (double)(left.length + right.length);
        size += tiling_needs_context(left, right) ? (length + 2) * (double)tiling->tile_count
                                                  : length * n;
    }
    if (problem->pairs)
        size += (double)(problem->pairs->sides.length + 2 * problem->pairs->count) * n;
    return size;
}

static GPtrArray *tile_names(const Problem *problem, const Tiling *tiling) {
    GPtrArray *names = g_ptr_array_new_with_free_func(g_free);
    char **old = (char **)problem->names->pdata;
    const Word *plain = &tiling->plain;
    for (size_t tile = 0; tile < tiling->tile_count; tile++) {
        size_t first = tile / plain->length;
        g_ptr_array_add(names,
                        g_strconcat("[", first < plain->length ? old[plain->letters[first]] : "^",
                                    ",", old[plain->letters[tile % plain->length]], "]", NULL));
    }
    for (size_t i = 0; i < tiling->marked.length; i++)
        g_ptr_array_add(names, g_strdup(old[tiling->marked.letters[i]]));
    return names;
}

// The tiles of a side between two places, of which `before` may be NO_LETTER.
static void tile_side(const Tiling *tiling, Span side, bool is_pair, uint32_t before,
                      uint32_t after, Word *tiles) {
    word_resize(tiles, 0);
    if (is_pair)
        word_push(tiles, (Letter)tiling->tile_count + tiling->places[side.letters[0]]);
    for (size_t i = is_pair; i <= side.length; i++) {
        uint32_t next = i < side.length ? tiling->places[side.letters[i]] : after;
        if (before != NO_LETTER)
            word_push(tiles, before * (Letter)tiling->plain.length + next);
        before = next;
    }
}

static void tile_list(const Tiling *tiling, const Rules *list, bool are_pairs, Rules *tiled) {
    const uint32_t n = (uint32_t)tiling->plain.length;
    g_auto(Word) new_left = {0};
    g_auto(Word) new_right = {0};
    for (RuleId id = 0; id < list->count; id++) {
        Span left = rules_left(list, id), right = rules_right(list, id);
        bool has_context = !are_pairs && tiling_needs_context(left, right);
        for (uint32_t i = 0; i < (has_context ? tiling->tile_count : n); i++) {
            uint32_t before = are_pairs ? n : has_context ? i / n : NO_LETTER;
            tile_side(tiling, left, are_pairs, before, i % n, &new_left);
            tile_side(tiling, right, are_pairs, before, i % n, &new_right);
            rules_add(tiled, word_span(&new_left), word_span(&new_right));
        }
    }
}

static ProofStep *apply(Attempt *attempt) {
    const Problem *problem = attempt->problem;
    g_auto(Tiling) tiling = tiling_of_problem(problem);
    double size = tiled_size(problem, &tiling);
    // One letter has one tile, which tells nothing new unless the left end has another.
    if (tiling.tile_count < 2 || size > (attempt->size ? attempt->size : USUAL_LIMIT) ||
        size * BYTES_A_LETTER > (double)attempt->budget->memory)
        return NULL;
    attempt->work -= 1 + (int64_t)size / LETTERS_A_UNIT + (int64_t)tiling.tile_count / 8;
    if (attempt->work <= 0)
        return NULL;
    g_autoptr(GPtrArray) names = tile_names(problem, &tiling);
    Problem *tiled = problem_new(names, problem->pairs);
    tile_list(&tiling, problem->rules, false, tiled->rules);
    if (problem->pairs)
        tile_list(&tiling, problem->pairs, true, tiled->pairs);
    ProofStep *step = proof_step_new(&TECHNIQUE_TILING, problem, json_object());
    g_ptr_array_add(step->results, tiled);
    return step;
}

static void explain(const ProofStep *step, GString *out) {
    g_string_append(out, "Tile the words: write [a,b] for a letter a that is followed by b");
    g_string_append(out, step->problem->pairs ? ", and ^ for the left end.\n" : ".\n");
    g_string_append(out, "Each rule is taken between all neighbours, so every step on words is a "
                         "step on their tiles.\n");
}

const Technique TECHNIQUE_TILING = {"tiling", apply, explain};
