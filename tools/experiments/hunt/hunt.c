#include "tools/experiments/hunt/hunt.h"

#include "engine/class/bounds.h"
#include "engine/worst/dense.h"
#include "tools/experiments/hunt/measure_table.h"

enum {
    SEARCH_PIECES = 32
};

static bool merge(void *context, uint64_t piece, GBytes *result) {
    Hunt *hunt = context;
    tally_merge_packed(&hunt->tally, result);
    hunt->pieces_done += piece == hunt->pieces_done && !hunt->tally.is_cut_short;
    return true;
}

static bool run_task(const HuntTask *task, const Budget *budget, Hunt *hunt, GError **error) {
    PieceJob job = {.kind = &HUNT_PIECES, .merge = merge, .context = hunt, .task = "pieces"};
    void *shared = hunt_task_open(task, &job.count);
    job.shared = shared;
    if (task->sampled)
        job.count = budget->deadline ? UINT32_MAX : SEARCH_PIECES;
    bool ran = pieces_run(&job, budget, &hunt->stop, error);
    hunt->parts_done = hunt->pieces_done / (job.count / hunt_task_parts(task));
    HUNT_PIECES.close(shared);
    return ran;
}

static bool run_by_rule_count(HuntTask task, const Budget *budget, Hunt *hunt, GError **error) {
    unsigned letters = space_free_letters(&task.space),
             fixed_rules = task.space.neutral ? letters : 0;
    for (task.rule_count = 0; task.rule_count <= (uint64_t)letters * letters &&
                              !hunt->tally.extremal_count && !hunt->stop;
         task.rule_count++) {
        if (!run_task(&task, budget, hunt, error))
            return false;
        hunt->rules_exhausted = fixed_rules + task.rule_count + !hunt->stop;
    }
    return true;
}

static void extremal_clear(void *item) {
    ExtremalSystem *extremal = item;
    worst_clear(&extremal->worst);
    diagnosis_clear(&extremal->diagnosis);
    facts_free(extremal->facts);
    system_free(extremal->system);
}

// This takes a fraction of a second, and is done for the best even when the time has run out.
static bool add_extremal(const HuntTask *task, const MeasuredTable *measured, const Budget *budget,
                         Hunt *hunt, GError **error) {
    WorstQuery query = {.p = measured->steps == INFINITE_STEPS && task->cycles_only ? 2 : task->p,
                        .budget = {.memory = budget->memory, .threads = budget->threads}};
    ExtremalSystem extremal = {.system = small_table_system(&task->space, &measured->table)};
    query.system = extremal.system;
    extremal.diagnosis = diagnose(extremal.system, 0, &query.budget);
    for (; query.p <= task->p && !worst_is_infinite(&extremal.worst); query.p++) {
        worst_clear(&extremal.worst);
        extremal.worst = dense_worst(&query);
    }
    bool obeys = bound_check(extremal.diagnosis.identity, task->p, measured->steps, error) &&
                 fault_check(extremal.worst.stop, error);
    if (diagnosis_has_class(&extremal.diagnosis) && extremal.worst.exact)
        g_array_append_val(hunt->extremal, extremal);
    else
        extremal_clear(&extremal);
    return obeys;
}

// The certificates of the best table are found again, even when the time has run out.
static bool add_greatest(const HuntTask *task, const Budget *budget, Hunt *hunt, GError **error) {
    Budget untimed = {.memory = budget->memory, .threads = budget->threads};
    ExtremalSystem best = {.system =
                               small_table_system(&task->space, &hunt->tally.extremal->table)};
    best.diagnosis = diagnose(best.system, 0, &untimed);
    best.facts = facts_new(best.system);
    best.growth = measure_growth(task, best.facts, &untimed);
    bool is_sound = fault_check(best.growth->stop, error);
    if (diagnosis_has_class(&best.diagnosis))
        g_array_append_val(hunt->extremal, best);
    else
        extremal_clear(&best);
    return is_sound;
}

bool hunt_run(HuntTask task, const Budget *budget, Hunt *hunt, GError **error) {
    *hunt =
        (Hunt){.tally = tally_new(), .extremal = g_array_new(FALSE, FALSE, sizeof(ExtremalSystem))};
    g_array_set_clear_func(hunt->extremal, extremal_clear);
    task.rule_count = ANY_RULE_COUNT;
    if (!(task.cycles_only && !task.sampled ? run_by_rule_count(task, budget, hunt, error)
                                            : run_task(&task, budget, hunt, error)))
        return false;
    hunt->complete = !task.sampled && !hunt->stop;
    if (task.growth)
        return !hunt->tally.extremal_count || add_greatest(&task, budget, hunt, error);
    for (size_t i = 0; i < hunt->tally.extremal_count && !(hunt->stop && hunt->extremal->len); i++)
        if (!add_extremal(&task, &hunt->tally.extremal[i], budget, hunt, error))
            return false;
    return true;
}

void hunt_clear(Hunt *hunt) {
    tally_clear(&hunt->tally);
    g_clear_pointer(&hunt->extremal, g_array_unref);
}
