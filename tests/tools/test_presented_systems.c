// Presentations, KBMAG's records and GAP's scripts as a SYSTEM.
#include "tests/tools/program_test.h"

#define RECORD(fields) "_RWS := rec(isRWS := true, " fields ");"
#define OVER_AB(fields) RECORD("generatorOrder := [a,b], " fields)
#define CANCEL_AB "letters: a A b B;a A -> ε;A a -> ε;b B -> ε;B b -> ε;"

static void assert_reads(const char *const (*cases)[2], size_t count) {
    for (size_t i = 0; i < count; i++) {
        shell_write_file("given", cases[i][0]);
        assert_prints("qrw show given | grep -v '^#' | tr '\\n' ';'", cases[i][1]);
    }
}

static void relations_become_rules(void **state) {
    (void)state;
    static const char *const cases[][2] = {
        {"<a,b | aba = bab>", "letters: a b;a b a -> b a b;"},
        {"<a,b | a^2 = b^2 = 1, 1 = ab>", "letters: a b;a a -> ε;b b -> ε;a b -> ε;"},
        {"M = ⟨a,b ∣ ab -> ba⟩⁺", "letters: a b;a b -> b a;"},
        {"a, b | ab = b", "letters: a b;a b -> b;"},
        {"Group<a,b | aba = bab>", CANCEL_AB "a b a -> b a b;"},
        {"<a,b | a^2, (ab)^-2>", CANCEL_AB "a a -> ε;B A B A -> ε;"},
        {"<a,b | aB = b^-1 a>", CANCEL_AB "a B -> B a;"},
        {"<a,b | [a,b]>", CANCEL_AB "a b A B -> ε;"},
        {"<a,b |\na^2\nb^3\n>", CANCEL_AB "a a -> ε;b b b -> ε;"},
        {"<S | S^-2>", "letters: S S_inv;S S_inv -> ε;S_inv S -> ε;S_inv S_inv -> ε;"},
        {"letters: < a >\n< a -> a >", "letters: < a >;< a -> a >;"},
    };
    assert_reads(cases, G_N_ELEMENTS(cases));
}

static void the_answer_says_monoid_or_group(void **state) {
    (void)state;
    json_auto_t *monoid = shell_json(0, "qrw complete '<a | a^3 = a>' --json");
    assert_member(monoid, "read_as", "'a monoid; for the group, write Group<...>'");
    assert_member(monoid, "size", "'3'");
    json_auto_t *group = shell_json(0, "qrw complete 'Group<a | a^3 = a>' --json");
    assert_member(group, "size", "'2'");
    assert_prints("qrw show '<a | a^2>' | grep -c '^# Read as a group, since'", "1\n");
    assert_prints("qrw check '<a,b | ba = ab>' | grep -c '^read as  *a monoid'", "1\n");
    assert_prints("qrw show 'Mon<a | a^2 = a>'", "letters: a\na a -> a\n");
}

static void words_take_inverses_and_stars(void **state) {
    (void)state;
    assert_prints("qrw normalize 'Group<a,b |>' 'a b (a b^2)^-1' | head -1", "a | B | A\n");
    shell_write_file("dots",
                     RECORD("generatorOrder := [g.1,g.2], inverses := [g.2,g.1], equations := []"));
    assert_prints("qrw normalize dots 'g.1^3*g.2*g.1^-1' | head -1", "g.1\n");
    assert_fails(2, "qrw normalize 'ab -> 1' 'a^-1'", "inverses");
}

static void records_are_read(void **state) {
    (void)state;
    static const char *const cases[][2] = {
        {"# a comment\n" RECORD(
             "tidyint := 20, maxstoredlen := [5,5], name := \"#)\",\n"
             "equations := [[H*b^2,(a*(b)^2)^2], [IdWord,b], [B*b,IdWord]], # ]\n"
             "inverses := [,a,B,b], generatorOrder := [H,a,b,B]"),
         "letters: H a b B;a a -> ε;b B -> ε;H b b -> a b b a b b;b -> ε;B b -> ε;"},
        {RECORD("generatorOrder := [a,a^-1], inverses := [a^-1,a], equations := [[a^-2,a]]"),
         "letters: a A;a A -> ε;A a -> ε;A A -> a;"},
        {RECORD("generatorOrder := [g.1,g.10], inverses := [], equations := [[g.1\\\n0,g.1]]"),
         "letters: g.1 g.10;g.10 -> g.1;"},
        {RECORD("generatorOrder := [], inverses := [], equations := []"), "letters:;"},
    };
    assert_reads(cases, G_N_ELEMENTS(cases));
    assert_prints("qrw complete given | qrw show -", "letters:\n");
    assert_fails(2, "qrw worst given -p 3", "has no letters");
}

static void the_ordering_is_the_default_of_complete(void **state) {
    (void)state;
    shell_write_file("given",
                     OVER_AB("inverses := [], ordering := \"recursive\", equations := [[a^2,b]]"));
    assert_prints("qrw complete given | tail -1", "b -> a a\n");
    assert_prints("qrw complete given --order shortlex | grep -c 'a a -> b'", "1\n");
    assert_prints("qrw complete 'aa -> b' --order recursive --format kbmag | grep ordering",
                  "  ordering := \"recursive\",\n");
    shell_write_file("given", OVER_AB("inverses := [], ordering := \"wtlex\", weight := [1,3], "
                                      "equations := [[a^2,b]]"));
    assert_fails(2, "qrw complete given", "asks for the ordering wtlex, which qrw lacks");
    assert_prints("qrw complete given --order recursive | tail -1", "b -> a a\n");
}

static void scripts_are_read(void **state) {
    (void)state;
    static const char *const cases[][2] = {
        {"F := FreeGroup(\"a\", \"b\");; G := F / [Comm(a, b), a^b/a^(-2)]; Size(G);",
         CANCEL_AB "A B a b -> ε;B a b a a -> ε;"},
        {"F := FreeGroup([\"a\", \"b\"]); g := GeneratorsOfGroup(F); b := g[1]; a := F.2 * b;\n"
         "r := [Inverse(a)]; b := a; F / r",
         CANCEL_AB "A B -> ε;"},
        {"LoadPackage(\"kbmag\");\nf := FreeMonoid(2); AssignGeneratorVariables(f);\n"
         "m := f / [[m1^2, One(f)], [f.2*m1, m2]];",
         "letters: m1 m2;m1 m1 -> ε;m2 m1 -> m2;"},
        {"F := FreeSemigroup(1, \"x\");", "letters: x1;"},
    };
    assert_reads(cases, G_N_ELEMENTS(cases));
}

static void doubtful_texts_are_refused(void **state) {
    (void)state;
    static const char *const cases[][2] = {
        {"Mon<a,b | aB = 1>", "given:1:11: this is called a monoid, but only a group has inverses"},
        {"<a | a^2>^+", "only a group has relators"},
        {"<a,b | [a^2, b^3]>", "a commutator or a list of two relators"},
        {"Group<a,b | [[a*a,b],[a,b]]>", "given:1:13: write out a commutator"},
        {"<a,b | a^2\nab = ba>", "given:2:1: this line end may part"},
        {"<a,b | a*b*\na*b>", "this line end may part"},
        {OVER_AB("equations := []"), "no field 'inverses'"},
        {OVER_AB("inverses := [b], equations := []"), "so that must have the inverse 'a'"},
        {OVER_AB("inverses := [a,b,a], equations := []"), "more inverses than generators"},
        {OVER_AB("inverses := [c], equations := []"), "'c' is not in generatorOrder"},
        {OVER_AB("inverses := [], equations := [[ab,a]]"), "unknown generator 'ab'"},
        {OVER_AB("inverses := [], equations := [[a*,a]]"), "expected a word"},
        {OVER_AB("inverses := [], equations := [[a,b,a]]"), "expected ']'"},
        {OVER_AB("inverses := [a], equations := [[b^-1,a]]"), "a generator that has none"},
        {OVER_AB("inverses := [], equations := [[(a^9999)^9999,a]]"), "limit of 20000000"},
        {OVER_AB("inverses := [], equations := [], equations := []"), "a second field"},
        {OVER_AB("inverses := [], equations := [], ordering := \"lex\""), "KBMAG's orderings"},
        {OVER_AB("inverses := [], equations := [], Ordering := 1"), "did you mean 'ordering'"},
        {OVER_AB("inverses := [], equations := [], silent := true ordering := 1"), "expected ','"},
        {OVER_AB("inverses := [], equations := []") "\n_RWS", "given:2:1: expected nothing after"},
        {"A := rec(isFSA := true);", "an automaton"},
        {"F := FreeGroup(1); r := []; Add(r, F.1); G := F / r;", "given:1:29: before the quotient"},
        {"F := FreeGroup(1); r := [F.1];", "expected a quotient"},
        {"F := FreeGroup(1); G := F / [F.1^4]; H := G / [G.1^2];", "a second quotient"},
        {"F := FreeMonoid(1); G := F / [F.1];", "expected a pair of words"},
        {"F := FreeGroup(1000000000);", "limit of 100000 generators"},
    };
    for (size_t i = 0; i < G_N_ELEMENTS(cases); i++) {
        shell_write_file("given", cases[i][0]);
        assert_fails(2, "qrw show given", cases[i][1]);
    }
}

static void systems_survive_both_formats(void **state) {
    (void)state;
    static const char *const systems[] = {"lex:3", "'Group<E,x | E^2, [E,x]>'", "neutral.qrw"};
    shell_write_file("neutral.qrw",
                     "letters: e a b\nneutral: e\ne a -> a e, e b -> b e, a a -> b e");
    for (size_t i = 0; i < 2 * G_N_ELEMENTS(systems); i++) {
        g_auto(Reply) before = shell("qrw show %s | grep -v '^#'", systems[i / 2]);
        g_autofree char *command = g_strdup_printf("qrw show %s --format %s | qrw show -",
                                                   systems[i / 2], i % 2 ? "gap" : "kbmag");
        assert_prints(command, before.out);
    }
    assert_prints("qrw show 'ca -> 1, ac -> 1, bc -> 1, dd -> 1' -o out.rws; grep inverses out.rws",
                  "  inverses := [a,c,,d],\n");
    shell_write_file("odd.qrw", "letters: a\" end 1\na\" end -> 1");
    assert_prints("qrw show odd.qrw --format gap | grep Free",
                  "F := FreeMonoid([\"x1\", \"end\", \"1\"]);;\n");
    assert_prints("qrw show odd.qrw --format kbmag | grep Order",
                  "  generatorOrder := [x1,x2,x3],\n");
}

int main(void) {
    const struct CMUnitTest tests[] = {cmocka_unit_test(relations_become_rules),
                                       cmocka_unit_test(the_answer_says_monoid_or_group),
                                       cmocka_unit_test(words_take_inverses_and_stars),
                                       cmocka_unit_test(records_are_read),
                                       cmocka_unit_test(the_ordering_is_the_default_of_complete),
                                       cmocka_unit_test(scripts_are_read),
                                       cmocka_unit_test(doubtful_texts_are_refused),
                                       cmocka_unit_test(systems_survive_both_formats)};
    return RUN_PROGRAM_TESTS(tests);
}
