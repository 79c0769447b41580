#include "tools/bench/plain.h"

#include <string.h>

PlainTable *plain_table_new(const System *system) {
    size_t n = system_letter_count(system);
    if (system->memo || n > PLAIN_MOST_LETTERS)
        return NULL;
    g_autoptr(PlainTable) table = g_new(PlainTable, 1);
    *table = (PlainTable){n, g_new0(PlainRule, n * n)};
    for (RuleId id = 0; id < system->rules->count; id++) {
        Span left = rules_left(system->rules, id), right = rules_right(system->rules, id);
        if (left.length != 2 || right.length != 2)
            return NULL;
        PlainRule *rule = &table->rules[left.letters[0] * n + left.letters[1]];
        if (rule->applies)
            return NULL;
        *rule = (PlainRule){(uint8_t)right.letters[0], (uint8_t)right.letters[1], true};
    }
    return g_steal_pointer(&table);
}

void plain_table_free(PlainTable *table) {
    if (table)
        g_free(table->rules);
    g_free(table);
}

uint64_t plain_leftmost(const PlainTable *table, Word *word, uint64_t max_steps) {
    const PlainRule *rules = table->rules;
    Letter *letters = word->letters;
    size_t n = table->letter_count, p = word->length;
    uint64_t steps = 0;
    for (size_t i = 0; i + 1 < p && steps < max_steps;) {
        PlainRule rule = rules[letters[i] * n + letters[i + 1]];
        if (!rule.applies) {
            i++;
            continue;
        }
        letters[i] = rule.first;
        letters[i + 1] = rule.second;
        steps++;
        if (i > 0)
            i--;
    }
    return steps;
}

uint64_t plain_rightmost(const PlainTable *table, Word *word, uint64_t max_steps) {
    const PlainRule *rules = table->rules;
    Letter *letters = word->letters;
    size_t n = table->letter_count, p = word->length;
    uint64_t steps = 0;
    for (size_t end = p; end >= 2 && steps < max_steps;) {
        PlainRule rule = rules[letters[end - 2] * n + letters[end - 1]];
        if (!rule.applies) {
            end--;
            continue;
        }
        letters[end - 2] = rule.first;
        letters[end - 1] = rule.second;
        steps++;
        if (end < p)
            end++;
    }
    return steps;
}

// The longest of the states that ends `text`. The first state is empty.
static uint32_t longest_suffix(const GArray *states, Span text) {
    uint32_t best = 0;
    for (uint32_t id = 1; id < states->len; id++) {
        Span state = g_array_index(states, Span, id);
        if (state.length > g_array_index(states, Span, best).length &&
            state.length <= text.length &&
            span_equal(state, span_from(text, text.length - state.length)))
            best = id;
    }
    return best;
}

PlainAutomaton plain_automaton_new(const System *system) {
    const Rules *rules = system->rules;
    g_autoptr(GArray) states = g_array_new(FALSE, TRUE, sizeof(Span));
    g_array_set_size(states, 1);
    for (RuleId id = 0; id < rules->count; id++) {
        Span left = rules_left(rules, id);
        for (Span prefix = {left.letters, 1}; prefix.length <= left.length; prefix.length++)
            if (g_array_index(states, Span, longest_suffix(states, prefix)).length < prefix.length)
                g_array_append_val(states, prefix);
    }
    size_t n = system_letter_count(system);
    PlainAutomaton automaton = {rules, n, g_new(uint32_t, states->len * n),
                                g_new(RuleId, states->len)};
    g_auto(Word) text = {0};
    for (size_t state = 0; state < states->len; state++) {
        automaton.matched[state] = NO_RULE;
        for (Letter letter = 0; letter < n; letter++) {
            word_assign(&text, g_array_index(states, Span, state));
            word_push(&text, letter);
            automaton.targets[state * n + letter] = longest_suffix(states, word_span(&text));
        }
    }
    for (RuleId id = (RuleId)rules->count; id-- > 0;)
        automaton.matched[longest_suffix(states, rules_left(rules, id))] = id;
    return automaton;
}

void plain_automaton_clear(PlainAutomaton *automaton) {
    g_free(automaton->targets);
    g_free(automaton->matched);
}

uint64_t plain_automaton_leftmost(const PlainAutomaton *automaton, Word *word) {
    Letter *letters = word->letters; // those before `top` are read, and those from `next` are not
    size_t top = 0, next = 0, p = word->length;
    g_autofree uint32_t *stack = g_new0(uint32_t, p + 1);
    uint64_t steps = 0;
    for (size_t state = 0; next < p;) {
        Letter letter = letters[top++] = letters[next++];
        state = stack[top] = automaton->targets[state * automaton->letter_count + letter];
        RuleId rule = automaton->matched[state];
        if (rule == NO_RULE)
            continue;
        Span right = rules_right(automaton->rules, rule);
        top -= rules_left(automaton->rules, rule).length;
        state = stack[top];
        for (size_t i = right.length; i-- > 0;)
            letters[--next] = right.letters[i];
        steps++;
    }
    word->length = top;
    return steps;
}

// A word's byte is UNSEEN, or its longest length plus one, or INFINITE. It is INFINITE as well
// while the word is on the current path: to meet it then is to close a cycle.
enum {
    UNSEEN = 0,
    INFINITE = UINT8_MAX
};

typedef struct {
    const PlainTable *table;
    size_t p;
    Order order;
    uint8_t *memo;     // by rank
    uint64_t *weights; // of each position in the rank
    Letter *letters;   // the word being visited
    bool *gave_up;
} Search;

static unsigned give_up(const Search *search) {
    *search->gave_up = true;
    return INFINITE;
}

// NOLINTNEXTLINE(misc-no-recursion): the depth is at most PLAIN_MOST_STEPS.
static unsigned visit(const Search *search, uint64_t rank, unsigned depth) {
    if (depth > PLAIN_MOST_STEPS)
        return give_up(search);
    Letter *letters = search->letters;
    unsigned best = 1;
    search->memo[rank] = INFINITE;
    for (size_t k = 0; k + 1 < search->p; k++) {
        size_t i = search->order == ORDER_RIGHTMOST ? search->p - 2 - k : k;
        uint64_t s = letters[i], t = letters[i + 1];
        PlainRule rule = search->table->rules[s * search->table->letter_count + t];
        if (!rule.applies)
            continue;
        uint64_t next = rank + (rule.first - s) * search->weights[i] +
                        (rule.second - t) * search->weights[i + 1];
        unsigned rest = search->memo[next];
        if (rest == UNSEEN) {
            letters[i] = rule.first;
            letters[i + 1] = rule.second;
            rest = visit(search, next, depth + 1);
            letters[i] = (Letter)s;
            letters[i + 1] = (Letter)t;
        }
        if (rest == INFINITE)
            return INFINITE;
        best = MAX(best, rest + 1);
        if (search->order != ORDER_ALL)
            break;
    }
    if (best > PLAIN_MOST_STEPS + 1)
        return give_up(search);
    search->memo[rank] = (uint8_t)best;
    return best;
}

static void next_word(const Search *search) {
    for (size_t i = search->p; i-- > 0 && ++search->letters[i] == search->table->letter_count;)
        search->letters[i] = 0;
}

PlainWorst plain_search(const PlainTable *table, size_t p, Order order) {
    g_autofree uint64_t *weights = g_new(uint64_t, p);
    uint64_t word_count = 1;
    for (size_t i = p; i-- > 0; word_count *= table->letter_count)
        weights[i] = word_count;
    g_autofree uint8_t *memo = g_new0(uint8_t, word_count);
    g_autofree Letter *letters = g_new0(Letter, p);
    Search search = {table, p, order, memo, weights, letters, &(bool){false}};
    unsigned best = 1;
    uint64_t attaining = 0;
    for (uint64_t rank = 0; rank < word_count; rank++, next_word(&search)) {
        unsigned value = memo[rank] == UNSEEN ? visit(&search, rank, 0) : memo[rank];
        if (value > best) {
            best = value;
            attaining = 0;
        }
        attaining += value == best;
    }
    if (*search.gave_up)
        return (PlainWorst){.steps = UINT_MAX};
    return (PlainWorst){best == INFINITE, best == INFINITE ? 0 : best - 1, attaining};
}

enum {
    MOST_CELLS = 16,
    OPEN = -1
};

typedef struct {
    int n;
    size_t words;
    unsigned stride, branches;
    int image[MOST_CELLS];
    uint8_t *longest; // plus one; 0 until known
    PlainCensus result;
} Census;

// Pairs and triples are numbers in base 4, whatever the letters. Returns the triple after the
// positions given, or OPEN.
static int apply(const Census *census, int triple, const char *positions) {
    for (; *positions; positions++) {
        int shift = *positions == '1' ? 2 : 0, pair = triple >> shift & 15;
        if (census->image[pair] == OPEN)
            return OPEN;
        triple ^= (pair ^ census->image[pair]) << shift;
    }
    return triple;
}

static bool has_letters(const Census *census, int word) {
    return (word & 3) < census->n && (word >> 2 & 3) < census->n && word >> 4 < census->n;
}

static bool differ(int a, int b) {
    return a != OPEN && b != OPEN && a != b;
}

static bool is_consistent(const Census *census) {
    for (int triple = 0; triple < 64; triple++) {
        int normal = has_letters(census, triple) ? apply(census, triple, "212") : OPEN;
        if (normal != OPEN && (differ(normal, apply(census, normal, "1")) ||
                               differ(normal, apply(census, triple, "1212"))))
            return false;
    }
    return true;
}

// NOLINTBEGIN(misc-no-recursion): as deep as a sequence is long, and as there are cells

static unsigned longest_from(Census *census, size_t word) {
    if (!census->longest[word]) {
        unsigned most = 0;
        for (unsigned shift = 0; census->words >> shift >= 16; shift += 2) {
            size_t pair = word >> shift & 15, image = (size_t)census->image[pair];
            unsigned steps =
                image == pair ? 0 : 1 + longest_from(census, word ^ (pair ^ image) << shift);
            most = MAX(most, steps);
        }
        census->longest[word] = (uint8_t)(most + 1);
    }
    return census->longest[word] - 1U;
}

static void fill(Census *census, int cell) {
    if (cell == 5 && census->branches++ % census->stride)
        return;
    if (cell == MOST_CELLS) {
        census->result.tables++;
        memset(census->longest, 0, census->words);
        for (size_t word = 0; word < census->words; word++) {
            unsigned steps = longest_from(census, word);
            census->result.most_steps = MAX(census->result.most_steps, steps);
        }
        return;
    }
    if (census->image[cell] != OPEN) {
        fill(census, cell + 1);
        return;
    }
    // A value must be a normal pair, and is made one if it is still open.
    for (int value = 0; value < MOST_CELLS; value++) {
        int before = census->image[value];
        if (!has_letters(census, value) || differ(before, value))
            continue;
        census->image[cell] = census->image[value] = value;
        if (is_consistent(census))
            fill(census, cell + 1);
        census->image[value] = before;
        census->image[cell] = OPEN;
    }
}

// NOLINTEND(misc-no-recursion)

PlainCensus plain_census(unsigned letters, size_t p, unsigned stride) {
    Census census = {.n = (int)letters, .words = 1, .stride = stride};
    for (size_t i = 0; i < p; i++)
        census.words *= 4;
    for (int cell = 0; cell < MOST_CELLS; cell++)
        census.image[cell] = has_letters(&census, cell) ? OPEN : cell;
    g_autofree uint8_t *longest = g_malloc(census.words);
    census.longest = longest;
    fill(&census, 0);
    return census.result;
}
