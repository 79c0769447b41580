#include "engine/core/system.h"

#include "engine/base/error.h"
#include "engine/base/limits.h"

#include <math.h>
#include <pthread.h>
#include <stdatomic.h>
#include <stdlib.h>

// Listing so few letters' pairs costs less than starting the process.
enum {
    LISTED_AT_ONCE = 64
};

// Linking more states than this takes seconds, and saves little while left sides are short.
enum {
    MOST_STATES_OF_SHORT_SIDES = 1 << 20,
    LONGEST_SHORT_SIDE = 64
};

struct BackwardAutomaton {
    pthread_mutex_t making;
    _Atomic(IndexAutomaton *) made;
};

// For the first rule of each left side, how many rules have that side; 0 for the others.
static uint32_t *count_alike(const System *system) {
    uint32_t *counts = g_new0(uint32_t, system->rules->count + 1);
    for (size_t id = system->rules->count; id-- > 0;) {
        RuleId next = system->next_alike[id];
        counts[id] = 1;
        if (next != NO_RULE) {
            counts[id] += counts[next];
            counts[next] = 0;
        }
    }
    return counts;
}

static size_t find_most_matches(const System *system) {
    const Rules *rules = system->rules;
    bool nested = system->automaton && system->automaton->nested;
    g_autofree RuleId *firsts = g_new(RuleId, MIN(system->shape.longest_left, rules->count) + 1);
    g_autofree uint32_t *alike = count_alike(system);
    size_t most = 1;
    for (RuleId id = 0; id < rules->count; id++) {
        if (!alike[id])
            continue;
        firsts[0] = id;
        size_t sides = nested ? index_automaton_prefixes(system->automaton, rules,
                                                         rules_left(rules, id), firsts)
                              : 1;
        size_t matches = 0;
        for (size_t i = 0; i < sides; i++)
            matches += alike[firsts[i]];
        most = MAX(most, matches);
    }
    return most;
}

static void add_automaton(System *system) {
    system->automaton = index_automaton_new(system->rules, false, system->next_alike);
    if (system->automaton->state_count > MOST_STATES_OF_SHORT_SIDES &&
        system->shape.longest_left <= LONGEST_SHORT_SIDE)
        return;
    index_automaton_link(system->automaton, system->rules);
    system->backward = g_new0(struct BackwardAutomaton, 1);
    pthread_mutex_init(&system->backward->making, NULL);
}

static void compile(System *system) {
    size_t letter_count = system_letter_count(system);
    system->shape = rules_shape(system->rules);
    system->next_alike = g_new(RuleId, system->rules->count + 1);
    if (system->shape.lefts_are_pairs && letter_count <= LIMIT_TABLE_LETTERS)
        system->table = pair_table_new(system->rules, letter_count, system->next_alike);
    else
        add_automaton(system);
    system->most_matches = find_most_matches(system);
}

static System *allocate(const char *name, Alphabet *alphabet, Rules *rules) {
    System *system = g_new(System, 1);
    *system = (System){.name = g_strdup(name),
                       .alphabet = alphabet,
                       .rules = rules,
                       .neutral = NO_LETTER,
                       .most_matches = 1};
    return system;
}

System *system_new(const char *name, Alphabet *alphabet, Rules *rules) {
    System *system = allocate(name, alphabet, rules);
    compile(system);
    return system;
}

static void list_rules(System *system) {
    Rules *rules = rules_new();
    pair_memo_list(system->memo, rules);
    pair_memo_free(g_steal_pointer(&system->memo));
    rules_free(system->rules);
    system->rules = rules;
    compile(system);
}

System *system_of_function(const char *name, PairFunction *function, bool without_neutral) {
    System *system = allocate(name, alphabet_of_function(function, without_neutral), rules_new());
    system->memo = pair_memo_new(system->alphabet, system->rules);
    system->shape = (Shape){.longest_left = 2,
                            .longest_right = 2,
                            .lefts_are_pairs = true,
                            .shortens = without_neutral};
    if (function->has_neutral)
        system->neutral = alphabet_find(system->alphabet, "1", 1);
    if (function->letter_count <= LISTED_AT_ONCE)
        list_rules(system);
    return system;
}

const IndexAutomaton *system_backward_automaton(const System *system) {
    struct BackwardAutomaton *backward = system->backward;
    if (!atomic_load(&backward->made)) {
        pthread_mutex_lock(&backward->making);
        if (!atomic_load(&backward->made)) {
            IndexAutomaton *automaton = index_automaton_new(system->rules, true, NULL);
            index_automaton_link(automaton, system->rules);
            atomic_store(&backward->made, automaton);
        }
        pthread_mutex_unlock(&backward->making);
    }
    return atomic_load(&backward->made);
}

static void backward_free(struct BackwardAutomaton *backward) {
    if (!backward)
        return;
    index_automaton_free(atomic_load(&backward->made));
    pthread_mutex_destroy(&backward->making);
    g_free(backward);
}

void system_free(System *system) {
    while (system) {
        System *unerased = system->unerased;
        pair_table_free(system->table);
        index_automaton_free(system->automaton);
        backward_free(system->backward);
        pair_memo_free(system->memo);
        rules_free(system->rules);
        alphabet_free(system->alphabet);
        g_free(system->next_alike);
        g_free(system->name);
        g_free(system->read_as);
        g_free(system);
        system = unerased;
    }
}

static bool fail_too_many_letters(const System *system, GError **error) {
    double count = alphabet_function(system->alphabet)->letter_count;
    g_autofree char *how_many = isinf(count)
                                    ? g_strdup("too many")
                                    : g_strdup_printf(count < 1e15 ? "%.0f" : "about %.1e", count);
    return fail(error, ERROR_LIMIT,
                "%s: this needs the whole table, and there are %s letters where a table holds %d; "
                "run, normalize and equal work without one",
                system->name, how_many, LIMIT_TABLE_LETTERS);
}

bool system_can_list(const System *system, size_t memory, GError **error) {
    if (!system->memo)
        return true;
    if (alphabet_is_open(system->alphabet))
        return fail_too_many_letters(system, error);
    const size_t bytes_a_pair = 48;
    size_t needed = system_letter_count(system) * system_letter_count(system) * bytes_a_pair;
    return memory_holds(memory, needed, system->name, "the table", error);
}

bool system_list(System *system, size_t memory, GError **error) {
    if (!system->memo)
        return true;
    if (!system_can_list(system, memory, error))
        return false;
    list_rules(system);
    return true;
}

RuleId *system_match_buffer(const System *system) {
    return g_new(RuleId, system->most_matches);
}

static int by_number(const void *a, const void *b) {
    RuleId first = *(const RuleId *)a, second = *(const RuleId *)b;
    return (first > second) - (first < second);
}

size_t system_rules_of_sides(const System *system, RuleId *found, size_t count) {
    if (system->most_matches == 1)
        return count;
    size_t sides = count;
    for (size_t i = 0; i < sides; i++)
        for (RuleId id = system->next_alike[found[i]]; id != NO_RULE; id = system->next_alike[id])
            found[count++] = id;
    if (sides > 1)
        qsort(found, count, sizeof *found, by_number);
    return count;
}

// Writes the first rule of each left side that starts `text`; returns how many.
static size_t find_sides(const System *system, Span text, RuleId *found) {
    if (system->automaton)
        return index_automaton_prefixes(system->automaton, system->rules, text, found);
    if (text.length < 2)
        return 0;
    Letter s = text.letters[0], t = text.letters[1];
    *found = system->memo ? pair_memo_rule(system->memo, s, t)
                          : system->table->first_rule[pair_index(system->table, s, t)];
    return *found != NO_RULE;
}

size_t system_rules_at_general(const System *system, Span text, RuleId *found) {
    return system_rules_of_sides(system, found, find_sides(system, text, found));
}

RuleId system_first_rule_at(const System *system, Span text) {
    RuleId sides[LONGEST_SHORT_SIDE], first = NO_RULE;
    for (size_t i = find_sides(system, text, sides); i-- > 0;)
        first = MIN(first, sides[i]);
    return first;
}

void system_apply(const System *system, Word *word, Step step) {
    word_splice(word, step.position, rules_left(system->rules, step.rule).length,
                rules_right(system->rules, step.rule));
}

char *system_spell_rule(const System *system, RuleId rule) {
    g_autofree char *left = alphabet_spell(system->alphabet, rules_left(system->rules, rule));
    g_autofree char *right = alphabet_spell(system->alphabet, rules_right(system->rules, rule));
    return g_strdup_printf("%s -> %s", left, right);
}

Subsystem subsystem_keeping_length(const System *whole, bool reversed) {
    Rules *rules = rules_new();
    RuleId *original = g_new(RuleId, whole->rules->count);
    for (RuleId id = 0; id < whole->rules->count; id++) {
        Span left = rules_left(whole->rules, id), right = rules_right(whole->rules, id);
        if (left.length == right.length)
            original[rules_add(rules, reversed ? right : left, reversed ? left : right)] = id;
    }
    return (Subsystem){system_new(whole->name, alphabet_copy(whole->alphabet, NO_LETTER), rules),
                       original};
}

void subsystem_clear(Subsystem *subsystem) {
    g_clear_pointer(&subsystem->system, system_free);
    g_clear_pointer(&subsystem->original, g_free);
}
