// The rows of `worst` as JSON.
#ifndef QRW_TOOLS_QRW_REPORTS_WORST_JSON_H
#define QRW_TOOLS_QRW_REPORTS_WORST_JSON_H

#include "engine/worst/worst.h"

#include <jansson.h>

json_t *json_of_worst(const WorstQuery *query, const Worst *worst);

// The members "fit" and "periodic_fit". They are apart because readers of "fit" take its polynomial
// for the values. `rows` holds a Worst for each length.
json_t *json_of_fits(const GPtrArray *rows);

#endif
