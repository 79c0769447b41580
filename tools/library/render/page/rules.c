#include "tools/library/render/page/rules.h"

#include "tools/library/answer/value.h"

enum {
    SCANNED_LETTERS = 2000000
};

// The id keeps the order of the list, by which strategies break ties.
static bool add_rule(json_t *list, Excerpt *excerpt, const Rules *rules, RuleId id) {
    json_t *left = excerpt_word(excerpt, rules_left(rules, id));
    json_t *right = excerpt_word(excerpt, rules_right(rules, id));
    return !json_array_append_new(list, json_pack("[I o o]", (json_int_t)id, left, right));
}

static bool add_all_rules(json_t *list, Excerpt *excerpt, const Rules *rules) {
    excerpt_begin_part(excerpt);
    for (RuleId id = 0; id < rules->count; id++) {
        if (!add_rule(list, excerpt, rules, id)) {
            json_array_clear(list);
            return false;
        }
    }
    return true;
}

typedef struct {
    const System *system;
    Excerpt *excerpt;
    json_t *rules, *windows;
    GHashTable *rules_met, *windows_met;
    RuleId *matches;
} Scan;

// A window goes in after its rules, so that running out of room never makes it look normal.
static bool add_window(Scan *scan, Span window) {
    if (!g_hash_table_add(scan->windows_met,
                          g_bytes_new(window.letters, window.length * sizeof(Letter))))
        return true;
    size_t count = system_rules_at(scan->system, window, scan->matches);
    for (size_t i = 0; i < count; i++)
        if (g_hash_table_add(scan->rules_met, GUINT_TO_POINTER(scan->matches[i])) &&
            !add_rule(scan->rules, scan->excerpt, scan->system->rules, scan->matches[i]))
            return false;
    return !json_array_append_new(scan->windows, excerpt_word(scan->excerpt, window));
}

static void add_windows(Scan *scan, const Graph *graph) {
    size_t width = scan->system->shape.longest_left, scanned = 0;
    g_auto(Word) word = {0};
    excerpt_begin_part(scan->excerpt);
    for (Node node = 0; node < graph_size(graph); node++) {
        word_set_get(graph->words, node, &word);
        for (size_t i = 0; i < word.length; i++) {
            Span window = {word.letters + i, MIN(width, word.length - i)};
            scanned += window.length;
            if (scanned > SCANNED_LETTERS || !add_window(scan, window))
                return;
        }
    }
}

static void release_bytes(void *bytes) {
    g_bytes_unref(bytes);
}

void page_add_rules(json_t *data, Excerpt *excerpt, const Graph *graph) {
    const System *system = graph->system;
    json_t *rules = json_array();
    json_set(data, "rules", rules);
    json_set(data, "width", json_of_count(system->shape.longest_left));
    if (!system->memo && add_all_rules(rules, excerpt, system->rules)) {
        json_set(data, "windows", json_null());
        return;
    }
    g_autoptr(GHashTable) rules_met = g_hash_table_new(NULL, NULL);
    g_autoptr(GHashTable) windows_met =
        g_hash_table_new_full(g_bytes_hash, g_bytes_equal, release_bytes, NULL);
    g_autofree RuleId *matches = system_match_buffer(system);
    Scan scan = {system, excerpt, rules, json_array(), rules_met, windows_met, matches};
    add_windows(&scan, graph);
    json_set(data, "windows", scan.windows);
}
