#include "engine/growth/tiling.h"

uint64_t tiling_size(const System *system, unsigned width) {
    const size_t base = system_letter_count(system) + 1;
    const uint64_t contexts = words_of_length(base, 2 * (size_t)(width - 1)),
                   each = system->rules->sides.length + 2 * system->rules->count * (width - 1);
    return words_of_length(base, width) > INT32_MAX || each > INT32_MAX / contexts
               ? UINT64_MAX
               : contexts * each;
}

// Marks stand only on the outside of the two halves of a context.
static bool is_context(Span context, Letter mark) {
    const size_t half = context.length / 2;
    for (size_t i = 1; i < half; i++)
        if ((context.letters[i] == mark && context.letters[i - 1] != mark) ||
            (context.letters[half + i - 1] == mark && context.letters[half + i] != mark))
            return false;
    return true;
}

static Span tile_side(const Tiling *tiling, Span context, Span side, Word *tiles) {
    const size_t base = system_letter_count(tiling->system) + 1, half = tiling->width - 1;
    word_assign(tiles, context);
    word_splice(tiles, half, 0, side);
    for (size_t i = 0; i + half < tiles->length; i++)
        tiles->letters[i] = (Letter)span_rank((Span){tiles->letters + i, tiling->width}, base);
    return (Span){tiles->letters, tiles->length - half};
}

Tiling *tiling_new(const System *system, unsigned width) {
    const Letter mark = (Letter)system_letter_count(system);
    const size_t half = width - 1;
    Tiling *tiling = g_new(Tiling, 1);
    *tiling = (Tiling){system, width, half ? words_of_length(mark + 1, width) : mark, rules_new(),
                       g_byte_array_new()};
    g_auto(Word) symbols = {0}, left = {0}, right = {0};
    for (uint64_t rank = 0; rank < words_of_length(mark + 1, 2 * half); rank++) {
        word_from_rank(&symbols, rank, mark + 1, 2 * half);
        const Span context = word_span(&symbols);
        if (!is_context(context, mark))
            continue;
        const uint8_t ends = (half && context.letters[half - 1] == mark ? TILED_AT_START : 0) |
                             (half && context.letters[half] == mark ? TILED_AT_END : 0);
        for (RuleId rule = 0; rule < system->rules->count; rule++) {
            rules_add(tiling->rules,
                      tile_side(tiling, context, rules_left(system->rules, rule), &left),
                      tile_side(tiling, context, rules_right(system->rules, rule), &right));
            g_byte_array_append(tiling->ends, &ends, 1);
        }
    }
    return tiling;
}

void tiling_free(Tiling *tiling) {
    rules_free(tiling->rules);
    g_byte_array_unref(tiling->ends);
    g_free(tiling);
}

void tiling_spell(const Tiling *tiling, Letter tile, json_t *symbols) {
    const size_t mark = system_letter_count(tiling->system);
    g_auto(Word) word = {0};
    word_from_rank(&word, tile, mark + 1, tiling->width);
    for (size_t i = 0; i < word.length; i++)
        json_array_append_new(
            symbols, word.letters[i] == mark
                         ? json_null()
                         : json_string(alphabet_name(tiling->system->alphabet, word.letters[i])));
}
