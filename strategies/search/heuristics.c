#include "strategies/search/heuristics.h"

#include "engine/worst/dense_table.h"

// Enters the words of one length: at the end of a window, and at its start.
static bool enter_length(Patterns *patterns, const WorstQuery *query) {
    g_autoptr(DenseTable) table = dense_table_new(query, sizeof(uint16_t));
    if (!table)
        return false;
    g_autoptr(DenseSolver) solver = dense_solver_new(table, &query->budget);
    if (dense_solve(solver, 0, table->start_count))
        return false;
    size_t base = patterns->blank + 1, own = words_of_length(base, query->p),
           spare = patterns->count / own;
    g_auto(Word) word = {0};
    for (uint64_t index = 0; index < table->start_count; index++) {
        dense_table_word(table, index, &word);
        uint32_t cell = dense_table_cell(table, index);
        size_t rank = span_rank(word_span(&word), base);
        patterns->endless |= cell == table->endless;
        // A run of k blanks has rank base^k - 1.
        patterns->steps[(spare - 1) * own + rank] = (uint16_t)(cell - 1);
        patterns->steps[rank * spare + spare - 1] = (uint16_t)(cell - 1);
    }
    return true;
}

Patterns *patterns_new(const System *system, size_t p, size_t most, const Budget *budget) {
    size_t blank = system_letter_count(system), window = 0;
    while (window < p && words_of_length(blank + 1, window + 1) <= most)
        window++;
    if (window < 2 || system->memo || system->shape.lengthens)
        return NULL;
    size_t count = words_of_length(blank + 1, window);
    Patterns *patterns = g_new(Patterns, 1);
    *patterns = (Patterns){window, blank, count, g_new0(uint16_t, count), false};
    for (size_t length = 1; patterns && length <= window; length++)
        if (!enter_length(patterns,
                          &(WorstQuery){.system = system, .p = length, .budget = *budget}))
            g_clear_pointer(&patterns, patterns_free);
    return patterns;
}

void patterns_free(Patterns *patterns) {
    if (patterns)
        g_free(patterns->steps);
    g_free(patterns);
}

// Positions before the start wrap round to beyond the end.
static size_t digit_at(const Patterns *patterns, Span word, size_t position) {
    return position < word.length ? word.letters[position] : patterns->blank;
}

int64_t patterns_score(const Patterns *patterns, Span word, size_t first, size_t end) {
    size_t base = patterns->blank + 1, window = patterns->window, rank = 0;
    for (size_t back = window; back > 0; back--)
        rank = rank * base + digit_at(patterns, word, first - back);
    int64_t score = 0;
    for (size_t last = first; last + 1 < end + window; last++) {
        rank = rank * base + digit_at(patterns, word, last) -
               digit_at(patterns, word, last - window) * patterns->count;
        score += patterns->steps[rank];
    }
    return score;
}

Heuristics heuristics_new(const WorstQuery *query, size_t entries, bool backward) {
    Budget budget = budget_share_time(&query->budget, 0.5);
    Heuristics heuristics = {.ahead = patterns_new(query->system, query->p, entries, &budget),
                             .p = query->p,
                             .entries = entries,
                             .backward = backward};
    if (!heuristics.ahead || !backward || heuristics.ahead->endless)
        return heuristics;
    heuristics.reversed = subsystem_keeping_length(query->system, true);
    if (heuristics.reversed.system->rules->count)
        heuristics.behind = patterns_new(heuristics.reversed.system, query->p, entries, &budget);
    else
        subsystem_clear(&heuristics.reversed);
    return heuristics;
}

void heuristics_clear(Heuristics *heuristics) {
    patterns_free(heuristics->ahead);
    patterns_free(heuristics->behind);
    subsystem_clear(&heuristics->reversed);
    *heuristics = (Heuristics){0};
}

Witness *heuristics_turn_round(const Heuristics *heuristics, const Witness *backward, Span end) {
    Witness *witness = witness_new(end);
    for (size_t i = witness_length(backward); i-- > 0;) {
        Step step = witness_step(backward, i);
        witness_add(witness, (Step){step.position, heuristics->reversed.original[step.rule]});
    }
    return witness;
}
