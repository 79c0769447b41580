// What CPF says is read back with an XML parser, into a short notation.
#include "tests/support/proofs.h"
#include "tests/support/systems.h"
#include "tests/support/testing.h"
#include "tools/library/render/render.h"

#include <stdlib.h>

extern const Technique TECHNIQUE_WEIGHTS, TECHNIQUE_MIRROR, TECHNIQUE_TILING,
    TECHNIQUE_KNUTH_BENDIX_ORDER, TECHNIQUE_RECURSIVE_PATH_ORDER, TECHNIQUE_MATCH_BOUNDS,
    TECHNIQUE_DEPENDENCY_PAIRS, TECHNIQUE_DEPENDENCY_GRAPH, TECHNIQUE_ARCTIC_MATRICES,
    TECHNIQUE_NATURAL_MATRICES;

static bool is_shown(const char *tag) {
    static const char *const hidden[] = {
        "funapp", "arg",         "name",   "var",        "rules",       "lhs",     "arity",
        "sum",    "coefficient", "number", "polynomial", "numberLabel", "integer", NULL};
    return !g_strv_contains(hidden, tag);
}

static void note_start(GMarkupParseContext *context, const char *tag, const char **names,
                       const char **values, void *out, GError **error) {
    (void)context, (void)names, (void)values, (void)error;
    if (is_shown(tag))
        g_string_append_printf(out, "%s(", tag);
}

static void note_end(GMarkupParseContext *context, const char *tag, void *out, GError **error) {
    (void)context, (void)error;
    g_string_append(out, is_shown(tag) ? ")" : "");
}

static void note_text(GMarkupParseContext *context, const char *text, size_t length, void *out,
                      GError **error) {
    (void)context, (void)error;
    if (length && *text != '\n')
        g_string_append_len(out, text, (gssize)length);
}

// NULL if the answer is refused, and then nothing has been written.
static char *read_back(const System *system, const Proof *proof, const Witness *loop) {
    Answer answer = {.system = system, .figures = {.proof = proof, .loop = loop}};
    char *text = NULL;
    size_t length = 0;
    FILE *out = open_memstream(&text, &length);
    Rendering rendering = rendering_begin("cpf", out);
    g_autoptr(GError) error = NULL;
    bool is_written = rendering_finish(&rendering, &answer, &error);
    fclose(out);
    assert_int_equal(is_written, length > 0);
    GString *notation = g_string_new(NULL);
    static const GMarkupParser parser = {note_start, note_end, note_text, NULL, NULL};
    g_autoptr(GMarkupParseContext) context = g_markup_parse_context_new(&parser, 0, notation, NULL);
    assert_true(!is_written || (g_markup_parse_context_parse(context, text, (gssize)length, NULL) &&
                                g_markup_parse_context_end_parse(context, NULL)));
    free(text);
    return g_string_free(notation, !is_written);
}

static char *cpf_of(const char *rules, const ProofMove *moves) {
    g_autoptr(System) system = system_from_text(2, rules);
    g_autoptr(Proof) proof = proof_by(system, moves, 2000000);
    assert_non_null(proof);
    return read_back(system, proof, NULL);
}

static void assert_holds(const char *text, const char *part) {
    if (!strstr(text, part))
        fail_msg("%s lacks %s", text, part);
}

static void a_removal_lists_what_remains(void **state) {
    (void)state;
    g_autofree char *text = cpf_of(
        "aab>ba", (ProofMove[]){{&TECHNIQUE_MIRROR, 0, true}, {&TECHNIQUE_WEIGHTS, 0, false}, {0}});
    assert_holds(text, "input(trsInput(trs(rule(aabxrhs(bax)))))cpfVersion(2.1)");
    assert_holds(text, "stringReversal(trs(rule(baaxrhs(abx)))trsTerminationProof(ruleRemoval(");
    assert_holds(text, "interpret(a1variable(1)1)interpret(b1variable(1)0))))trs()"
                       "trsTerminationProof(rIsEmpty())");
}

static void tiling_is_a_closure_and_a_labelling(void **state) {
    (void)state;
    g_autofree char *text =
        cpf_of("aa>aba,ab>bb",
               (ProofMove[]){{&TECHNIQUE_TILING, 0, true}, {&TECHNIQUE_WEIGHTS, 0, false}, {0}});
    assert_holds(text,
                 "trs(rule(aaxrhs(abax))rule(aabxrhs(abbx))rule(babxrhs(bbbx)))"
                 "trsTerminationProof(semlab(model(finiteModel(carrierSize(2)"
                 "interpret(a1arithFunction(natural(0)))interpret(b1arithFunction(natural(1)))");
    assert_holds(text, "rule(labeledSymbol(a0)labeledSymbol(a1)x"
                       "rhs(labeledSymbol(a1)labeledSymbol(b0)labeledSymbol(a1)x))");
}

static void the_orders_give_their_numbers(void **state) {
    (void)state;
    g_autofree char *weighed =
        cpf_of("ab>baa", (ProofMove[]){{&TECHNIQUE_KNUTH_BENDIX_ORDER, 0, false}, {0}});
    assert_holds(weighed, "weight(0))precedenceWeightEntry(b1precedence(");
    g_autofree char *ranked =
        cpf_of("ab>bba", (ProofMove[]){{&TECHNIQUE_RECURSIVE_PATH_ORDER, 0, false}, {0}});
    const char *of_a = strstr(ranked, "statusPrecedenceEntry(a1precedence(");
    const char *of_b = strstr(ranked, "statusPrecedenceEntry(b1precedence(");
    const size_t skipped = strlen("statusPrecedenceEntry(a1precedence(");
    assert_true(of_a && of_b &&
                strtol(of_a + skipped, NULL, 10) > strtol(of_b + skipped, NULL, 10));
}

static void pairs_are_marked_and_grouped(void **state) {
    (void)state;
    const ProofMove moves[] = {{&TECHNIQUE_DEPENDENCY_PAIRS, 0, true},
                               {&TECHNIQUE_DEPENDENCY_GRAPH, 0, true},
                               {&TECHNIQUE_TILING, 0, true},
                               {&TECHNIQUE_WEIGHTS, 0, false},
                               {0}};
    g_autofree char *text = cpf_of("aab>aba,b>", moves);
    assert_holds(text,
                 "dpTrans(dps(rule(sharp(a)abxrhs(sharp(a)bax))rule(sharp(a)abxrhs(sharp(b)ax))"
                 "rule(sharp(a)abxrhs(sharp(a)x)))markedSymbols(true)dpProof(depGraphProc(");
    assert_holds(text,
                 "rule(sharp(a)abxrhs(sharp(a)x)))realScc(true)dpProof(flatContextClosureProc(");
    assert_holds(text, "component(dps(rule(sharp(a)abxrhs(sharp(b)ax)))realScc(false))");
    assert_holds(text, "rule(sharp(a)sharp(sharp(end))abxrhs(sharp(a)sharp(sharp(end))x))");
    assert_holds(text, "rule(sharp(sharp(end))bxrhs(sharp(sharp(end))x))");
}

// The evidence is set by hand, since the search may find any matrices.
static char *cpf_of_matrix(const Technique *technique, const char *evidence) {
    g_autoptr(System) system = system_from_text(1, "aa>a");
    g_autoptr(Proof) proof = proof_new(system);
    ProofStep *step = proof_step_new(technique, proof->problem, json_loads(evidence, 0, NULL));
    g_ptr_array_add(step->results, problem_new(proof->problem->names, false));
    g_ptr_array_add(proof->steps, step);
    return read_back(system, proof, NULL);
}

static void matrices_go_by_columns(void **state) {
    (void)state;
    g_autofree char *natural =
        cpf_of_matrix(&TECHNIQUE_NATURAL_MATRICES, "{\"matrices\":[[[1,2,3],[4,5,6],[0,0,1]]]}");
    assert_holds(natural, "domain(naturals())dimension(2)");
    assert_holds(natural, "product(matrix(vector(14)vector(25))variable(1))vector(36))");
    g_autofree char *arctic =
        cpf_of_matrix(&TECHNIQUE_ARCTIC_MATRICES, "{\"matrices\":[[[1,-2],[null,3]]]}");
    assert_holds(arctic, "product(matrix(vector(1minusInfinity())vector(-23))variable(1)))");
}

static void a_loop_has_a_context_and_a_substitution(void **state) {
    (void)state;
    g_autoptr(System) system = system_from_text(3, "a>bac");
    g_auto(Word) start = word_of("a");
    g_autoptr(Witness) loop = witness_new(word_span(&start));
    witness_add(loop, (Step){0, 0});
    witness_add(loop, (Step){1, 0});
    loop->kind = WITNESS_LOOP;
    loop->entry = 1;
    g_autofree char *text = read_back(system, NULL, loop);
    assert_holds(text,
                 "startTerm(bacx)rewriteStep(positionInTerm(position(1))rule(axrhs(bacx))bbaccx))"
                 "substitution(substEntry(xcx))funContext(bbefore()box()after())");
}

static void names_stay_text(void **state) {
    (void)state;
    const char *name = "</name>&amp;α#";
    Alphabet *alphabet = alphabet_new();
    Letter letter = alphabet_intern(alphabet, name, strlen(name));
    Rules *rules = rules_new();
    rules_add(rules, (Span){&letter, 1}, (Span){0});
    g_autoptr(System) system = system_new("names", alphabet, rules);
    g_autoptr(Proof) proof =
        proof_by(system, (ProofMove[]){{&TECHNIQUE_WEIGHTS, 0, false}, {0}}, 100000);
    g_autofree char *text = read_back(system, proof, NULL);
    assert_holds(text, "rule(</name>&amp;α#xrhs(x))");
}

static void what_cpf_cannot_state_is_refused(void **state) {
    (void)state;
    assert_null(cpf_of("aa>aba", (ProofMove[]){{&TECHNIQUE_MATCH_BOUNDS, 0, false}, {0}}));
    g_autoptr(System) system = system_from_text(2, "a>b");
    assert_null(read_back(system, NULL, NULL));
}

int main(void) {
    const struct CMUnitTest tests[] = {cmocka_unit_test(a_removal_lists_what_remains),
                                       cmocka_unit_test(tiling_is_a_closure_and_a_labelling),
                                       cmocka_unit_test(the_orders_give_their_numbers),
                                       cmocka_unit_test(a_loop_has_a_context_and_a_substitution),
                                       cmocka_unit_test(names_stay_text),
                                       cmocka_unit_test(pairs_are_marked_and_grouped),
                                       cmocka_unit_test(matrices_go_by_columns),
                                       cmocka_unit_test(what_cpf_cannot_state_is_refused)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
