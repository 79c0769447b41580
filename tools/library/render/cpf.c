#include "tools/library/render/cpf.h"

#include "tools/library/render/render.h"

#include <qrw/qrw.h>

static const struct {
    const char *technique;
    CpfStep *write;
} STEPS[] = {{"weights", cpf_weights},
             {"mirror", cpf_mirror},
             {"dependency-pairs", cpf_dependency_pairs},
             {"dependency-graph", cpf_dependency_graph},
             {"arctic-matrices", cpf_arctic_matrices},
             {"natural-matrices", cpf_natural_matrices},
             {"tiling", cpf_tiling},
             {"knuth-bendix-order", cpf_knuth_bendix_order},
             {"recursive-path-order", cpf_recursive_path_order}};

// A text; or else one of the problem's pairs; or else its proof.
typedef struct {
    const char *text;
    const Problem *problem;
    RuleId pair;
} Pending;

void cpf_defer_text(Cpf *cpf, const char *text) {
    g_array_append_vals(cpf->pending, &(Pending){.text = text}, 1);
}

void cpf_defer_pair(Cpf *cpf, const Problem *problem, RuleId id) {
    g_array_append_vals(cpf->pending, &(Pending){NULL, problem, id}, 1);
}

void cpf_defer_proof(Cpf *cpf, const Problem *problem) {
    cpf_defer_pair(cpf, problem, NO_RULE);
}

void cpf_open_letters(const Cpf *cpf, char **symbols, Span word) {
    for (size_t i = 0; i < word.length; i++)
        fprintf(cpf->out, "<funapp>%s<arg>", symbols[word.letters[i]]);
}

void cpf_close_term(const Cpf *cpf, size_t length) {
    fputs("<var>x</var>", cpf->out);
    while (length--)
        fputs("</arg></funapp>", cpf->out);
}

static void write_term(const Cpf *cpf, const Problem *problem, Span word) {
    cpf_open_letters(cpf, cpf_symbols(cpf, problem), word);
    cpf_close_term(cpf, word.length);
}

void cpf_rule(const Cpf *cpf, const Problem *problem, const Rules *list, RuleId id) {
    fputs("<rule><lhs>", cpf->out);
    write_term(cpf, problem, rules_left(list, id));
    fputs("</lhs><rhs>", cpf->out);
    write_term(cpf, problem, rules_right(list, id));
    fputs("</rhs></rule>\n", cpf->out);
}

void cpf_rules(const Cpf *cpf, const char *tag, const Problem *problem, const Rules *list) {
    fprintf(cpf->out, "<%s><rules>\n", tag);
    for (RuleId id = 0; id < list->count; id++)
        cpf_rule(cpf, problem, list, id);
    fprintf(cpf->out, "</rules></%s>\n", tag);
}

// In ASCII, so that neither a reader's locale nor its trimming of spaces makes two names one.
static char *symbol_of_name(const char *name) {
    GString *symbol = g_string_new("<name>");
    for (; *name; name = g_utf8_next_char(name)) {
        gunichar character = g_utf8_get_char(name);
        if (g_ascii_isgraph(*name) && !strchr("<>&", *name))
            g_string_append_c(symbol, *name);
        else if (character < ' ' || character == 0xFFFE || character == 0xFFFF)
            g_string_append_printf(symbol, "&#x20;U+%04X", character); // XML lacks these
        else
            g_string_append_printf(symbol, "&#x%X;", character);
    }
    return g_string_free(g_string_append(symbol, "</name>"), FALSE);
}

static CpfStep *writer_of(const ProofStep *step) {
    for (size_t i = 0; i < G_N_ELEMENTS(STEPS); i++)
        if (g_str_equal(STEPS[i].technique, step->technique->name))
            return STEPS[i].write;
    return NULL;
}

// The steps come in the order in which a walk from left to right meets their problems.
static void write_proof(Cpf *cpf, const Proof *proof) {
    unsigned taken = 0;
    cpf_defer_proof(cpf, proof->problem);
    while (cpf->pending->len) {
        Pending next = g_array_index(cpf->pending, Pending, cpf->pending->len - 1);
        g_array_set_size(cpf->pending, cpf->pending->len - 1);
        if (next.text) {
            fputs(next.text, cpf->out);
        } else if (next.pair != NO_RULE) {
            cpf_rule(cpf, next.problem, next.problem->pairs, next.pair);
        } else {
            const bool has_pairs = next.problem->pairs;
            fputs(has_pairs ? "<dpProof>" : "<trsTerminationProof>", cpf->out);
            cpf_defer_text(cpf, has_pairs ? "</dpProof>\n" : "</trsTerminationProof>\n");
            if (problem_is_solved(next.problem)) {
                fputs(has_pairs ? "<pIsEmpty/>" : "<rIsEmpty/>", cpf->out);
                continue;
            }
            const ProofStep *step = proof->steps->pdata[taken++];
            writer_of(step)(cpf, step);
        }
    }
}

// The last word is u w v for the first word w: a context u, and a substitution of v.
static void write_loop(const Cpf *cpf, const Problem *problem, const System *system,
                       const Witness *loop) {
    g_auto(Word) first = {0};
    g_auto(Word) word = {0};
    witness_word_at(loop, system, loop->entry, &first);
    word_assign(&word, word_span(&first));
    fputs("<trsNonterminationProof><loop><rewriteSequence>\n<startTerm>", cpf->out);
    write_term(cpf, problem, word_span(&first));
    fputs("</startTerm>\n", cpf->out);
    for (size_t i = loop->entry; i < witness_length(loop); i++) {
        Step step = witness_step(loop, i);
        word_splice(&word, step.position, rules_left(problem->rules, step.rule).length,
                    rules_right(problem->rules, step.rule));
        fputs("<rewriteStep><positionInTerm>", cpf->out);
        for (size_t depth = 0; depth < step.position; depth++)
            fputs("<position>1</position>", cpf->out);
        fputs("</positionInTerm>", cpf->out);
        cpf_rule(cpf, problem, problem->rules, step.rule);
        write_term(cpf, problem, word_span(&word));
        fputs("</rewriteStep>\n", cpf->out);
    }
    const size_t start = span_find(word_span(&word), word_span(&first));
    fputs("</rewriteSequence><substitution><substEntry><var>x</var>", cpf->out);
    write_term(cpf, problem, span_from(word_span(&word), start + first.length));
    fputs("</substEntry></substitution>\n", cpf->out);
    for (size_t i = 0; i < start; i++)
        fprintf(cpf->out, "<funContext>%s<before/>", cpf_symbols(cpf, problem)[word.letters[i]]);
    fputs("<box/>", cpf->out);
    for (size_t i = 0; i < start; i++)
        fputs("<after/></funContext>", cpf->out);
    fputs("</loop></trsNonterminationProof>\n", cpf->out);
}

static bool can_state(const Answer *answer, GError **error) {
    const Proof *proof = answer->figures.proof;
    if (!proof && !(answer->figures.loop && !answer->system->memo))
        return fail(error, ERROR_LIMIT, "no proof or loop was found that CPF can state");
    for (unsigned i = 0; proof && i < proof->steps->len; i++) {
        const ProofStep *step = proof->steps->pdata[i];
        if (!writer_of(step))
            return fail(error, ERROR_INPUT, "CPF cannot state a proof by %s",
                        step->technique->name);
    }
    return true;
}

static bool finish(Rendering *rendering, const Answer *answer, GError **error) {
    if (!can_state(answer, error))
        return false;
    const Proof *proof = answer->figures.proof;
    g_autoptr(Problem) looping = proof ? NULL : problem_of_system(answer->system);
    const Problem *problem = proof ? proof->problem : looping;
    g_autoptr(GHashTable) symbols =
        g_hash_table_new_full(NULL, NULL, NULL, (GDestroyNotify)g_ptr_array_unref);
    g_autoptr(GArray) pending = g_array_new(FALSE, FALSE, sizeof(Pending));
    GPtrArray *letters = g_ptr_array_new_with_free_func(g_free);
    for (size_t i = 0; i < problem_letter_count(problem); i++)
        g_ptr_array_add(letters, symbol_of_name(problem->names->pdata[i]));
    g_hash_table_insert(symbols, problem->names, letters);

    Cpf cpf = {rendering->out, symbols, pending};
    fputs("<?xml version=\"1.0\"?>\n<certificationProblem><input><trsInput>", cpf.out);
    cpf_rules(&cpf, "trs", problem, problem->rules);
    fputs("</trsInput></input><cpfVersion>2.1</cpfVersion><proof>\n", cpf.out);
    if (proof)
        write_proof(&cpf, proof);
    else
        write_loop(&cpf, problem, answer->system, answer->figures.loop);
    fprintf(cpf.out,
            "</proof><origin><proofOrigin><tool><name>qrw</name><version>%s</version></tool>"
            "</proofOrigin></origin></certificationProblem>\n",
            qrw_version());
    return true;
}

const Renderer RENDER_CPF = {"cpf", .finish = finish};
