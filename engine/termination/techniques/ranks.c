#include "engine/termination/techniques/ranks.h"

struct Ranks {
    Sat *sat;
    size_t letter_count;
    unsigned width;
    Literal *bits;           // `width` for each letter, the lowest first; 0 until it is compared
    GHashTable *comparisons; // from two letters to a Literal
};

Ranks *ranks_new(Sat *sat, size_t letter_count) {
    // A spare bit leaves room between ranks, which makes long chains much easier to find.
    unsigned width = MIN(g_bit_storage(letter_count) + 1, 31);
    Ranks *ranks = g_new(Ranks, 1);
    *ranks = (Ranks){sat, letter_count, width, g_new0(Literal, letter_count * width + 1),
                     g_hash_table_new(NULL, NULL)};
    return ranks;
}

void ranks_free(Ranks *ranks) {
    g_hash_table_unref(ranks->comparisons);
    g_free(ranks->bits);
    g_free(ranks);
}

static Literal bit_of(Ranks *ranks, Letter letter, unsigned index) {
    Literal *bit = &ranks->bits[(size_t)letter * ranks->width + index];
    if (!*bit)
        *bit = sat_variable(ranks->sat);
    return *bit;
}

static Literal majority(Sat *sat, Literal a, Literal b, Literal c) {
    Literal result = sat_variable(sat);
    for (int sign = -1; sign <= 1; sign += 2) {
        SAT_CLAUSE(sat, -sign * result, sign * a, sign * b);
        SAT_CLAUSE(sat, -sign * result, sign * a, sign * c);
        SAT_CLAUSE(sat, -sign * result, sign * b, sign * c);
    }
    return result;
}

Literal ranks_above(Ranks *ranks, Letter higher, Letter lower) {
    if (higher == lower)
        return SAT_FALSE;
    void *key = GSIZE_TO_POINTER(higher * ranks->letter_count + lower);
    Literal above = GPOINTER_TO_INT(g_hash_table_lookup(ranks->comparisons, key));
    if (above)
        return above;
    above = SAT_FALSE;
    for (unsigned i = 0; i < ranks->width; i++) {
        Literal high = bit_of(ranks, higher, i), low = bit_of(ranks, lower, i);
        above = majority(ranks->sat, high, -low, above);
    }
    g_hash_table_insert(ranks->comparisons, key, GINT_TO_POINTER(above));
    return above;
}

uint32_t *ranks_found(const Ranks *ranks) {
    uint32_t *found = g_new0(uint32_t, ranks->letter_count + 1);
    for (size_t i = 0; i < ranks->letter_count * ranks->width; i++)
        if (ranks->bits[i] && sat_holds(ranks->sat, ranks->bits[i]))
            found[i / ranks->width] |= 1U << (i % ranks->width);
    return found;
}

json_t *numbers_by_letter(const Problem *problem, const uint32_t *numbers) {
    json_t *list = json_array();
    for (size_t i = 0; i < problem_letter_count(problem); i++)
        json_array_append_new(list, json_integer(numbers[i]));
    return list;
}

static int by_falling_rank(const void *a, const void *b, void *ranks) {
    json_int_t first = json_integer_value(json_array_get(ranks, *(const Letter *)a));
    json_int_t second = json_integer_value(json_array_get(ranks, *(const Letter *)b));
    return (first < second) - (first > second);
}

void ranks_explain(const ProofStep *step, GString *out) {
    const Problem *problem = step->problem;
    json_t *ranks = json_object_get(step->evidence, "ranks");
    g_autofree bool *is_used = g_new0(bool, problem_letter_count(problem));
    const Rules *lists[] = {problem->rules, problem->pairs};
    for (size_t list = 0; list < 2 && lists[list]; list++)
        for (size_t i = 0; i < lists[list]->sides.length; i++)
            is_used[lists[list]->sides.letters[i]] = true;
    g_autoptr(GArray) letters = g_array_new(FALSE, FALSE, sizeof(Letter));
    for (Letter letter = 0; letter < problem_letter_count(problem); letter++)
        if (is_used[letter])
            g_array_append_val(letters, letter);
    g_array_sort_with_data(letters, by_falling_rank, ranks);
    for (unsigned i = 0; i < letters->len; i++) {
        const Letter *letter = &g_array_index(letters, Letter, i);
        if (i)
            g_string_append(out, by_falling_rank(letter - 1, letter, ranks) ? " > " : " = ");
        g_string_append(out, problem->names->pdata[*letter]);
    }
}
