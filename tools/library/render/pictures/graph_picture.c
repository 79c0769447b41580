#include "tools/library/render/pictures/graph_picture.h"

#include "tools/library/answer/prose.h"
#include "tools/library/render/pictures/child_process.h"
#include "tools/library/render/pictures/graph_dot.h"

#include <string.h>

// How far the graph around a cycle is followed, past the words that are one step from it.
enum {
    SURROUNDING_WORDS = 10000
};

bool graph_picture_check(const char *format, GError **error) {
    return !list_holds("svg png pdf", format) || child_process_check("dot", "graphviz", error);
}

static bool render(FILE *out, const char *format, const char *dot, GError **error) {
    if (!strcmp(format, "dot")) {
        fputs(dot, out);
        return true;
    }
    g_autofree char *type = g_strconcat("-T", format, NULL);
    const char *const argv[] = {"dot", type, strcmp(format, "png") ? NULL : "-Gdpi=144", NULL};
    return child_process_run(argv, dot, out, error);
}

static void append_size(GString *caption, const Graph *graph) {
    g_string_append_printf(caption, "%s%zu word%s and %zu edge%s.", graph->stop ? "at least " : "",
                           graph_size(graph), plural(graph_size(graph)), graph->edge_count,
                           plural(graph->edge_count));
}

bool graph_picture_write(FILE *out, const char *format, const Exploration *exploration,
                         GError **error) {
    const Graph *graph = exploration->graph;
    g_autoptr(GString) caption = g_string_new("Every order from the start word: ");
    append_size(caption, graph);
    if (exploration->normal_forms->len > 1)
        g_string_append_printf(caption, "\nIt has %s%u normal forms.",
                               graph->stop ? "at least " : "", exploration->normal_forms->len);
    if (graph->stop)
        g_string_append_printf(caption, "\nPartial: %s.",
                               graph->loop ? "the graph is infinite" : prose_stop(graph->stop));
    GraphScene scene = {graph, &exploration->components, exploration->longest,
                        exploration->shortest, exploration->normal_forms};
    g_autofree char *dot = graph_dot(&scene, caption->str);
    return render(out, format, dot, error);
}

// Every word of the cycle is a start word, so that all its steps are edges however soon the search
// stops. That search is small, and is made even when the user's time has run out.
static Graph *graph_around(const System *system, const Witness *cycle) {
    g_autoptr(GArray) words = words_new();
    g_array_set_size(words, cycle->steps->len);
    GraphOptions options = {.max_words = SURROUNDING_WORDS};
    g_auto(Word) word = {0};
    word_assign(&word, word_span(&cycle->start));
    for (unsigned i = 0; i < words->len; i++) {
        word_assign(&g_array_index(words, Word, i), word_span(&word));
        options.start_length = MAX(options.start_length, word.length);
        options.max_words += 1 + word.length * system->most_matches;
        system_apply(system, &word, witness_step(cycle, i));
    }
    Budget budget = budget_default();
    Graph *graph = graph_new(system, options, &budget);
    for (unsigned i = 0; i < words->len; i++)
        graph_add_start(graph, word_span(&g_array_index(words, Word, i)));
    graph_expand(graph);
    return graph;
}

bool graph_picture_write_cycle(FILE *out, const char *format, const System *system,
                               const Witness *cycle, const char *finding, GError **error) {
    g_autofree char *dot = NULL;
    if (cycle) {
        g_autoptr(Graph) graph = graph_around(system, cycle);
        g_auto(Components) components = components_find(graph);
        g_autoptr(GString) caption = g_string_new(finding);
        g_string_append(caption, "\nThe cycle leads to ");
        append_size(caption, graph);
        dot = graph_dot(&(GraphScene){.graph = graph, .components = &components, .longest = cycle},
                        caption->str);
    } else {
        dot = graph_dot_notice(system, finding);
    }
    return render(out, format, dot, error);
}
