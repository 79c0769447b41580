// Every example in the README, the docs, the help and the example files is run. In a `console`
// block a line that starts with "$ " is a command, and the lines after it are its output, where
// "..." stands for any text. A `> ` line continues the command. A command must succeed, unless it
// ends with a comment such as "# exit status 1".
#include "tests/tools/program_test.h"

static bool output_matches(const char *expected, const char *output) {
    g_autofree char *escaped = g_regex_escape_string(expected, -1);
    g_autoptr(GString) pattern = g_string_new(escaped);
    g_string_replace(pattern, "\\.\\.\\.\n", ".*?", 0);
    g_string_replace(pattern, "\\.\\.\\.", "[^\n]*?", 0);
    g_string_append(g_string_prepend(pattern, "\\A"), "\\z");
    g_autofree char *valid = g_utf8_make_valid(output, -1);
    return g_regex_match_simple(pattern->str, valid, G_REGEX_DOTALL, 0);
}

static int stated_status(const char *command) {
    static const char mark[] = "# exit status ";
    const char *found = g_strrstr(command, mark);
    return found ? (int)g_ascii_strtoll(found + strlen(mark), NULL, 10) : 0;
}

static bool example_holds(const char *command, const char *expected) {
    g_auto(Reply) reply = shell("{ %s\n} 2>&1", command);
    bool holds = reply.status == stated_status(command) && output_matches(expected, reply.out);
    if (!holds)
        print_message("%s\nended with status %d, and printed:\n%s", command, reply.status,
                      reply.out);
    return holds;
}

static unsigned failed_examples;

static void run_example(const char *page, GString *command, GString *expected) {
    if (command->len && !example_holds(command->str, expected->str)) {
        print_error("%s shows otherwise\n", page);
        failed_examples++;
    }
    g_string_truncate(command, 0);
    g_string_truncate(expected, 0);
}

static size_t run_page(const char *path) {
    g_autofree char *text = NULL;
    assert_true(g_file_get_contents(path, &text, NULL, NULL));
    g_auto(GStrv) lines = g_strsplit(text, "\n", -1);
    g_autoptr(GString) command = g_string_new(NULL);
    g_autoptr(GString) expected = g_string_new(NULL);
    size_t count = 0;
    bool inside = false;
    for (char **line = lines; *line; line++) {
        if (g_str_has_prefix(*line, "```")) {
            run_example(path, command, expected);
            inside = !strcmp(*line, "```console");
        } else if (inside && g_str_has_prefix(*line, "$ ")) {
            run_example(path, command, expected);
            g_string_assign(command, *line + 2);
            count++;
        } else if (inside && !expected->len && g_str_has_prefix(*line, "> ")) {
            g_string_append_printf(command, "\n%s", *line + 2);
        } else if (inside) {
            g_string_append_printf(expected, "%s\n", *line);
        }
    }
    return count;
}

static void pages_print_what_they_show(void **state) {
    (void)state;
    size_t count = run_page(QRW_SOURCE_DIR "/README.md");
    static const char *const folders[] = {QRW_SOURCE_DIR "/docs", QRW_SOURCE_DIR "/docs/reference"};
    for (size_t i = 0; i < G_N_ELEMENTS(folders); i++) {
        g_autoptr(GDir) docs = g_dir_open(folders[i], 0, NULL);
        for (const char *name; (name = g_dir_read_name(docs));) {
            g_autofree char *path = g_build_filename(folders[i], name, NULL);
            count += g_str_has_suffix(name, ".md") ? run_page(path) : 0;
        }
    }
    assert_true(count > 0);
    assert_int_equal(failed_examples, 0);
}

static void assert_succeeds(const char *command) {
    g_auto(Reply) reply = shell("%s", command);
    if (reply.status || *reply.err)
        fail_msg("%s: status %d\n%s", command, reply.status, reply.err);
}

static void run_help_examples(const char *command) {
    g_auto(Reply) help = shell("qrw %s --help", command);
    const char *examples = strstr(help.out, "\nExamples:\n");
    assert_non_null(examples);
    g_auto(GStrv) lines = g_strsplit(examples + strlen("\nExamples:\n"), "\n", -1);
    assert_true(g_str_has_prefix(lines[0], "  "));
    for (char **line = lines; g_str_has_prefix(*line, "  "); line++)
        assert_succeeds(*line);
}

static void help_examples_work(void **state) {
    (void)state;
    run_help_examples("");
    g_auto(Reply) names = shell("qrw | sed -n '/^Commands:/,/^$/s/^  \\([a-z]*\\) .*/\\1/p'");
    g_auto(GStrv) commands = g_strsplit(g_strstrip(names.out), "\n", -1);
    assert_true(g_strv_length(commands) >= 6);
    for (char **command = commands; *command; command++)
        run_help_examples(*command);
}

static void example_files_work_as_they_say(void **state) {
    (void)state;
    g_auto(Reply) tries =
        shell("cp systems/examples/* . && sed -n 's/^# Try: //p' systems/examples/*");
    g_auto(Reply) files = shell("ls systems/examples | wc -l");
    g_auto(GStrv) commands = g_strsplit(g_strstrip(tries.out), "\n", -1);
    assert_int_equal(g_strv_length(commands), g_ascii_strtoull(files.out, NULL, 10));
    for (char **command = commands; *command; command++)
        assert_succeeds(*command);
}

static void the_comparison_can_fail(void **state) {
    (void)state;
    assert_true(output_matches("a\n...\nd ... f\n", "a\nb\nc\nd e f\n"));
    assert_false(output_matches("a\n", "a\nb\n"));
    assert_false(output_matches("a ... c\n", "a b\nb c\n"));
    assert_false(example_holds("false | cat", ""));
    assert_false(example_holds("true # exit status 1", ""));
    assert_true(example_holds("false | cat # exit status 1", ""));
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_comparison_can_fail), cmocka_unit_test(pages_print_what_they_show),
        cmocka_unit_test(help_examples_work), cmocka_unit_test(example_files_work_as_they_say)};
    return RUN_PROGRAM_TESTS(tests);
}
