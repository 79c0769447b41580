// The Certification Problem Format, version 2, in which other checkers read proofs of termination.
// A word is a term of unary symbols, with its first letter outermost.
#ifndef QRW_TOOLS_LIBRARY_RENDER_CPF_H
#define QRW_TOOLS_LIBRARY_RENDER_CPF_H

#include "engine/termination/technique.h"

#include <stdio.h>

typedef struct {
    FILE *out;
    GHashTable *symbols; // from the `names` of a problem to an array of each letter's XML
    GArray *pending;     // what remains to be written, the next thing last
} Cpf;

static inline char **cpf_symbols(const Cpf *cpf, const Problem *problem) {
    return (char **)((GPtrArray *)g_hash_table_lookup(cpf->symbols, problem->names))->pdata;
}

// A term is the opening of each of its letters, the variable, and as many closings.
void cpf_open_letters(const Cpf *cpf, char **symbols, Span word);
void cpf_close_term(const Cpf *cpf, size_t length);

void cpf_rule(const Cpf *cpf, const Problem *problem, const Rules *list, RuleId id);

// All of a list, inside the element `tag`.
void cpf_rules(const Cpf *cpf, const char *tag, const Problem *problem, const Rules *list);

// These are written after the current step, in the reverse order of the calls.
void cpf_defer_text(Cpf *cpf, const char *text);
void cpf_defer_proof(Cpf *cpf, const Problem *problem);
void cpf_defer_pair(Cpf *cpf, const Problem *problem, RuleId id);

// Each writes the start of a step, and defers the rest.
typedef void CpfStep(Cpf *cpf, const ProofStep *step);
CpfStep cpf_weights, cpf_natural_matrices, cpf_arctic_matrices, cpf_knuth_bendix_order,
    cpf_recursive_path_order, cpf_mirror, cpf_dependency_pairs, cpf_dependency_graph, cpf_tiling;

#endif
