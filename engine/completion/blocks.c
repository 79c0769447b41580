#include "engine/completion/blocks.h"

#include "engine/completion/generators.h"
#include "engine/completion/word_order.h"
#include "engine/core/redexes.h"
#include "engine/run/endmost.h"
#include "engine/run/run.h"

static size_t block_length(const System *complete) {
    return MAX(complete->shape.longest_left, 2) - 1;
}

static bool needs_empty_block(const System *complete) {
    const Rules *rules = complete->rules;
    bool is_needed = block_length(complete) > 1;
    for (RuleId id = 0; id < rules->count; id++)
        is_needed |= rules_left(rules, id).length == 2 && rules_right(rules, id).length < 2;
    return is_needed;
}

GArray *blocks_list(const System *complete, size_t most) {
    g_autoptr(GArray) blocks = words_new();
    g_auto(Word) longer = {0};
    words_add(blocks, (Span){0});
    for (unsigned i = 0; i < blocks->len && words_at(blocks, i).length < block_length(complete);
         i++) {
        for (Letter letter = 0; letter < system_letter_count(complete); letter++) {
            word_assign(&longer, words_at(blocks, i));
            word_push(&longer, letter);
            if (word_is_normal(complete, word_span(&longer)))
                words_add(blocks, word_span(&longer));
            if (blocks->len > most + 1)
                return NULL;
        }
    }
    if (blocks->len > 1 && !needs_empty_block(complete))
        g_array_remove_index(blocks, 0);
    return blocks->len <= most ? g_steal_pointer(&blocks) : NULL;
}

static int compare_to_block(const void *word, const void *block) {
    return word_order_compare(WORD_ORDER_SHORTLEX, *(const Span *)word, word_span(block));
}

static Letter block_of(const GArray *blocks, Span word) {
    const Word *first = &g_array_index(blocks, Word, 0),
               *found = bsearch(&word, first, blocks->len, sizeof(Word), compare_to_block);
    return (Letter)(found - first);
}

Rules *blocks_rules(const System *complete, const GArray *blocks, const Budget *budget) {
    g_autoptr(Rules) rules = rules_new();
    g_auto(Word) product = {0};
    for (Letter s = 0; s < blocks->len; s++) {
        for (Letter t = 0; t < blocks->len; t++) {
            word_assign(&product, words_at(blocks, s));
            word_append(&product, words_at(blocks, t));
            g_autoptr(Walk) walk = endmost_walk_new(
                (Walk){.system = complete, .max_length = SIZE_MAX}, word_span(&product), false);
            g_auto(Run) run = {0};
            if (!run_walk(walk, &(RunOptions){.max_steps = UINT64_MAX, .budget = *budget}, &run,
                          NULL) ||
                run.outcome != OUTCOME_NORMAL)
                return NULL;
            size_t cut = MIN(run.end.length, block_length(complete));
            Letter image[] = {block_of(blocks, (Span){run.end.letters, cut}),
                              block_of(blocks, span_from(word_span(&run.end), cut))};
            if (image[0] != s || image[1] != t)
                rules_add(rules, (Span){(Letter[]){s, t}, 2}, (Span){image, 2});
        }
        if (budget_check(budget))
            return NULL;
    }
    return g_steal_pointer(&rules);
}
