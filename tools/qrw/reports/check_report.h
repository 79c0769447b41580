// What `check` found, for people and as JSON.
#ifndef QRW_TOOLS_QRW_REPORTS_CHECK_REPORT_H
#define QRW_TOOLS_QRW_REPORTS_CHECK_REPORT_H

#include "engine/class/check.h"

#include <jansson.h>
#include <stdio.h>

void check_report_print(FILE *out, const Check *report);
json_t *check_report_json(const Check *report);

#endif
