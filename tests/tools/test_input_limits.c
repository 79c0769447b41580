// Input past a stated limit is refused by name, before its memory is spent.
#include "systems/families/family.h"
#include "tests/tools/program_test.h"

// The sanitizers reserve more address space than any such limit leaves.
#if defined(__SANITIZE_ADDRESS__) || defined(__SANITIZE_THREAD__)
#define SANITIZED true
#elif defined(__has_feature)
#define SANITIZED (__has_feature(address_sanitizer) || __has_feature(thread_sanitizer))
#else
#define SANITIZED false
#endif

static void need_address_limit(void) {
    if (SANITIZED)
        skip();
}

static void assert_ends(int status, const char *command, const char *message) {
    need_address_limit();
    g_autofree char *limited = g_strconcat("ulimit -v 1000000; ", command, NULL);
    assert_fails(status, limited, message);
}

// Writes the file "input".
static void write_repeated(const char *head, const char *piece, size_t count, const char *tail) {
    need_address_limit();
    g_autoptr(GString) text = g_string_new(head);
    for (size_t i = 0; i < count; i++)
        g_string_append(text, piece);
    shell_write_file("input", g_string_append(text, tail)->str);
}

static void powers_are_sized_first(void **state) {
    (void)state;
    assert_ends(2, "qrw run cycle44 '((a^99999)^99999)^99999'",
                "word:1:11: this makes more than the limit of 30000000 letters");
    assert_ends(2, "echo 'a^49000000 -> b' | qrw show -",
                "<stdin>:1:2: this makes more than the limit of 20000000 letters");
    assert_ends(2, "qrw derive --presentation '<a,b | a = b^20000>'",
                "presentation:1:13: this makes more than the limit of 20000 letters");
    assert_ends(2, "qrw derive --presentation '<a | a = a>' --family 'a^3000000, a^3000000'",
                "family:1:13: this makes more than the limit of 4000000 letters");
}

static void a_million_brackets_are_refused(void **state) {
    (void)state;
    static const char *const cases[][5] = {
        {"run cycle44 @input", "", "(", "", "1:1001: brackets are nested deeper than the limit"},
        {"show input", "", "(", "a -> b", "1:1001: brackets are nested deeper than the limit"},
        {"show input", "(RULES ", "(", "", "1:8: letters take no arguments here"},
        {"show input", "(format TRS)(rule ", "(", "", "1:20: expected a symbol"},
        {"show input", "<problem><status>", "<a>", "", "1:3012: elements are nested deeper"},
        {"derive --coxeter input", "", "[", "", "1:3: a matrix is at most two brackets deep"},
        {"derive --presentation input", "<a|", "(", "=a>", "1:1004: brackets are nested deeper"},
        {"verify cycle44 input", "", "[", "", "1:1001: brackets are nested deeper than the limit"},
    };
    for (size_t i = 0; i < G_N_ELEMENTS(cases); i++) {
        write_repeated(cases[i][1], cases[i][2], 1000000, cases[i][3]);
        g_autofree char *command = g_strconcat("qrw ", cases[i][0], NULL);
        assert_ends(2, command, cases[i][4]);
    }
}

static void every_family_bounds_its_parameter(void **state) {
    (void)state;
    need_address_limit();
    for (const Family *const *family = FAMILIES; *family; family++) {
        bool is_type = !g_strcmp0((*family)->parameter, "TYPE");
        g_autofree char *command =
            g_strdup_printf("qrw show %s:%s99999999999", (*family)->name, is_type ? "A" : "");
        assert_ends(2, command,
                    (*family)->parameter ? ", not '99999999999'" : "takes no parameter");
    }
}

static void what_is_no_text_file_is_refused(void **state) {
    (void)state;
    assert_ends(2, "qrw show systems", "systems: this is a folder, not a file");
    assert_ends(2, "qrw run cycle44 @/bin/sh", "this is binary data, not text");
    assert_ends(2, "qrw show /dev/zero", "/dev/zero: the file is larger than the limit of 128 MiB");
    assert_ends(2, "yes a | qrw run cycle44 @-", "<stdin>: the file is larger than the limit");
    assert_ends(2, "yes 1 | head -c 5000000 | qrw derive --coxeter @-",
                "<stdin>: this is larger than the limit of 4 MiB for a matrix or a presentation");
}

static void counts_are_limited(void **state) {
    (void)state;
    assert_ends(2, "yes 'a->' | head -4000001 | qrw show -",
                "<stdin>:4000001:1: more than the limit of 4000000 rules");
    assert_ends(2, "(echo letters:; seq 1000001) | tr '\\n' ' ' | qrw show -",
                "more than the limit of 1000000 different letters");
    write_repeated("a ", "b", 1001, " -> a");
    assert_ends(2, "qrw show input", "input:1:3: this name is longer than the limit of 1000 bytes");
}

static void a_long_side_takes_little_memory(void **state) {
    (void)state;
    need_address_limit();
    const char *expected = "start          a\n";
    assert_prints("ulimit -v 100000; echo 'a^2500000 -> b' | qrw run - a | head -1", expected);
    assert_prints("echo 'a^300000 -> b' | qrw show - -o long.xml; ulimit -v 100000; qrw run "
                  "long.xml a | head -1",
                  expected);
}

static void many_rules_may_share_a_left_side(void **state) {
    (void)state;
    assert_prints(
        "(yes 'a -> b' | head -100000; seq -f 'a x%gx -> b' 100000) | qrw run - b | head -1",
        "start          b\n");
}

static void text_too_large_to_write_is_refused(void **state) {
    (void)state;
    assert_fails(
        3, "echo 'a^100000 -> b' | qrw show - --format xtc --memory 8M",
        "<stdin>: the text of the rules does not fit in memory; --memory 11M would hold it");
}

#define WITNESS "{\"witness\": {\"start\": [\"a\"], \"positions\": ["

static void verify_keeps_to_its_budget(void **state) {
    (void)state;
    write_repeated(WITNESS, "1,", 12000000, "1]}}");
    assert_ends(3, "qrw verify cycle44 input",
                "input: the result does not fit in memory; --memory 550M would hold it");
    assert_ends(3, "qrw verify cycle44 input --memory 600M --time 0.001",
                "input: reading it was cut short (time), and nothing is verified");
    write_repeated(WITNESS, "1,", 1000, "1]}}");
    assert_fails(3, "echo 'a^200000 ->' | qrw verify - input --memory 8M",
                 "<stdin>: the verifier's copy of the rules does not fit in memory");
    json_auto_t *grown =
        shell_json(3, "echo 'a -> a^10000' | qrw verify - input --memory 8M --json");
    assert_member(grown, "verified", "null");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(powers_are_sized_first),
        cmocka_unit_test(a_million_brackets_are_refused),
        cmocka_unit_test(every_family_bounds_its_parameter),
        cmocka_unit_test(what_is_no_text_file_is_refused),
        cmocka_unit_test(counts_are_limited),
        cmocka_unit_test(a_long_side_takes_little_memory),
        cmocka_unit_test(many_rules_may_share_a_left_side),
        cmocka_unit_test(text_too_large_to_write_is_refused),
        cmocka_unit_test(verify_keeps_to_its_budget),
    };
    return RUN_PROGRAM_TESTS(tests);
}
