#include "tools/experiments/hunt/measure_table.h"

#include "engine/facts/facts.h"
#include "engine/termination/precedence.h"
#include "engine/worst/dense.h"

// Tables that cycle are rare, so they get the full length of `qrw check`. The others are many.
enum {
    QUICK_CHECK_WORDS = 1 << 14
};

// Whether the class identity alone makes every table a normalisation.
static bool space_proves_normalisation(const Space *space) {
    return MIN(space->lengths[0], space->lengths[1]) <= 3;
}

static bool plainly_terminates(const System *system) {
    g_autoptr(GArray) all = rules_by_left_side(system->rules);
    g_autofree uint32_t *from_left = precedence_find(system, all, false);
    g_autofree uint32_t *from_right = from_left ? NULL : precedence_find(system, all, true);
    return from_left || from_right;
}

static bool is_refuted(TableMeasurer *measurer, const System *system, uint64_t steps) {
    size_t length = 0;
    while (steps != INFINITE_STEPS && length < measurer->task->p + 4 &&
           words_of_length(system_letter_count(system), length + 1) <= QUICK_CHECK_WORDS)
        length++;
    g_auto(Diagnosis) diagnosis = diagnose(system, length, measurer->budget);
    measurer->stop = diagnosis.stop;
    return !diagnosis_has_class(&diagnosis);
}

static void keep_if_extremal(TableMeasurer *measurer, const System *system,
                             const MeasuredTable *measured) {
    if (!tally_wants(&measurer->tally, measured))
        return;
    measurer->refuted = !space_proves_normalisation(&measurer->task->space) &&
                        is_refuted(measurer, system, measured->steps);
    if (!measurer->refuted && !measurer->stop)
        tally_keep(&measurer->tally, measured);
}

const Growth *measure_growth(const HuntTask *task, Facts *facts, const Budget *budget) {
    bool is_small = space_free_letters(&task->space) <= SMALL_CENSUS_LETTERS;
    const Growth *growth = facts_growth(facts, is_small ? EFFORT_FULL : EFFORT_BRIEF, budget);
    if (!is_small && !growth->upper && !growth->endless)
        growth = facts_growth(facts, EFFORT_FULL, budget);
    return growth;
}

static bool measure_degrees(TableMeasurer *measurer, System *system, const SmallTable *table,
                            uint64_t *measure) {
    g_autoptr(Facts) facts = facts_new(system);
    const Growth *growth = NULL;
    // An attempt gets only a share of the time, and may run out of it before the census does.
    do
        growth = measure_growth(measurer->task, facts, measurer->budget);
    while (growth->stop == STOP_TIME && !budget_check(measurer->budget));
    measurer->stop = growth->stop;
    if (measurer->stop)
        return false;
    Degrees degrees = {growth_lower_degree(growth),
                       growth->upper ? growth->upper->degree : NO_DEGREE};
    *measure = growth->endless ? INFINITE_STEPS : degrees_as_measure(degrees);
    if (growth->endless)
        return true;
    bool is_tight = growth_is_tight(growth);
    if (!is_tight)
        g_array_append_vals(measurer->tally.unsettled, &(MeasuredTable){*measure, *table}, 1);
    // The greatest degree that is proved from below, and a tight one if there is one.
    keep_if_extremal(measurer, system, &(MeasuredTable){2 * degrees.lower + is_tight, *table});
    return !measurer->stop;
}

bool measure_table(TableMeasurer *measurer, const SmallTable *table, uint64_t *steps) {
    const HuntTask *task = measurer->task;
    g_autoptr(System) system = small_table_system(&task->space, table);
    *steps = 0;
    measurer->refuted = false;
    if (task->growth)
        return measure_degrees(measurer, system, table, steps);
    if (task->cycles_only && !task->sampled && plainly_terminates(system))
        return true;
    g_auto(Worst) worst =
        dense_worst(&(WorstQuery){.system = system, .p = task->p, .budget = *measurer->budget});
    measurer->stop = worst.stop;
    if (measurer->stop)
        return false;
    MeasuredTable measured = {
        worst_is_infinite(&worst) ? INFINITE_STEPS : witness_length(worst.witness), *table};
    bool is_candidate = measured.steps == INFINITE_STEPS || !task->cycles_only;
    *steps = is_candidate || task->sampled ? measured.steps : 0;
    if (is_candidate)
        keep_if_extremal(measurer, system, &measured);
    return !measurer->stop;
}
