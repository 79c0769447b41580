#include "tools/qrw/reports/worst_json.h"

#include "tools/qrw/output/json.h"

#include <string.h>

static json_t *json_of_histogram(const Worst *worst) {
    json_t *list = json_array();
    for (unsigned steps = 0; steps < worst->histogram->len; steps++)
        json_array_append_new(list, json_pack("{sI ss}", "steps", (json_int_t)steps, "words",
                                              worst->histogram->pdata[steps]));
    if (strcmp(worst->endless_words, "0") != 0)
        json_array_append_new(list, json_pack("{sn ss}", "steps", "words", worst->endless_words));
    return list;
}

json_t *json_of_worst(const WorstQuery *query, const Worst *worst) {
    json_t *row = json_pack("{so}", "p", json_of_count(worst->p));
    json_set(row, "steps",
             worst_is_infinite(worst) ? json_null() : json_of_count(worst_steps(worst)));
    json_set(row, "infinite", json_boolean(worst_is_infinite(worst)));
    json_set(row, "exact", json_boolean(worst->exact));
    json_set(row, "words", json_of_text(worst->words));
    json_set(row, "method", json_string(worst->method));
    json_set(row, "bounds", json_of_bounds(worst->p, query->identity));
    json_set(row, "ratios",
             json_pack("{so so}", "quadratic", json_of_real(worst_ratio(worst, false)),
                       "exponential", json_of_real(worst_ratio(worst, true))));
    json_set(row, "witness", json_of_witness(query->system, worst->witness));
    if (query->histogram)
        json_set(row, "histogram", worst->histogram ? json_of_histogram(worst) : json_null());
    json_set_stop(row, worst->stop);
    return row;
}

static json_t *json_of_numbers(const mpq_t *numbers, size_t count) {
    json_t *array = json_array();
    for (size_t i = 0; i < count; i++) {
        g_autofree char *number = fit_spell_number(numbers[i]);
        json_array_append_new(array, json_string(number));
    }
    return array;
}

json_t *json_of_fits(const GPtrArray *rows) {
    json_t *members = json_pack("{sn sn}", "fit", "periodic_fit");
    g_autoptr(Fit) found = worst_fit(rows);
    const Fit *fit = found;
    if (!fit)
        return members;
    g_autofree char *polynomial = fit_spell_polynomial(fit);
    json_t *object = json_pack("{ss so so so so}", "polynomial", polynomial, "coefficients",
                               json_of_numbers(fit->coefficients, fit->degree + 1), "from",
                               json_of_count(fit->from), "to", json_of_count(fit->to), "spare",
                               json_of_count(fit->spare));
    if (fit->period > 1) {
        g_autofree char *formula = fit_spell(fit);
        json_set(object, "period", json_of_count(fit->period));
        json_set(object, "offsets", json_of_numbers((const mpq_t *)fit->offsets, fit->period));
        json_set(object, "turan", json_boolean(fit->is_turan));
        json_set(object, "formula", json_string(formula));
    }
    json_set(members, fit->period > 1 ? "periodic_fit" : "fit", object);
    return members;
}
