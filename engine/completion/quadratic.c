#include "engine/completion/quadratic.h"

#include "engine/completion/blocks.h"
#include "engine/completion/generators.h"
#include "engine/core/redexes.h"

// Work is counted and not timed, so that the result is the same on every machine.
enum {
    MOST_ADDED = 64,
    WORK_OF_A_STAGE = 50000000,
    LEAST_WORK_OF_A_TRY = 200000,
    WORK_OF_A_TRIPLE = 60
};

// What is added to shorten a long rule.
typedef enum {
    ADD_FACTORS, // of both sides
    ADD_FIRST_PAIR,
    ADD_LAST_PAIR,
    ADD_ANY_PAIR, // every one is tried, in a choice of its own
    ADD_WAYS
} Way;

typedef struct {
    const System *given;
    const Budget *budget;
    const System *shortening; // rules on the given letters, which keep added words short
    uint64_t work;            // of this stage
    // The choice with the fewest blocks so far, or NULL, and how it was completed.
    GArray *best;
    CompletionOptions best_options;
    size_t fewest;
} Search;

// Longer words are lesser generators, so that a normal word starts with as much as it can.
static int compare_added(const void *a, const void *b) {
    Span first = word_span(a), second = word_span(b);
    return first.length == second.length  ? span_compare(first, second)
           : first.length > second.length ? -1
                                          : 1;
}

static void add_generator(GArray *added, Span word) {
    bool is_new = word.length > 1;
    for (unsigned i = 0; is_new && i < added->len; i++)
        is_new = !span_equal(words_at(added, i), word);
    if (is_new)
        words_add(added, word);
}

// Those of `added` but one, which may be NO_LETTER; with `rules`, only those that they leave
// normal.
static GArray *copy_generators(const GArray *added, Letter but, const System *rules) {
    GArray *copy = words_new();
    for (Letter letter = 0; letter < added->len; letter++)
        if (letter != but && (!rules || word_is_normal(rules, (Span){&letter, 1})))
            words_add(copy, words_at(added, letter));
    return copy;
}

// Returns whether this choice is now the best.
static bool judge(Search *search, const GArray *added, CompletionOptions options,
                  const Completion *completion) {
    g_autoptr(GArray) blocks =
        completion->stop ? NULL : blocks_list(completion->system, search->fewest - 1);
    if (!blocks)
        return false;
    g_clear_pointer(&search->best, g_array_unref);
    search->best = copy_generators(added, NO_LETTER, NULL);
    search->best_options = options;
    search->fewest = blocks->len;
    return true;
}

// Sorts the generators, and completes them with an effort that suits a quadratic system on them.
static Completion try_generators(Search *search, GArray *added, bool *is_best) {
    g_array_sort(added, compare_added);
    g_autoptr(System) relations = generators_add(search->given, added);
    uint64_t triples = MIN(words_of_length(system_letter_count(relations), 3), UINT32_MAX);
    CompletionOptions options = {
        .max_work = LEAST_WORK_OF_A_TRY + WORK_OF_A_TRIPLE * triples,
        .max_length = 2 * MAX(relations->shape.longest_left, relations->shape.longest_right) + 2};
    Completion completion = completion_find(relations, options, search->budget);
    search->work += completion.work + LEAST_WORK_OF_A_TRY + relations->rules->sides.length;
    *is_best = judge(search, added, options, &completion);
    return completion;
}

static bool goes_on(const Search *search) {
    return search->work < WORK_OF_A_STAGE && !budget_check(search->budget);
}

// Of the rules whose left side is longer than a pair, the one that is shortest in given letters.
// After a stop the relations are among the rules, and may have been outdone by shorter ones.
static RuleId lightest_long_rule(const GArray *added, const System *system) {
    const Rules *rules = system->rules;
    g_auto(Word) word = {0};
    RuleId lightest = NO_RULE;
    size_t least = SIZE_MAX;
    for (RuleId id = 0; id < rules->count; id++) {
        word.length = 0;
        Span left = rules_left(rules, id);
        generators_expand(added, left, &word);
        if (left.length > 2 && word.length < least && word_is_normal(system, span_from(left, 1)) &&
            word_is_normal(system, (Span){left.letters, left.length - 1})) {
            lightest = id;
            least = word.length;
        }
    }
    return lightest;
}

static void add_factor(const Search *search, GArray *next, const GArray *added, Span factor) {
    g_auto(Word) word = {0};
    generators_expand(added, factor, &word);
    word_reduce(search->shortening, &word, SIZE_MAX, SIZE_MAX);
    add_generator(next, word_span(&word));
}

static void add_all_factors(const Search *search, GArray *next, const GArray *added, Span side) {
    for (size_t start = 0; start < side.length; start++)
        for (size_t end = start + 2; end <= side.length && next->len <= MOST_ADDED; end++)
            add_factor(search, next, added, (Span){side.letters + start, end - start});
}

// Appends to `choices` those that shorten the lightest long rule of this one, if it has any.
static void extend(Search *search, GArray *added, Way way, GPtrArray *choices) {
    g_auto(Completion) completion = try_generators(search, added, &(bool){false});
    const Rules *rules = completion.system->rules;
    RuleId id = lightest_long_rule(added, completion.system);
    if (id == NO_RULE)
        return;
    Span left = rules_left(rules, id);
    size_t first = way == ADD_LAST_PAIR ? left.length - 2 : 0,
           last = way == ADD_ANY_PAIR ? MIN(left.length - 2, MOST_ADDED) : first;
    for (size_t start = first; start <= last; start++) {
        g_autoptr(GArray) next = copy_generators(added, NO_LETTER, completion.system);
        unsigned kept = next->len;
        add_factor(search, next, added, (Span){left.letters + start, 2});
        if (way == ADD_FACTORS) {
            add_all_factors(search, next, added, left);
            add_all_factors(search, next, added, rules_right(rules, id));
        }
        if (next->len > kept && next->len < MIN(MOST_ADDED, search->fewest))
            g_ptr_array_add(choices, g_steal_pointer(&next));
    }
}

static void grow(Search *search, Way way) {
    g_autoptr(GPtrArray) choices = g_ptr_array_new_with_free_func((GDestroyNotify)g_array_unref);
    g_ptr_array_add(choices, words_new());
    search->work = 0;
    for (unsigned i = 0; i < choices->len && goes_on(search); i++)
        extend(search, choices->pdata[i], way, choices);
}

// Leaves out each added generator of the best choice that it does better without.
static void prune(Search *search) {
    search->work = 0;
    for (Letter letter = 0; search->best && letter < search->best->len && goes_on(search);) {
        g_autoptr(GArray) fewer = copy_generators(search->best, letter, NULL);
        bool is_best = false;
        g_auto(Completion) completion = try_generators(search, fewer, &is_best);
        letter = is_best ? 0 : letter + 1;
    }
}

static void try_family(Search *search, const GArray *family) {
    g_autoptr(GArray) added = words_new();
    for (unsigned i = 0; i < family->len; i++)
        add_generator(added, words_at(family, i));
    bool is_best = false;
    g_auto(Completion) completion = try_generators(search, added, &is_best);
}

static void build(const Search *search, Quadratic *found) {
    g_autoptr(GArray) blocks = blocks_list(found->completion.system, search->fewest);
    Rules *rules = blocks_rules(found->completion.system, blocks, search->budget);
    if (!rules)
        return;
    found->words = words_new();
    for (unsigned i = 0; i < blocks->len; i++) {
        Word word = {0};
        generators_expand(search->best, words_at(blocks, i), &word);
        g_array_append_val(found->words, word);
    }
    const System *given = search->given;
    found->system =
        system_new(given->name, generators_name(given->alphabet, found->words, NULL), rules);
    found->system->neutral = words_at(blocks, 0).length ? NO_LETTER : 0;
}

Quadratic quadratic_find(const System *given, const GArray *family, CompletionOptions options,
                         const Budget *budget) {
    // Half of the time is kept for the system itself.
    Budget share = budget_share_time(budget, 0.5);
    Search search = {given, &share, .fewest = QUADRATIC_MOST_LETTERS + 1};
    g_autoptr(GArray) none = words_new();
    g_auto(Completion) plain = try_generators(&search, none, &(bool){false});
    search.shortening = plain.system;
    if (family)
        try_family(&search, family);
    for (Way way = 0; way < ADD_WAYS; way++)
        grow(&search, way);
    prune(&search);
    search.budget = budget;
    Quadratic found = {0};
    if (!search.best) {
        options.order = WORD_ORDER_SHORTLEX;
        found.relations = generators_add(given, none);
        found.completion = completion_find(given, options, budget);
        judge(&search, none, options, &found.completion);
    } else {
        search.best_options.wants_derivation = options.wants_derivation;
        found.relations = generators_add(given, search.best);
        found.added_count = search.best->len;
        found.completion = completion_find(found.relations, search.best_options, budget);
    }
    if (search.best && !found.completion.stop)
        build(&search, &found);
    g_clear_pointer(&search.best, g_array_unref);
    if (!found.system)
        found.stop = found.completion.stop  ? found.completion.stop
                     : budget_check(budget) ? budget_check(budget)
                                            : STOP_MEMORY;
    return found;
}

void quadratic_clear(Quadratic *quadratic) {
    g_clear_pointer(&quadratic->system, system_free);
    g_clear_pointer(&quadratic->words, g_array_unref);
    g_clear_pointer(&quadratic->relations, system_free);
    completion_clear(&quadratic->completion);
}
