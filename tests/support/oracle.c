#include "tests/support/oracle.h"

#include "tests/support/systems.h"
#include "tests/support/testing.h"

#include <string.h>

enum {
    MOST_WORDS = 5000,
    MOST_GROWTH = 16
};

static bool applies(const System *system, const char *text, RuleId rule) {
    Span left = rules_left(system->rules, rule);
    for (size_t i = 0; i < left.length; i++)
        if ((unsigned char)text[i] != 'a' + left.letters[i])
            return false;
    return true;
}

GArray *oracle_steps(const System *system, const char *word, Order order) {
    GArray *steps = g_array_new(FALSE, FALSE, sizeof(Step));
    uint32_t length = (uint32_t)strlen(word);
    for (uint32_t i = 0; i < length; i++) {
        for (Step step = {order == ORDER_RIGHTMOST ? length - 1 - i : i, 0};
             step.rule < system->rules->count; step.rule++) {
            if (!applies(system, word + step.position, step.rule))
                continue;
            g_array_append_val(steps, step);
            if (order != ORDER_ALL)
                return steps;
        }
    }
    return steps;
}

void oracle_apply(const System *system, GString *word, Step step) {
    assert_true(step.position < word->len && step.rule < system->rules->count);
    assert_true(applies(system, word->str + step.position, step.rule));
    g_autofree char *right = text_of(rules_right(system->rules, step.rule));
    g_string_erase(word, step.position, (gssize)rules_left(system->rules, step.rule).length);
    g_string_insert(word, step.position, right);
}

bool oracle_apply_at(const System *system, GString *word, size_t position) {
    for (RuleId rule = 0; position < word->len && rule < system->rules->count; rule++) {
        if (applies(system, word->str + position, rule)) {
            oracle_apply(system, word, (Step){(uint32_t)position, rule});
            return true;
        }
    }
    return false;
}

bool oracle_is_normal(const System *system, const char *word) {
    g_autoptr(GArray) steps = oracle_steps(system, word, ORDER_LEFTMOST);
    return !steps->len;
}

char *oracle_replay(const System *system, const Witness *witness, Order order) {
    g_autofree char *entered = text_of(word_span(&witness->start));
    GString *word = g_string_new(entered);
    for (size_t i = 0; i < witness_length(witness); i++) {
        Step step = witness_step(witness, i);
        if (i == witness->entry) {
            g_free(entered);
            entered = g_strdup(word->str);
        }
        if (order != ORDER_ALL) {
            g_autoptr(GArray) allowed = oracle_steps(system, word->str, order);
            assert_int_equal(allowed->len, 1);
            assert_memory_equal(allowed->data, &step, sizeof step);
        }
        oracle_apply(system, word, step);
    }
    if (witness->kind != WITNESS_FINITE) {
        assert_true(witness->entry < witness_length(witness));
        assert_non_null(strstr(word->str, entered));
        assert_int_equal(word->len == strlen(entered), witness->kind == WITNESS_CYCLE);
    }
    return g_string_free(word, FALSE);
}

char *oracle_alternate(const System *system, const char *triple, unsigned first, unsigned count) {
    GString *word = g_string_new(triple);
    for (unsigned i = 0; i < count; i++)
        oracle_apply_at(system, word, (first + i) % 2);
    return g_string_free(word, FALSE);
}

ClassIdentity oracle_identity(const System *system) {
    g_autoptr(GPtrArray) triples = oracle_all_words(system, 3);
    bool holds[2] = {true, true};
    for (unsigned i = 0; i < triples->len && (holds[0] || holds[1]); i++) {
        g_autofree char *f1212 = oracle_alternate(system, triples->pdata[i], 0, 4);
        g_autofree char *f2121 = oracle_alternate(system, triples->pdata[i], 1, 4);
        for (unsigned first = 0; first < 2; first++) {
            g_autofree char *shorter = oracle_alternate(system, triples->pdata[i], first, 3);
            holds[first] &= !strcmp(shorter, f1212) && !strcmp(shorter, f2121);
        }
    }
    return (holds[1] ? CLASS_4_3 : CLASS_OTHER) | (holds[0] ? CLASS_3_4 : CLASS_OTHER);
}

GPtrArray *oracle_all_words(const System *system, size_t length) {
    GPtrArray *words = g_ptr_array_new_with_free_func(g_free);
    g_autofree char *word = g_strnfill(length, 'a');
    for (;;) {
        g_ptr_array_add(words, g_strdup(word));
        size_t i = length;
        for (; i && (unsigned char)word[i - 1] == 'a' + system_letter_count(system) - 1; i--)
            word[i - 1] = 'a';
        if (!i)
            return words;
        word[i - 1]++;
    }
}

// A word is settled once all its targets are. Those that never settle reach a cycle.
static void settle(OracleGraph *graph) {
    graph->longest = g_new(uint32_t, graph->words->len);
    for (unsigned node = 0; node < graph->words->len; node++)
        graph->longest[node] = ORACLE_ENDLESS;
    for (bool changed = true; changed;) {
        changed = false;
        for (unsigned node = graph->words->len; node-- > 0;) {
            const GArray *targets = oracle_targets(graph, node);
            uint64_t most = 0;
            for (unsigned i = 0; i < targets->len; i++)
                most = MAX(most, graph->longest[g_array_index(targets, uint32_t, i)] + (uint64_t)1);
            if (most < graph->longest[node]) {
                graph->longest[node] = (uint32_t)most;
                changed = true;
            }
        }
    }
}

// Takes over `words`.
static OracleGraph *explore(const System *system, GPtrArray *words, Order order) {
    g_autoptr(OracleGraph) graph = g_new0(OracleGraph, 1);
    graph->words = words;
    graph->edges = g_ptr_array_new_with_free_func((GDestroyNotify)g_array_unref);
    g_autoptr(GHashTable) numbers = g_hash_table_new(g_str_hash, g_str_equal);
    for (unsigned node = 0; node < words->len; node++)
        g_hash_table_insert(numbers, words->pdata[node], GUINT_TO_POINTER(node));
    g_autoptr(GString) next = g_string_new(NULL);
    for (unsigned node = 0; node < words->len; node++) {
        if (words->len > MOST_WORDS || next->len > strlen(words->pdata[0]) + MOST_GROWTH)
            return NULL;
        g_autoptr(GArray) steps = oracle_steps(system, words->pdata[node], order);
        GArray *targets = g_array_new(FALSE, FALSE, sizeof(uint32_t));
        g_ptr_array_add(graph->edges, targets);
        for (unsigned i = 0; i < steps->len; i++) {
            g_string_assign(next, words->pdata[node]);
            oracle_apply(system, next, g_array_index(steps, Step, i));
            if (!g_hash_table_contains(numbers, next->str)) {
                char *copy = g_strdup(next->str);
                g_hash_table_insert(numbers, copy, GUINT_TO_POINTER(words->len));
                g_ptr_array_add(words, copy);
            }
            uint32_t target = GPOINTER_TO_UINT(g_hash_table_lookup(numbers, next->str));
            g_array_append_val(targets, target);
        }
        graph->edge_count += steps->len;
    }
    settle(graph);
    return g_steal_pointer(&graph);
}

OracleGraph *oracle_graph_from(const System *system, const char *word, Order order) {
    GPtrArray *words = g_ptr_array_new_with_free_func(g_free);
    g_ptr_array_add(words, g_strdup(word));
    return explore(system, words, order);
}

OracleGraph *oracle_graph_of_length(const System *system, size_t length, Order order) {
    return explore(system, oracle_all_words(system, length), order);
}

void oracle_graph_free(OracleGraph *graph) {
    g_ptr_array_unref(graph->words);
    g_ptr_array_unref(graph->edges);
    g_free(graph->longest);
    g_free(graph);
}

bool oracle_reaches(const OracleGraph *graph, uint32_t from, uint32_t to) {
    g_autofree bool *seen = g_new0(bool, graph->words->len);
    g_autoptr(GArray) queue = g_array_new(FALSE, FALSE, sizeof(uint32_t));
    g_array_append_val(queue, from);
    for (unsigned done = 0; done < queue->len; done++) {
        const GArray *targets = oracle_targets(graph, g_array_index(queue, uint32_t, done));
        for (unsigned i = 0; i < targets->len; i++) {
            uint32_t target = g_array_index(targets, uint32_t, i);
            if (!seen[target])
                g_array_append_val(queue, target);
            seen[target] = true;
        }
    }
    return seen[to];
}

size_t oracle_normal_form_count(const System *system, const char *word) {
    g_autoptr(OracleGraph) graph = oracle_graph_from(system, word, ORDER_ALL);
    assert_non_null(graph);
    size_t count = 0;
    for (unsigned node = 0; node < graph->words->len; node++)
        count += !oracle_targets(graph, node)->len;
    return count;
}
