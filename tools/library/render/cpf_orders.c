// The steps that remove rules or pairs by an order.
#include "tools/library/render/cpf.h"

static json_int_t number_at(const ProofStep *step, const char *key, size_t letter) {
    return json_integer_value(json_array_get(json_object_get(step->evidence, key), letter));
}

// Only an order that every context keeps strict may remove rules.
static void begin_removal(Cpf *cpf, const ProofStep *step, bool is_monotone) {
    const char *tag = !step->problem->pairs ? "ruleRemoval"
                      : is_monotone         ? "monoRedPairProc"
                                            : "redPairProc";
    fprintf(cpf->out, "<%s><orderingConstraintProof><redPair>\n", tag);
    cpf_defer_text(cpf, ">");
    cpf_defer_text(cpf, tag);
    cpf_defer_text(cpf, "</");
}

// CPF lists what remains.
static void end_removal(Cpf *cpf, const ProofStep *step, bool is_monotone) {
    const Problem *rest = step->results->pdata[0];
    fputs("</redPair></orderingConstraintProof>\n", cpf->out);
    if (rest->pairs)
        cpf_rules(cpf, "dps", rest, rest->pairs);
    if (is_monotone)
        cpf_rules(cpf, "trs", rest, rest->rules);
    cpf_defer_proof(cpf, rest);
}

// A letter of weight w is the function x + w.
void cpf_weights(Cpf *cpf, const ProofStep *step) {
    begin_removal(cpf, step, true);
    fputs("<interpretation><type><polynomial><domain><naturals/></domain><degree>1</degree>"
          "</polynomial></type>\n",
          cpf->out);
    for (size_t i = 0; i < problem_letter_count(step->problem); i++)
        fprintf(cpf->out,
                "<interpret>%s<arity>1</arity><polynomial><sum><polynomial><variable>1</variable>"
                "</polynomial><polynomial><coefficient><integer>%" JSON_INTEGER_FORMAT
                "</integer></coefficient></polynomial></sum></polynomial></interpret>\n",
                cpf_symbols(cpf, step->problem)[i], number_at(step, "weights", i));
    fputs("</interpretation>", cpf->out);
    end_removal(cpf, step, true);
}

void cpf_knuth_bendix_order(Cpf *cpf, const ProofStep *step) {
    begin_removal(cpf, step, true);
    fputs("<knuthBendixOrder><w0>1</w0><precedenceWeight>\n", cpf->out);
    for (size_t i = 0; i < problem_letter_count(step->problem); i++)
        fprintf(cpf->out,
                "<precedenceWeightEntry>%s<arity>1</arity><precedence>%" JSON_INTEGER_FORMAT
                "</precedence><weight>%" JSON_INTEGER_FORMAT "</weight></precedenceWeightEntry>\n",
                cpf_symbols(cpf, step->problem)[i], number_at(step, "ranks", i),
                number_at(step, "weights", i));
    fputs("</precedenceWeight></knuthBendixOrder>", cpf->out);
    end_removal(cpf, step, true);
}

void cpf_recursive_path_order(Cpf *cpf, const ProofStep *step) {
    begin_removal(cpf, step, true);
    fputs("<pathOrder><statusPrecedence>\n", cpf->out);
    for (size_t i = 0; i < problem_letter_count(step->problem); i++)
        fprintf(cpf->out,
                "<statusPrecedenceEntry>%s<arity>1</arity><precedence>%" JSON_INTEGER_FORMAT
                "</precedence><lex/></statusPrecedenceEntry>\n",
                cpf_symbols(cpf, step->problem)[i], number_at(step, "ranks", i));
    fputs("</statusPrecedence></pathOrder>", cpf->out);
    end_removal(cpf, step, true);
}

static void write_column(const Cpf *cpf, const json_t *rows, size_t column, size_t dimension) {
    fputs("<vector>", cpf->out);
    for (size_t i = 0; i < dimension; i++) {
        const json_t *entry = json_array_get(json_array_get(rows, i), column);
        if (json_is_null(entry))
            fputs("<coefficient><minusInfinity/></coefficient>", cpf->out);
        else
            fprintf(cpf->out,
                    "<coefficient><integer>%" JSON_INTEGER_FORMAT "</integer></coefficient>",
                    json_integer_value(entry));
    }
    fputs("</vector>", cpf->out);
}

// An arctic matrix M is the function M x. A natural one ends with the row (0 ... 0 1), and is the
// function M x + v of one dimension less, where v is its last column.
static void write_matrices(Cpf *cpf, const ProofStep *step, bool is_arctic) {
    const json_t *matrices = json_object_get(step->evidence, "matrices");
    const size_t dimension = json_array_size(json_array_get(matrices, 0)) - !is_arctic;
    begin_removal(cpf, step, !step->problem->pairs);
    fprintf(cpf->out,
            "<interpretation><type><matrixInterpretation><domain>%s</domain><dimension>%zu"
            "</dimension><strictDimension>1</strictDimension></matrixInterpretation></type>\n",
            is_arctic ? "<arctic><domain><integers/></domain></arctic>" : "<naturals/>", dimension);
    for (size_t letter = 0; letter < json_array_size(matrices); letter++) {
        const json_t *rows = json_array_get(matrices, letter);
        fprintf(cpf->out,
                "<interpret>%s<arity>1</arity><polynomial><sum><polynomial><product><polynomial>"
                "<coefficient><matrix>",
                cpf_symbols(cpf, step->problem)[letter]);
        for (size_t column = 0; column < dimension; column++)
            write_column(cpf, rows, column, dimension);
        fputs("</matrix></coefficient></polynomial><polynomial><variable>1</variable></polynomial>"
              "</product></polynomial>",
              cpf->out);
        if (!is_arctic) {
            fputs("<polynomial><coefficient>", cpf->out);
            write_column(cpf, rows, dimension, dimension);
            fputs("</coefficient></polynomial>", cpf->out);
        }
        fputs("</sum></polynomial></interpret>\n", cpf->out);
    }
    fputs("</interpretation>", cpf->out);
    end_removal(cpf, step, !step->problem->pairs);
}

void cpf_natural_matrices(Cpf *cpf, const ProofStep *step) {
    write_matrices(cpf, step, false);
}

void cpf_arctic_matrices(Cpf *cpf, const ProofStep *step) {
    write_matrices(cpf, step, true);
}
