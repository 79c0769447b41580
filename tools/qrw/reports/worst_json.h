// The rows of `worst` as JSON.
#ifndef QRW_TOOLS_QRW_REPORTS_WORST_JSON_H
#define QRW_TOOLS_QRW_REPORTS_WORST_JSON_H

#include "engine/worst/worst.h"

#include <jansson.h>

json_t *json_of_worst(const WorstQuery *query, const Worst *worst);

// `rows` holds a Worst for each length. null if no polynomial fits them.
json_t *json_of_fit(const GPtrArray *rows);

#endif
