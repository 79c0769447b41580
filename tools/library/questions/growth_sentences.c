#include "tools/library/questions/growth_sentences.h"

#include "engine/base/polynomial.h"

#include <string.h>

// Of the time that is left, for a bound that only stands beside the answer.
static const double UPPER_SHARE = 0.2;

static json_t *json_of_upper(const UpperBound *bound) {
    if (!bound)
        return json_null();
    json_t *coefficients = json_array();
    for (unsigned power = 0; power <= bound->degree; power++) {
        g_autofree char *number = fraction_spell(bound->coefficients[power]);
        json_array_append_new(coefficients, json_string(number));
    }
    return json_pack("{si so sO}", "degree", (int)bound->degree, "bound", coefficients,
                     "certificate", bound->certificate);
}

json_t *json_of_growth(const Growth *growth) {
    const LowerBound *lower = growth->lower;
    return json_pack("{so so sb}", "upper", json_of_upper(growth->upper), "lower",
                     lower ? json_pack("{si sO}", "degree", (int)lower->degree, "certificate",
                                       lower->certificate)
                           : json_null(),
                     "tight", growth_is_tight(growth));
}

static const char *power_of_p(Answer *answer, unsigned degree) {
    return degree > 1 ? answer_text(answer, "p^%u", degree) : degree ? "p" : "1";
}

const char *growth_summary(Answer *answer, unsigned lower_degree, const unsigned *upper_degree) {
    const char *lower = power_of_p(answer, lower_degree);
    if (!upper_degree)
        return lower_degree ? answer_text(answer, "Ω(%s), no polynomial bound found", lower)
                            : "unknown";
    const char *upper = power_of_p(answer, *upper_degree);
    if (!*upper_degree)
        return "no steps";
    if (*upper_degree == lower_degree)
        return answer_text(answer, "Θ(%s)", upper);
    return lower_degree ? answer_text(answer, "Ω(%s) and O(%s)", lower, upper)
                        : answer_text(answer, "O(%s)", upper);
}

static const char *spell(Answer *answer, const UpperBound *bound) {
    return answer_keep(answer, polynomial_spell(bound->coefficients, bound->degree), g_free);
}

void growth_say_bounds(Answer *answer, const Growth *growth) {
    if (growth->upper)
        answer_say(answer, "upper bound", "%s steps from any word of p letters, in any order",
                   spell(answer, growth->upper));
    if (growth->lower)
        answer_say(answer, "lower bound", "degree %u: %s", growth->lower->degree,
                   growth->lower->description);
}

static bool repeats_class(const Request *request, const UpperBound *bound) {
    return request->answer->identity == CLASS_3_3 && bound->degree == 2 &&
           !mpq_sgn(bound->coefficients[0]) && !mpq_cmp_si(bound->coefficients[1], -1, 2) &&
           !mpq_cmp_si(bound->coefficients[2], 1, 2);
}

static Polynomial curve_of(Answer *answer, const UpperBound *bound) {
    double *coefficients = answer_keep(answer, g_new(double, bound->degree + 1), g_free);
    for (unsigned power = 0; power <= bound->degree; power++)
        coefficients[power] = mpq_get_d(bound->coefficients[power]);
    return (Polynomial){spell(answer, bound), coefficients, bound->degree};
}

const Growth *growth_add_upper(Request *request, GError **error) {
    Answer *answer = request->answer;
    Budget share = budget_share_time(&request->budget, UPPER_SHARE);
    const Growth *growth = facts_growth(request->facts, EFFORT_BRIEF, &share);
    const UpperBound *bound = growth->upper;
    answer_set(answer, "upper", json_of_upper(bound));
    if (bound && !repeats_class(request, bound))
        answer->figures.polynomial = curve_of(answer, bound);
    return fault_check(growth->stop, error) ? growth : NULL;
}

const char *growth_table_bounds(Answer *answer) {
    const char *by_class = prose_bound(answer->identity),
               *formula = answer->figures.polynomial.formula;
    return formula ? answer_text(answer, "%s\nupper = %s applies: proved for every p", by_class,
                                 formula)
                   : by_class;
}

void growth_begin_table(Answer *answer, Table table) {
    g_autofree Column *columns = g_memdup2(table.columns, table.column_count * sizeof(Column));
    for (Column *column = columns; column < columns + table.column_count; column++)
        if (!answer->figures.polynomial.formula && !strcmp(column->path, "upper"))
            column->text = column->latex = NULL;
    table.columns = columns;
    answer_begin_table(answer, table);
}

json_t *json_of_upper_at(const UpperBound *bound, size_t p) {
    return bound ? json_of_count(upper_bound_at(bound, p)) : json_null();
}
