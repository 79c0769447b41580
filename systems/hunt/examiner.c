#include "systems/hunt/examiner.h"

#include "engine/class/diagnosis.h"
#include "engine/order/precedence.h"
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

static bool is_refuted(Examiner *examiner, const System *system, uint64_t steps) {
    size_t length = 0;
    while (steps != INFINITE_STEPS && length < examiner->task->p + 4 &&
           words_of_length(system_letter_count(system), length + 1) <= QUICK_CHECK_WORDS)
        length++;
    g_auto(Diagnosis) diagnosis = diagnose(system, length, examiner->budget);
    examiner->stop = diagnosis.stop;
    return !diagnosis_has_class(&diagnosis);
}

bool examiner_look(Examiner *examiner, const SmallTable *table, uint64_t *steps) {
    const HuntTask *task = examiner->task;
    g_autoptr(System) system = small_table_system(&task->space, table);
    *steps = 0;
    examiner->refuted = false;
    if (task->cycles_only && !task->sampled && plainly_terminates(system))
        return true;
    g_auto(Worst) worst =
        dense_worst(&(WorstQuery){.system = system, .p = task->p, .budget = *examiner->budget});
    examiner->stop = worst.stop;
    if (examiner->stop)
        return false;
    Specimen specimen = {worst_is_infinite(&worst) ? INFINITE_STEPS : witness_length(worst.witness),
                         *table};
    bool is_candidate = specimen.steps == INFINITE_STEPS || !task->cycles_only;
    *steps = is_candidate || task->sampled ? specimen.steps : 0;
    if (!is_candidate || !tally_wants(&examiner->tally, &specimen))
        return true;
    examiner->refuted =
        !space_proves_normalisation(&task->space) && is_refuted(examiner, system, specimen.steps);
    if (!examiner->refuted && !examiner->stop)
        tally_keep(&examiner->tally, &specimen);
    return !examiner->stop;
}
