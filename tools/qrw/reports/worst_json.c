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

json_t *json_of_fit(const GPtrArray *rows) {
    g_autoptr(Growth) growth = worst_fit(rows);
    if (!growth)
        return json_null();
    g_autofree char *polynomial = growth_spell(growth);
    json_t *coefficients = json_array();
    for (unsigned power = 0; power <= growth->degree; power++) {
        g_autofree char *coefficient = growth_spell_coefficient(growth, power);
        json_array_append_new(coefficients, json_string(coefficient));
    }
    return json_pack("{ss so so so so}", "polynomial", polynomial, "coefficients", coefficients,
                     "from", json_of_count(growth->from), "to", json_of_count(growth->to), "spare",
                     json_of_count(growth->spare));
}
