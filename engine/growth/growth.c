#include "engine/growth/growth.h"

enum {
    GREATEST_SOUGHT_DEGREE = 12,
    // Programs grow fast with the degree, so none is tried further than this above the lower bound.
    WIDEST_GAP = 3
};

static const struct {
    uint64_t lower, upper;
} WORK[] = {[GROWTH_BRIEF] = {LOWER_BRIEF_WORK, UPPER_BRIEF_WORK},
            [GROWTH_MODERATE] = {LOWER_FULL_WORK / 10, UPPER_FULL_WORK / 10},
            [GROWTH_FULL] = {LOWER_FULL_WORK, UPPER_FULL_WORK}};

// Of the time that is left, so that one side cannot take it all from the other.
static const double ATTEMPT_SHARE = 0.5;

void growth_offer_upper(Growth *growth, UpperBound *bound) {
    if (!bound)
        return;
    bool is_better = !growth->upper || upper_bound_is_less(bound, growth->upper);
    UpperBound *worse = is_better ? growth->upper : bound;
    growth->upper = is_better ? bound : growth->upper;
    upper_bound_free(worse);
}

static void note_stop(Growth *growth, Stop stop) {
    if (stop && stop != STOP_STEPS && stop != STOP_LENGTH && growth->stop != STOP_FAULT)
        growth->stop = stop;
}

// Returns whether a greater degree is worth trying.
static bool seek_lower(Growth *growth, const System *system, unsigned degree, GrowthWork work,
                       const Budget *budget) {
    Budget share = budget_share_time(budget, ATTEMPT_SHARE);
    Stop stop = STOP_NONE;
    LowerBound *found = lower_bound_find(system, degree, WORK[work].lower, &share, &stop);
    note_stop(growth, stop);
    if (found) {
        g_clear_pointer(&growth->lower, lower_bound_free);
        growth->lower = found;
    }
    return found;
}

// Returns whether a greater degree is worth trying, which it is not once a program was too large.
static bool seek_upper(Growth *growth, const System *system, unsigned degree, GrowthWork work,
                       const Budget *budget) {
    Budget share = budget_share_time(budget, ATTEMPT_SHARE);
    Stop stop = STOP_NONE;
    growth_offer_upper(growth, upper_bound_find(system, degree, WORK[work].upper, &share, &stop));
    note_stop(growth, stop);
    return stop != STOP_MEMORY && degree < growth_lower_degree(growth) + WIDEST_GAP;
}

// Whether a bound of that degree from below would be new, and could be true.
static bool is_open_below(const Growth *growth, unsigned degree) {
    return degree > growth_lower_degree(growth) &&
           degree <= (growth->upper ? growth->upper->degree : GREATEST_SOUGHT_DEGREE);
}

static bool is_open_above(const Growth *growth, unsigned degree) {
    return degree >= growth_lower_degree(growth) &&
           (!growth->upper || degree < growth->upper->degree);
}

void growth_narrow(Growth *growth, const System *system, GrowthWork work, const Budget *budget) {
    bool seeks_lower = true, seeks_upper = true;
    // The search from below costs less, so it goes first unless an upper bound is still wanted.
    bool is_lower_first = work == GROWTH_BRIEF || growth->upper;
    while (is_lower_first && seeks_lower && is_open_below(growth, growth_lower_degree(growth) + 1))
        seeks_lower = seek_lower(growth, system, growth_lower_degree(growth) + 1, work, budget);
    for (unsigned degree = 1; degree <= GREATEST_SOUGHT_DEGREE; degree++) {
        if (budget_check(budget)) {
            note_stop(growth, budget_check(budget));
            break;
        }
        if (seeks_lower && is_open_below(growth, degree))
            seeks_lower = seek_lower(growth, system, degree, work, budget);
        if (seeks_upper && is_open_above(growth, degree))
            seeks_upper = seek_upper(growth, system, degree, work, budget);
    }
    if (growth->upper && growth->upper->degree < growth_lower_degree(growth))
        growth->stop = STOP_FAULT;
}

void growth_sharpen(Growth *growth, const System *system, GrowthWork work, const Budget *budget) {
    seek_upper(growth, system, growth->upper->degree, work, budget);
}

void growth_clear(Growth *growth) {
    g_clear_pointer(&growth->endless, witness_free);
    g_clear_pointer(&growth->upper, upper_bound_free);
    g_clear_pointer(&growth->lower, lower_bound_free);
    growth->stop = STOP_NONE;
}
