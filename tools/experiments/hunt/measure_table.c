#include "tools/experiments/hunt/measure_table.h"

#include "engine/facts/diagnosis.h"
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

bool measure_table(TableMeasurer *measurer, const SmallTable *table, uint64_t *steps) {
    const HuntTask *task = measurer->task;
    g_autoptr(System) system = small_table_system(&task->space, table);
    *steps = 0;
    measurer->refuted = false;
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
    if (!is_candidate || !tally_wants(&measurer->tally, &measured))
        return true;
    measurer->refuted =
        !space_proves_normalisation(&task->space) && is_refuted(measurer, system, measured.steps);
    if (!measurer->refuted && !measurer->stop)
        tally_keep(&measurer->tally, &measured);
    return !measurer->stop;
}
