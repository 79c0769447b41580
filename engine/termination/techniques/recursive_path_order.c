// The recursive path order on words, read as terms with the first letter outermost. SAT finds ranks
// of the letters under which nothing grows, and what falls is removed. It has no size.
#include "engine/termination/techniques/ranks.h"

enum {
    CELLS_A_UNIT = 128
};

extern const Technique TECHNIQUE_RECURSIVE_PATH_ORDER;

// The order is total and kept by contexts, so letters that both sides share at an end do not count.
static void strip_common_ends(Span *left, Span *right) {
    while (left->length && right->length && left->letters[0] == right->letters[0]) {
        *left = span_from(*left, 1);
        *right = span_from(*right, 1);
    }
    while (left->length && right->length &&
           left->letters[left->length - 1] == right->letters[right->length - 1]) {
        left->length--;
        right->length--;
    }
}

// Literals that imply that one word is at least another, and that it is greater.
typedef struct {
    Literal at_least, greater;
} Relation;

// a u is greater than b v if u is at least b v; or if a u is greater than v, and either a ranks
// above b, or a ranks as b does and u is greater than v. "At least" differs in that last place.
static Literal compare_at(Sat *sat, Literal above, Literal below, Literal without_a,
                          Literal without_b, Literal without_both) {
    Literal holds = sat_variable(sat);
    SAT_CLAUSE(sat, -holds, without_b);
    SAT_CLAUSE(sat, -holds, without_a, -below);
    SAT_CLAUSE(sat, -holds, without_a, above, without_both);
    return holds;
}

// row[j] relates the current suffix of the left side to the right side from j on.
static Relation relate(Sat *sat, Ranks *ranks, Span left, Span right) {
    strip_common_ends(&left, &right);
    g_autofree Relation *row = g_new(Relation, right.length + 1);
    for (size_t j = 0; j <= right.length; j++)
        row[j] = (Relation){j == right.length ? SAT_TRUE : SAT_FALSE, SAT_FALSE};
    for (size_t i = left.length; i-- > 0;) {
        Relation diagonal = row[right.length];
        row[right.length] = (Relation){SAT_TRUE, SAT_TRUE};
        for (size_t j = right.length; j-- > 0;) {
            if (sat_is_spent(sat))
                return (Relation){SAT_FALSE, SAT_FALSE};
            Relation shorter = row[j], *cell = &row[j];
            if (left.letters[i] == right.letters[j]) {
                *cell = diagonal;
            } else {
                Literal above = ranks_above(ranks, left.letters[i], right.letters[j]);
                Literal below = ranks_above(ranks, right.letters[j], left.letters[i]);
                cell->greater = compare_at(sat, above, below, shorter.at_least, row[j + 1].greater,
                                           diagonal.greater);
                // Only words of one length can tie.
                cell->at_least = left.length - i != right.length - j
                                     ? cell->greater
                                     : compare_at(sat, above, below, shorter.at_least,
                                                  row[j + 1].greater, diagonal.at_least);
            }
            diagonal = shorter;
        }
    }
    return row[0];
}

static void require_descent(Sat *sat, Ranks *ranks, const Rules *list, GArray *falls) {
    for (RuleId id = 0; list && id < list->count && !sat_is_spent(sat); id++) {
        Relation relation = relate(sat, ranks, rules_left(list, id), rules_right(list, id));
        SAT_CLAUSE(sat, relation.at_least);
        g_array_append_val(falls, relation.greater);
    }
}

// Of rules that do not grow, those fall whose sides differ in their ranks.
static bool *fallers(const Rules *list, const uint32_t *ranks) {
    bool *falls = list ? g_new(bool, list->count) : NULL;
    for (RuleId id = 0; list && id < list->count; id++) {
        Span left = rules_left(list, id), right = rules_right(list, id);
        falls[id] = left.length != right.length;
        for (size_t i = 0; i < left.length && !falls[id]; i++)
            falls[id] = ranks[left.letters[i]] != ranks[right.letters[i]];
    }
    return falls;
}

// The comparisons of suffixes, of which those at equal letters add no clause and so no other work.
static int64_t table_work(const Rules *list) {
    uint64_t cells = 0;
    for (RuleId id = 0; list && id < list->count; id++)
        cells += (uint64_t)list->items[id].left_length * list->items[id].right_length;
    return (int64_t)(cells / CELLS_A_UNIT);
}

static ProofStep *apply(Attempt *attempt) {
    const Problem *problem = attempt->problem;
    attempt->work -= table_work(problem->rules) + table_work(problem->pairs);
    if (attempt->work <= 0)
        return NULL;
    g_autoptr(Sat) sat = sat_new(&attempt->work, attempt->budget);
    g_autoptr(Ranks) ranks = ranks_new(sat, problem_letter_count(problem));
    g_autoptr(GArray) falls = g_array_new(FALSE, FALSE, sizeof(Literal));
    require_descent(sat, ranks, problem->rules, falls);
    require_descent(sat, ranks, problem->pairs, falls);
    sat_add(sat, (const void *)falls->data, falls->len);
    if (!sat_solve(sat))
        return NULL;
    g_autofree uint32_t *found = ranks_found(ranks);
    ProofStep *step = proof_step_new(&TECHNIQUE_RECURSIVE_PATH_ORDER, problem,
                                     json_pack("{so}", "ranks", numbers_by_letter(problem, found)));
    g_autofree bool *rules = fallers(problem->rules, found);
    g_autofree bool *pairs = fallers(problem->pairs, found);
    g_ptr_array_add(step->results, problem_without(problem, rules, pairs));
    return step;
}

static void explain(const ProofStep *step, GString *out) {
    g_string_append(out, "Take the recursive path order with ");
    ranks_explain(step, out);
    g_string_append(out, ".\nWords compare by how many letters of the top rank they hold, then by "
                         "the pieces between those, from the right.\n"
                         "Nothing grows in this well-founded order, so what falls is removed.\n");
}

const Technique TECHNIQUE_RECURSIVE_PATH_ORDER = {"recursive-path-order", apply, explain};
