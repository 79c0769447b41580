// Both promises of docs/reference/commands.md. The folder of a release holds files that it wrote,
// and a transcript of what it answered: a command, its exit status, and its output.
#include "tests/tools/program_test.h"

// Sentences for people and names of methods may change, and so may what is drawn from a seed.
static const char *const FREE_KEYS[] = {"cause", "error", "method",  "notes",     "reason",
                                        "scope", "seed",  "summary", "unique_by", NULL};

// Answers that have since been proved.
static bool is_improved(const char *key, const json_t *now) {
    return !g_strcmp0(json_string_value(json_object_get(now, "normalisation")), "proved") &&
           (!strcmp(key, "normalisation") || !strcmp(key, "checked_length"));
}

// NOLINTNEXTLINE(misc-no-recursion): as deep as a recorded result
static void assert_keeps(const char *path, json_t *then, json_t *now) {
    bool is_listing = g_str_has_prefix(path, "qrw systems") || g_str_has_suffix(path, "witnesses");
    if (!now || (!json_is_null(then) && json_typeof(then) != json_typeof(now)) ||
        (json_is_array(then) && !is_listing && json_array_size(then) != json_array_size(now)) ||
        (!json_is_null(then) && !json_is_array(then) && !json_is_object(then) &&
         !json_equal(then, now)))
        fail_msg("%s was %s, and is %s", path, json_dumps(then, JSON_ENCODE_ANY),
                 now ? json_dumps(now, JSON_ENCODE_ANY) : "missing");
    for (size_t i = 0; i < json_array_size(then); i++) {
        g_autofree char *inner = g_strdup_printf("%s [%zu]", path, i);
        assert_keeps(inner, json_array_get(then, i), json_array_get(now, i));
    }
    const char *key = NULL;
    json_t *value = NULL;
    json_object_foreach(then, key, value) {
        g_autofree char *inner = g_strdup_printf("%s .%s", path, key);
        bool may_change = g_strv_contains(FREE_KEYS, key) || is_improved(key, now);
        assert_keeps(inner, may_change ? json_null() : value, json_object_get(now, key));
    }
}

// CSV as an array of objects, since it is read by heading.
static json_t *read_csv(const char *text) {
    const char *const comma_outside_quotes = ",(?=(?:[^\"]*\"[^\"]*\")*[^\"]*$)";
    g_auto(GStrv) lines = g_strsplit(text, "\n", -1);
    g_auto(GStrv) headings = g_strsplit(lines[0], ",", -1);
    json_t *rows = json_array();
    for (char **line = lines + 1; *line && **line; line++) {
        g_auto(GStrv) cells = g_regex_split_simple(comma_outside_quotes, *line, 0, 0);
        assert_int_equal(g_strv_length(cells), g_strv_length(headings));
        json_t *row = json_object();
        for (size_t i = 0; cells[i]; i++)
            json_object_set_new(row, headings[i], json_string(cells[i]));
        json_array_append_new(rows, row);
    }
    return rows;
}

static json_t *read_output(const char *command, const char *text) {
    json_t *value = !text || !*text            ? json_array()
                    : strstr(command, "--csv") ? read_csv(text)
                                               : json_loads(text, 0, NULL);
    assert_non_null(value);
    return value;
}

static void release_0_1_0_is_still_served(void **state) {
    (void)state;
    assert_prints("cp '" QRW_SOURCE_DIR "'/tests/compatibility/0.1.0/* .", "");
    g_autofree char *transcript = NULL;
    assert_true(g_file_get_contents("transcript.txt", &transcript, NULL, NULL));
    g_auto(GStrv) records = g_strsplit(transcript + strlen("$ "), "\n$ ", -1);
    assert_true(g_strv_length(records) > 60);
    for (char **record = records; *record; record++) {
        g_auto(GStrv) parts = g_strsplit(*record, "\n", 3);
        g_auto(Reply) reply = shell("%s", parts[0]);
        if (reply.status != g_ascii_strtoll(parts[1], NULL, 10))
            fail_msg("%s: status %d, was %s: %s", parts[0], reply.status, parts[1], reply.err);
        json_auto_t *then = read_output(parts[0], parts[2]);
        json_auto_t *now = read_output(parts[0], reply.out);
        assert_keeps(parts[0], then, now);
    }
}

// Pieces that the journal holds are not done again, so nothing is added to it.
static void a_whole_journal_is_taken_as_it_is(void **state) {
    (void)state;
    assert_prints("old='" QRW_SOURCE_DIR "/tests/compatibility/0.1.0/whole.journal'; "
                  "cp \"$old\" kept.journal && qrw hunt --letters 3 --class 4,3 -p 4 "
                  "--journal kept.journal >/dev/null && cmp \"$old\" kept.journal",
                  "");
}

int main(void) {
    const struct CMUnitTest tests[] = {cmocka_unit_test(release_0_1_0_is_still_served),
                                       cmocka_unit_test(a_whole_journal_is_taken_as_it_is)};
    return RUN_PROGRAM_TESTS(tests);
}
