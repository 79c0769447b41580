#include "systems/formats/format.h"
#include "systems/formats/qrw.h"
#include "tests/support/testing.h"

// The system as it is written again, or else the error.
static char *rewritten(System *(*read)(const Source *, GError **), const char *text) {
    g_autoptr(GError) error = NULL;
    g_autoptr(Source) source = source_decode("f", text, strlen(text), NULL);
    g_autoptr(System) system = read(source, &error);
    if (!system)
        return g_strdup(error->message);
    GString *out = g_string_new(NULL);
    qrw_write(system, NULL, out);
    return g_string_free(out, FALSE);
}

static void check_with(System *(*read)(const Source *, GError **), const char *text,
                       const char *expected) {
    g_autofree char *found = rewritten(read, text);
    assert_string_equal(found, expected);
    if (g_str_has_prefix(expected, "letters:")) {
        g_autofree char *again = rewritten(read, found);
        assert_string_equal(again, expected);
    }
}

static void check(const char *text, const char *expected) {
    check_with(format_read, text, expected);
}

static void every_arrow(void **state) {
    (void)state;
    g_auto(GStrv) arrows = g_strsplit("-> --> => → ⟶ ⇒ ↦ –> \\to \\rightarrow", " ", -1);
    for (char **arrow = arrows; *arrow; arrow++) {
        g_autofree char *text = g_strdup_printf("yx%s xy", *arrow);
        check(text, "letters: y x\ny x -> x y\n");
    }
}

static void letters_are_inferred(void **state) {
    (void)state;
    check("t2t10′ -> t2^2; 10 -> ε", "letters: t2 t10' 1 0\nt2 t10' -> t2 t2\n1 0 -> ε\n");
    check("up|down -> , up -> up # same\nup -> up",
          "letters: up down\nup down -> ε\nup -> up\nup -> up\n");
    check("s_1s_{2} -> s_2", "letters: s_1 s_2\ns_1 s_2 -> s_2\n");
    check("</script> \\top ->=x \"", "letters: </script> \\top =x \"\n</script> \\top -> =x \"\n");
}

static void letters_are_declared(void **state) {
    (void)state;
    check("s_1s_2 -> ε\nLetters : s_2, s_1\nLETTERS: z‴", "letters: s_2 s_1 z'''\ns_1 s_2 -> ε\n");
    check("letters: x ε\nxε -> ε, x ->", "letters: x ε\nx ε -> ε\nx -> ()\n");
    check("letters: x", "letters: x\n");
    check("letters: 0 2\n00 -> 1", "f:2:7: unknown letter '1'; the letters are 0 2");
    check("letters: x y x", "f:1:14: the letter 'x' is listed twice");
    check("letters: x y\nx z -> x", "f:2:3: unknown letter 'z'; the letters are x y");
}

static void doubt_asks_for_the_letters(void **state) {
    (void)state;
    check("x y -> xy", "f:1:8: this is one letter or several: 'xy' or 'x y'; list the letters on a "
                       "'letters:' line");
    const char *epsilon = "f:1:3: 'ε' in a longer side may be a letter or the empty word; list the "
                          "letters on a 'letters:' line";
    check("x ε -> x", epsilon);
    check("xyε -> x", epsilon);
}

static void mistakes_have_a_place_and_a_cause(void **state) {
    (void)state;
    check("x -> y\n y x ", "f:2:2: 'y x' has no arrow; a rule looks like 'a b -> b a'");
    check("xy = yx", "f:1:4: a rule has a direction: write '->' in place of '='");
    check("x ->= y", "f:1:3: '->=' marks a relative rule, and those are not supported");
    check("x <-> y", "f:1:3: '<->' goes both ways; write a rule with '->' for each direction");
    check("x -> y -> z",
          "f:1:8: a second arrow in one rule; end each rule with a new line, ',' or ';'");
    check("x^0 -> y", "f:1:1: the left side of a rule cannot be empty");
    check("'x -> y", "f:1:1: this prime follows no letter");
    check("# nothing", "f:1:1: there are no rules and no letters; a rule looks like 'a b -> b a'");
    check("x^9 -> y^49999999", "f:1:9: this makes more than the limit of 20000000 letters");
}

static void the_neutral_letter_is_verified(void **state) {
    (void)state;
    check("letters: x\nneutral: e\nex -> xe", "letters: x e\nneutral: e\ne x -> x e\n");
    check("neutral: e\nex -> xe, yx -> xy",
          "f:1:10: 'e' is not neutral: the rule 'e y -> y e' is missing");
    check("neutral: e f\nex -> xe", "f:1:1: 'neutral:' takes exactly one letter");
    check("neutral: e1\ne1 x -> x e1\nx e1 -> x x",
          "f:3:1: 'e1' is not neutral: the rule 'x e1 -> x x' breaks F(s e) = F(e s) = s e");
}

static void tables(void **state) {
    (void)state;
    check_with(qrw_read_table, "neutral: e\nxe -> xe, ex -> xe, ex -> xe",
               "letters: x e\nneutral: e\ne x -> x e\n");
    check_with(qrw_read_table, "xy -> xy\nxy -> yx",
               "f:2:1: the pair 'xy' has two values: 'xy' earlier and 'yx' here");
    check_with(qrw_read_table, "xy -> x",
               "f:1:7: in a table each side is a pair of letters, but this one has 1");
}

static void what_cannot_be_spelled_is_renamed(void **state) {
    (void)state;
    const char *names[] = {"#", "x1", "p->q", "y′", "letters:"};
    Alphabet *alphabet = alphabet_new();
    for (size_t i = 0; i < G_N_ELEMENTS(names); i++)
        alphabet_intern(alphabet, names[i], strlen(names[i]));
    Rules *rules = rules_new();
    rules_add(rules, (Span){(Letter[]){4, 0}, 2}, (Span){(Letter[]){1}, 1});
    g_autoptr(System) system = system_new("odd", alphabet, rules);
    g_autoptr(GString) out = g_string_new(NULL);
    format_of_path("odd.QRW")->write(system, NULL, out);
    assert_string_equal(out->str, "# x2 stands for #\n# x3 stands for p->q\n# x4 stands for y′\n"
                                  "# x5 stands for letters:\n"
                                  "letters: x2 x1 x3 x4 x5\nx5 x2 -> x1\n");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_arrow),
        cmocka_unit_test(letters_are_inferred),
        cmocka_unit_test(letters_are_declared),
        cmocka_unit_test(doubt_asks_for_the_letters),
        cmocka_unit_test(mistakes_have_a_place_and_a_cause),
        cmocka_unit_test(the_neutral_letter_is_verified),
        cmocka_unit_test(tables),
        cmocka_unit_test(what_cannot_be_spelled_is_renamed),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
