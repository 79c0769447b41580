// The steps that restate a problem.
#include "engine/termination/techniques/tiling.h"
#include "tools/library/render/cpf.h"

// No letter has two marks, and tiling labels this one at once, so it is fresh each time.
static const char LEFT_END[] = "<sharp><sharp><name>end</name></sharp></sharp>";

static GPtrArray *new_symbols(Cpf *cpf, const Problem *problem) {
    GPtrArray *symbols = g_ptr_array_new_with_free_func(g_free);
    g_hash_table_insert(cpf->symbols, problem->names, symbols);
    return symbols;
}

void cpf_mirror(Cpf *cpf, const ProofStep *step) {
    const Problem *image = step->results->pdata[0];
    fputs("<stringReversal>", cpf->out);
    cpf_rules(cpf, "trs", image, image->rules);
    cpf_defer_text(cpf, "</stringReversal>");
    cpf_defer_proof(cpf, image);
}

void cpf_dependency_pairs(Cpf *cpf, const ProofStep *step) {
    const Problem *result = step->results->pdata[0];
    const size_t n = problem_letter_count(step->problem);
    char **plain = cpf_symbols(cpf, step->problem);
    GPtrArray *symbols = new_symbols(cpf, result);
    for (size_t i = 0; i < 2 * n; i++)
        g_ptr_array_add(symbols, i < n ? g_strdup(plain[i])
                                       : g_strconcat("<sharp>", plain[i - n], "</sharp>", NULL));
    fputs("<dpTrans>", cpf->out);
    cpf_rules(cpf, "dps", result, result->pairs);
    fputs("<markedSymbols>true</markedSymbols>", cpf->out);
    cpf_defer_text(cpf, "</dpTrans>");
    cpf_defer_proof(cpf, result);
}

void cpf_dependency_graph(Cpf *cpf, const ProofStep *step) {
    const json_t *components = json_object_get(step->evidence, "components");
    unsigned results = step->results->len;
    fputs("<depGraphProc>\n", cpf->out);
    cpf_defer_text(cpf, "</depGraphProc>");
    for (size_t i = json_array_size(components); i-- > 0;) {
        const json_t *component = json_array_get(components, i);
        const json_t *pairs = json_object_get(component, "pairs");
        const bool is_cyclic = json_is_true(json_object_get(component, "cyclic"));
        cpf_defer_text(cpf, "</component>\n");
        if (is_cyclic)
            cpf_defer_proof(cpf, step->results->pdata[--results]);
        cpf_defer_text(cpf, is_cyclic ? "</rules></dps><realScc>true</realScc>"
                                      : "</rules></dps><realScc>false</realScc>");
        for (size_t j = json_array_size(pairs); j-- > 0;)
            cpf_defer_pair(cpf, step->problem,
                           (RuleId)json_integer_value(json_array_get(pairs, j)) - 1);
        cpf_defer_text(cpf, "<component><dps><rules>\n");
    }
}

// The rule with `symbol` put in front of each side, or with `is_pair` after its first letter.
static void write_in_context(const Cpf *cpf, const Problem *problem, bool is_pair, RuleId id,
                             const char *symbol) {
    const Rules *list = is_pair ? problem->pairs : problem->rules;
    const Span sides[] = {rules_left(list, id), rules_right(list, id)};
    for (size_t i = 0; i < 2; i++) {
        fputs(i ? "</lhs><rhs>" : "<rule><lhs>", cpf->out);
        cpf_open_letters(cpf, cpf_symbols(cpf, problem), (Span){sides[i].letters, is_pair});
        fprintf(cpf->out, "<funapp>%s<arg>", symbol);
        cpf_open_letters(cpf, cpf_symbols(cpf, problem), span_from(sides[i], is_pair));
        cpf_close_term(cpf, sides[i].length + 1);
    }
    fputs("</rhs></rule>\n", cpf->out);
}

// `contexts` are the symbols of the tiling's places.
static void write_closure(const Cpf *cpf, const Problem *problem, const GPtrArray *contexts) {
    if (problem->pairs)
        fprintf(cpf->out, "<freshSymbol>%s</freshSymbol>", LEFT_END);
    fputs("<flatContexts>\n", cpf->out);
    for (unsigned i = 0; i < contexts->len - (problem->pairs != NULL); i++)
        fprintf(cpf->out, "<funContext>%s<before/><box/><after/></funContext>\n",
                (const char *)contexts->pdata[i]);
    fputs("</flatContexts>", cpf->out);
    if (problem->pairs) {
        fputs("<dps><rules>\n", cpf->out);
        for (RuleId id = 0; id < problem->pairs->count; id++)
            write_in_context(cpf, problem, true, id, LEFT_END);
        fputs("</rules></dps>", cpf->out);
    }
    fputs("<trs><rules>\n", cpf->out);
    for (RuleId id = 0; id < problem->rules->count; id++) {
        if (!tiling_needs_context(rules_left(problem->rules, id), rules_right(problem->rules, id)))
            cpf_rule(cpf, problem, problem->rules, id);
        else
            for (unsigned i = 0; i < contexts->len; i++)
                write_in_context(cpf, problem, false, id, contexts->pdata[i]);
    }
    fputs("</rules></trs>\n", cpf->out);
}

// The value of a term is the place of its first letter. Those that no tile ends with have 0.
static void write_model(const Cpf *cpf, const GPtrArray *symbols, size_t n) {
    fprintf(cpf->out, "<model><finiteModel><carrierSize>%zu</carrierSize>\n", n);
    for (size_t i = 0; i < symbols->len; i++)
        fprintf(cpf->out,
                "<interpret>%s<arity>1</arity><arithFunction><natural>%zu</natural>"
                "</arithFunction></interpret>\n",
                (const char *)symbols->pdata[i], i < n ? i : 0);
    fputs("</finiteModel></model>", cpf->out);
}

static char *labelled(const char *symbol, size_t label) {
    return g_strdup_printf(
        "<labeledSymbol>%s<numberLabel><number>%zu</number></numberLabel></labeledSymbol>", symbol,
        label);
}

// The rules are closed under contexts of one letter, and each letter is then labelled by the value
// of its argument.
void cpf_tiling(Cpf *cpf, const ProofStep *step) {
    const Problem *problem = step->problem, *tiled = step->results->pdata[0];
    g_auto(Tiling) tiling = tiling_of_problem(problem);
    const size_t n = tiling.plain.length;
    char **symbols = cpf_symbols(cpf, problem);
    g_autoptr(GPtrArray) old = g_ptr_array_new();
    for (size_t i = 0; i < n; i++)
        g_ptr_array_add(old, symbols[tiling.plain.letters[i]]);
    if (problem->pairs)
        g_ptr_array_add(old, (void *)LEFT_END);
    fputs(problem->pairs ? "<flatContextClosureProc>" : "<flatContextClosure>", cpf->out);
    write_closure(cpf, problem, old);

    GPtrArray *tiles = new_symbols(cpf, tiled);
    for (size_t first = 0; first < old->len; first++)
        for (size_t second = 0; second < n; second++)
            g_ptr_array_add(tiles, labelled(old->pdata[first], second));
    for (size_t i = 0; i < tiling.marked.length; i++) {
        g_ptr_array_add(old, symbols[tiling.marked.letters[i]]);
        g_ptr_array_add(tiles, labelled(symbols[tiling.marked.letters[i]], 0));
    }
    fputs(problem->pairs ? "<dpProof><semlabProc>" : "<trsTerminationProof><semlab>", cpf->out);
    write_model(cpf, old, n);
    if (tiled->pairs)
        cpf_rules(cpf, "dps", tiled, tiled->pairs);
    cpf_rules(cpf, "trs", tiled, tiled->rules);
    cpf_defer_text(cpf, problem->pairs ? "</semlabProc></dpProof></flatContextClosureProc>"
                                       : "</semlab></trsTerminationProof></flatContextClosure>");
    cpf_defer_proof(cpf, tiled);
}
