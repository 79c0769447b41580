#include "engine/class/critical_pairs.h"

#include "engine/base/truth.h"
#include "engine/graph/graph.h"

enum {
    JOIN_STEPS = 1000,
    JOIN_WORDS = 20000,
    JOIN_GROWTH = 100,
    REDUCTION_GROWTH = 10000
};

typedef struct {
    const System *system;
    const Budget *budget;
    GArray *sorted; // the rules, by left side
    CriticalPairs pairs;
    CriticalPair pair;
    Word forms[2];
} Finder;

static void clear_pair(void *item) {
    CriticalPair *pair = item;
    word_clear(&pair->word);
    word_clear(&pair->results[0]);
    word_clear(&pair->results[1]);
}

static Truth graphs_meet(const Finder *finder) {
    const Word *results = finder->pair.results;
    GraphOptions options = {.max_words = JOIN_WORDS,
                            .past_loops = true,
                            .max_length = MAX(results[0].length, results[1].length) + JOIN_GROWTH};
    g_autoptr(Graph) first =
        graph_from_word(finder->system, word_span(&results[0]), options, finder->budget);
    g_autoptr(Graph) second =
        graph_from_word(finder->system, word_span(&results[1]), options, finder->budget);
    if (graph_meets(first, second))
        return TRUTH_YES;
    return first->stop || second->stop ? TRUTH_UNKNOWN : TRUTH_NO;
}

// The left side of `second` starts at `position` of that of `first`.
static void examine(Finder *finder, RuleId first, size_t position, RuleId second) {
    const System *system = finder->system;
    CriticalPair *pair = &finder->pair;
    Span left = rules_left(system->rules, first);
    word_assign(&pair->word, left);
    word_append(&pair->word, span_from(rules_left(system->rules, second), left.length - position));
    pair->steps[0] = (Step){0, first};
    pair->steps[1] = (Step){(uint32_t)position, second};
    bool normal = true;
    for (size_t i = 0; i < 2; i++) {
        word_assign(&pair->results[i], word_span(&pair->word));
        system_apply(system, &pair->results[i], pair->steps[i]);
        word_assign(&finder->forms[i], word_span(&pair->results[i]));
        normal &= word_reduce(system, &finder->forms[i], JOIN_STEPS,
                              pair->results[i].length + REDUCTION_GROWTH);
    }
    finder->pairs.examined++;
    finder->pairs.stop = budget_check(finder->budget);
    if (span_equal(word_span(&finder->forms[0]), word_span(&finder->forms[1])))
        return;
    Defect *defect = &finder->pairs.two_forms;
    if (normal && !defect->found) {
        *defect = (Defect){.found = true, .form_count = 2};
        word_assign(&defect->word, word_span(&pair->word));
        for (size_t i = 0; i < 2; i++)
            word_assign(&defect->forms[i], word_span(&finder->forms[i]));
    }
    Truth joins = graphs_meet(finder);
    finder->pairs.stop = budget_check(finder->budget);
    if (joins == TRUTH_YES)
        return;
    pair->apart = joins == TRUTH_NO;
    g_array_append_val(finder->pairs.unjoined, *pair);
    *pair = (CriticalPair){0};
}

static bool goes_on(const Finder *finder) {
    return !finder->pairs.stop && finder->pairs.unjoined->len < MOST_UNJOINED;
}

// Left sides that start with `suffix` and stick out of it stand together in the sorted list.
static void examine_overlaps(Finder *finder, RuleId rule, size_t position, Span suffix) {
    const Rules *rules = finder->system->rules;
    const RuleId *sorted = &g_array_index(finder->sorted, RuleId, 0);
    size_t low = 0;
    for (size_t high = rules->count; low < high;) {
        size_t middle = low + (high - low) / 2;
        if (span_compare(rules_left(rules, sorted[middle]), suffix) <= 0)
            low = middle + 1;
        else
            high = middle;
    }
    for (; low < rules->count && goes_on(finder); low++) {
        Span left = rules_left(rules, sorted[low]);
        if (!span_equal((Span){left.letters, MIN(left.length, suffix.length)}, suffix))
            break;
        examine(finder, rule, position, sorted[low]);
    }
}

static CriticalPairs find_pairs(const System *system, const Budget *budget) {
    const Rules *rules = system->rules;
    g_autoptr(GArray) sorted = rules_by_left_side(rules);
    g_autofree RuleId *matches = system_match_buffer(system);
    Finder finder = {.system = system,
                     .budget = budget,
                     .sorted = sorted,
                     .pairs.unjoined = g_array_new(FALSE, FALSE, sizeof(CriticalPair))};
    g_array_set_clear_func(finder.pairs.unjoined, clear_pair);
    for (RuleId rule = 0; rule < rules->count; rule++) {
        Span left = rules_left(rules, rule);
        for (size_t position = 0; position < left.length && goes_on(&finder); position++) {
            Span suffix = span_from(left, position);
            finder.pairs.stop = budget_check(budget);
            size_t inside = system_rules_at(system, suffix, matches);
            for (size_t i = 0; i < inside && goes_on(&finder); i++)
                if (position || matches[i] > rule ||
                    rules_left(rules, matches[i]).length < left.length)
                    examine(&finder, rule, position, matches[i]);
            if (position)
                examine_overlaps(&finder, rule, position, suffix);
        }
    }
    clear_pair(&finder.pair);
    word_clear(&finder.forms[0]);
    word_clear(&finder.forms[1]);
    return finder.pairs;
}

static bool *find_repeats(const System *system) {
    size_t count = system->rules->count;
    bool *repeats = g_new0(bool, count + 1);
    g_autofree bool *visited = g_new0(bool, count + 1);
    for (RuleId first = 0; first < count; first++) {
        if (visited[first] || system->next_alike[first] == NO_RULE)
            continue;
        g_autoptr(GHashTable) rights =
            g_hash_table_new_full(g_bytes_hash, g_bytes_equal, (GDestroyNotify)g_bytes_unref, NULL);
        for (RuleId id = first; id != NO_RULE; id = system->next_alike[id]) {
            Span right = rules_right(system->rules, id);
            visited[id] = true;
            repeats[id] = !g_hash_table_add(
                rights, g_bytes_new_static(right.letters, right.length * sizeof(Letter)));
        }
    }
    return repeats;
}

// A rule that is repeated adds no pair, but would multiply the work.
CriticalPairs critical_pairs_find(const System *system, const Budget *budget) {
    if (system->most_matches == 1)
        return find_pairs(system, budget);
    g_autofree bool *repeats = find_repeats(system);
    g_autofree RuleId *original = g_new(RuleId, system->rules->count + 1);
    Rules *rules = rules_new();
    for (RuleId id = 0; id < system->rules->count; id++)
        if (!repeats[id])
            original[rules_add(rules, rules_left(system->rules, id),
                               rules_right(system->rules, id))] = id;
    g_autoptr(System) distinct =
        system_new(system->name, alphabet_copy(system->alphabet, NO_LETTER), rules);
    CriticalPairs pairs = find_pairs(distinct, budget);
    for (unsigned i = 0; i < pairs.unjoined->len; i++) {
        Step *steps = g_array_index(pairs.unjoined, CriticalPair, i).steps;
        steps[0].rule = original[steps[0].rule];
        steps[1].rule = original[steps[1].rule];
    }
    return pairs;
}

void critical_pairs_clear(CriticalPairs *pairs) {
    g_clear_pointer(&pairs->unjoined, g_array_unref);
    defect_clear(&pairs->two_forms);
}
