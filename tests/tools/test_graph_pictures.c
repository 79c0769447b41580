// Pictures of graphs. Most tests read the DOT; those that need Graphviz are skipped without it.
#include "tests/tools/program_test.h"

static char *dot_of(int status, const char *arguments) {
    g_auto(Reply) reply = shell("qrw %s -o g.dot; s=$?; cat g.dot; exit $s", arguments);
    assert_int_equal(reply.status, status);
    return g_steal_pointer(&reply.out);
}

static size_t count_matches(const char *text, const char *pattern) {
    g_autoptr(GRegex) regex = g_regex_new(pattern, 0, 0, NULL);
    g_autoptr(GMatchInfo) match = NULL;
    size_t count = 0;
    for (g_regex_match(regex, text, 0, &match); g_match_info_matches(match); count++)
        g_match_info_next(match, NULL);
    return count;
}

static void assert_has(const char *text, const char *part) {
    if (!strstr(text, part))
        fail_msg("no '%s' in:\n%s", part, text);
}

#define WORD "\n  w\\d+ \\["
#define ARROW "\n  w\\d+ -> w\\d+ \\["

static void the_cycle_is_drawn_whole(void **state) {
    (void)state;
    const char *commands[] = {"explore cycle44 abcd", "cycles cycle44"};
    for (size_t i = 0; i < G_N_ELEMENTS(commands); i++) {
        g_autofree char *dot = dot_of(0, commands[i]);
        assert_int_equal(count_matches(dot, WORD), 5);
        assert_int_equal(count_matches(dot, ARROW), 7);
        assert_int_equal(count_matches(dot, "normalnormal"), 5);
        assert_int_equal(count_matches(dot, "penwidth=2.4"), 3);
        assert_int_equal(count_matches(dot, "rounded"), 1);
        assert_has(dot, "<ab''c''d>, shape=box, style=rounded");
        assert_has(dot, "w0 -> w1 [label=\" 1 \"");
        assert_null(strstr(dot, "Cut down"));
    }
}

static void parallel_steps_share_an_arrow_and_name_their_rules(void **state) {
    (void)state;
    shell_write_file("two.qrw", "a a -> a, a a -> b");
    g_autofree char *dot = dot_of(0, "explore two.qrw aaa");
    assert_has(dot, "w0 -> w1 [label=\" 1:1, 2:1 \"");
    assert_has(dot, "[label=\" 2:2 \"");
    assert_has(dot, "It has 4 normal forms");
}

static void a_large_graph_keeps_its_extreme_sequences(void **state) {
    (void)state;
    g_autofree char *dot = dot_of(0, "explore braid:4 's2 s3 s2 s2 s1 s2 s3 s3'");
    assert_has(dot, "609 words");
    assert_has(dot, "Cut down");
    assert_in_range(count_matches(dot, WORD), 26, 60);
    assert_int_equal(count_matches(dot, "penwidth=2.4"), 25);
    assert_int_equal(count_matches(dot, "arrowtail=odot"), 12);
}

static void long_sequences_and_words_are_elided(void **state) {
    (void)state;
    g_autofree char *dot = dot_of(0, "explore lex:2 'a2 a1^500'");
    assert_has(dot, " 482 steps ");
    assert_int_equal(count_matches(dot, "penwidth=2.4"), 19);
    assert_has(dot, "letters left out");
    assert_true(strlen(dot) < 10000);
}

static void a_partial_graph_says_so(void **state) {
    (void)state;
    shell_write_file("grow.qrw", "a -> a b");
    g_autofree char *dot = dot_of(3, "explore grow.qrw a");
    assert_has(dot, "Partial: the graph is infinite");
    assert_has(dot, "words grow for ever");
    g_autofree char *limited = dot_of(3, "explore grow.qrw a --max-length 3");
    assert_has(limited, "<abb>, shape=box, style=dashed");
    assert_null(strstr(limited, "rounded"));
}

static void the_absence_of_a_cycle_is_stated(void **state) {
    (void)state;
    g_autofree char *proved = dot_of(0, "cycles lex:3");
    assert_has(proved, "No cycle, proved for every length");
    g_autofree char *checked = dot_of(0, "cycles cycle44 -p 3");
    assert_has(checked, "No cycle on words of up to 3 letters");
    assert_int_equal(count_matches(checked, WORD), 0);
}

static void collect_text(GMarkupParseContext *context, const char *text, gsize length, void *found,
                         GError **error) {
    (void)error;
    if (!strcmp(g_markup_parse_context_get_element(context), "text"))
        g_string_append_len(found, text, (gssize)length);
}

static void names_stay_text(void **state) {
    (void)state;
    shell_need("dot");
    const char *names[] = {"\"", "<", "\\", "\\N", "&amp", "`", "_", "</script>", "=1", "]", "<b>"};
    for (size_t i = 0; i < G_N_ELEMENTS(names); i++) {
        g_autofree char *rules =
            g_strdup_printf("letters: %s\n%s -> %s\n", names[i], names[i], names[i]);
        shell_write_file("=\"<\\N&amp;`_.qrw", rules);
        g_auto(Reply) reply = shell("qrw cycles =*.qrw -o g.svg && cat g.svg");
        assert_string_equal(reply.err, "");
        g_autoptr(GString) text = g_string_new(NULL);
        const GMarkupParser parser = {.text = collect_text};
        g_autoptr(GMarkupParseContext) context = g_markup_parse_context_new(&parser, 0, text, NULL);
        assert_true(g_markup_parse_context_parse(context, reply.out, -1, NULL));
        g_autofree char *word = g_strconcat("start", names[i], NULL);
        assert_has(text->str, word);
        assert_has(text->str, "=\"<\\N&amp;`_");
    }
}

static void graphviz_makes_each_format(void **state) {
    (void)state;
    shell_need("dot");
    assert_prints("qrw cycles cycle44 -o g.png && head -c 4 g.png | tail -c 3", "PNG");
    assert_prints("qrw explore cycle44 abcd -o g.pdf && head -c 4 g.pdf", "%PDF");
}

static void only_dot_files_work_without_graphviz(void **state) {
    (void)state;
    assert_fails(2, "q=$(command -v qrw); PATH= $q explore cycle44 abcd -o none.svg", "graphviz");
    assert_fails(2, "q=$(command -v qrw); PATH= $q cycles cycle44 -o none.png", "graphviz");
    assert_prints("q=$(command -v qrw); PATH= $q cycles cycle44 -o none.dot; ls none*",
                  "none.dot\n");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_cycle_is_drawn_whole),
        cmocka_unit_test(parallel_steps_share_an_arrow_and_name_their_rules),
        cmocka_unit_test(a_large_graph_keeps_its_extreme_sequences),
        cmocka_unit_test(long_sequences_and_words_are_elided),
        cmocka_unit_test(a_partial_graph_says_so),
        cmocka_unit_test(the_absence_of_a_cycle_is_stated),
        cmocka_unit_test(names_stay_text),
        cmocka_unit_test(graphviz_makes_each_format),
        cmocka_unit_test(only_dot_files_work_without_graphviz),
    };
    return RUN_PROGRAM_TESTS(tests);
}
