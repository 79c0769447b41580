// Answers a worst-case question by the method asked for, or by the one that suits it.
#ifndef QRW_TOOLS_EXPERIMENTS_WORST_CASE_H
#define QRW_TOOLS_EXPERIMENTS_WORST_CASE_H

#include "engine/growth/growth.h"
#include "engine/worst/worst.h"

typedef enum {
    METHOD_AUTO,
    METHOD_DENSE,
    METHOD_SYMBOLIC,
    METHOD_SEARCH
} Method;

// What the questions about one system, at rising lengths, have in common.
typedef struct {
    Method method;
    Growth growth;     // borrowed: what is proved of every length, if anything
    size_t rows_after; // they share the time that is left for searching
    Stop gave_up;      // why an exact method failed, after which none is tried again
} Series;

// The steps that the strategy of that name allows. NULL, "all" and the adversary allow every step.
MUST_USE bool worst_choose_order(const char *strategy, Order *order, GError **error);

// NULL names METHOD_AUTO. Fails if there is no such method, or if it cannot answer the query.
MUST_USE bool worst_choose_method(const WorstQuery *query, const char *name, Method *method,
                                  GError **error);

// An exact method that runs out of time or memory gives way to the search. Fails, with a zeroed
// result, only if a proved bound is exceeded or a method ends with STOP_FAULT.
MUST_USE Worst worst_solve(const WorstQuery *asked, Series *series, GError **error);

#endif
