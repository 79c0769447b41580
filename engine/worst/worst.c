#include "engine/worst/worst.h"

#include "engine/class/bounds.h"

#include <inttypes.h>
#include <math.h>

uint64_t worst_proved_bound(const WorstQuery *query) {
    return MIN(bound_of_class(query->identity, query->p), query->unreached - 1);
}

void worst_clear(Worst *worst) {
    witness_free(worst->witness);
    g_free(worst->words);
    g_clear_pointer(&worst->histogram, g_ptr_array_unref);
    g_free(worst->endless_words);
    *worst = (Worst){0};
}

static char *decimal(uint64_t count) {
    return g_strdup_printf("%" PRIu64, count);
}

void worst_set_counts(Worst *worst, const WorstQuery *query, const uint64_t *counts, size_t lengths,
                      uint64_t endless) {
    while (lengths && !counts[lengths - 1])
        lengths--;
    if (!endless && lengths)
        worst->words = decimal(counts[lengths - 1]);
    if (!query->histogram)
        return;
    worst->histogram = g_ptr_array_new_with_free_func(g_free);
    for (size_t length = 0; length < lengths; length++)
        g_ptr_array_add(worst->histogram, decimal(counts[length]));
    worst->endless_words = decimal(endless);
}

bool worst_step_to(const WorstQuery *query, WordTest test, void *context, Word *word,
                   Witness *witness) {
    g_auto(Redexes) redexes = {0};
    g_auto(Word) next = {0};
    redexes_find(&redexes, query->system, word_span(word), query->order);
    for (size_t i = 0; i < redexes.count; i++) {
        word_assign(&next, word_span(word));
        system_apply(query->system, &next, redexes.steps[i]);
        if (test(context, &next)) {
            word_assign(word, word_span(&next));
            witness_add(witness, redexes.steps[i]);
            return true;
        }
    }
    return false;
}

bool worst_step_from(const WorstQuery *query, WordTest test, void *context, Word *word,
                     Step *undone) {
    const Rules *rules = query->system->rules;
    g_auto(Word) before = {0};
    for (uint32_t position = 0; position <= word->length; position++) {
        for (RuleId rule = 0; rule < rules->count; rule++) {
            Span right = rules_right(rules, rule);
            if (position + right.length > word->length ||
                !span_equal(right, (Span){word->letters + position, right.length}))
                continue;
            word_assign(&before, word_span(word));
            word_splice(&before, position, right.length, rules_left(rules, rule));
            if (test(context, &before)) {
                word_assign(word, word_span(&before));
                *undone = (Step){position, rule};
                return true;
            }
        }
    }
    return false;
}

bool worst_step_to_cycle(const WorstQuery *query, WordTest test, void *context, Word *word,
                         Witness *witness) {
    g_autoptr(GHashTable) trail = witness_trail_new();
    while (!witness_returns(witness, trail, word_span(word)))
        if (!worst_step_to(query, test, context, word, witness))
            return false;
    return true;
}

void worst_tidy_cycle(Worst *worst, const WorstQuery *query) {
    Witness *witness = worst->witness;
    if (!witness || witness->kind != WITNESS_CYCLE)
        return;
    g_auto(Word) entered = {0};
    witness_word_at(witness, query->system, witness->entry, &entered);
    // Letters added on the right keep a cycle, but could draw a strategy away from it.
    if (entered.length > query->p || (entered.length < query->p && query->order != ORDER_ALL))
        return;
    witness_drop_entry(witness, query->system);
    while (witness->start.length < query->p)
        word_push(&witness->start, 0);
}

double worst_ratio(const Worst *worst, bool exponential) {
    double p = (double)worst->p, bound = exponential ? exp2(p) - p - 1 : p * (p - 1) / 2;
    return worst_is_infinite(worst) || !worst->witness || bound < 1
               ? NAN
               : (double)worst_steps(worst) / bound;
}

Fit *worst_fit(const GPtrArray *rows) {
    g_autofree FitPoint *points = g_new(FitPoint, rows->len);
    for (unsigned i = 0; i < rows->len; i++) {
        const Worst *row = rows->pdata[i];
        if (worst_is_infinite(row))
            return NULL;
        points[i] = (FitPoint){row->p, worst_steps(row), row->exact};
    }
    return fit_find(points, rows->len);
}
