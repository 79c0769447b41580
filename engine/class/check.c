#include "engine/class/check.h"

#include "engine/class/normal_forms.h"
#include "engine/class/theorem.h"
#include "engine/core/neutral.h"

enum {
    COUNTED_LENGTH = 6
};

bool check_needs_list(const System *system, size_t length) {
    return !theorem_replaces_scan(system->unerased ? system->unerased : system, length > 0);
}

Check check_system(const System *system, size_t length, const Budget *budget) {
    const System *whole = system->unerased ? system->unerased : system;
    Check check = {.system = system,
                   .whole = whole,
                   .letters = theorem_letter_count(system),
                   .rules = system->memo ? UINT64_MAX : system->rules->count,
                   .neutral = neutral_find(whole)};
    bool scans = check_needs_list(system, length);
    if (scans)
        check.diagnosis = diagnose(whole, length, budget);
    Stop stop = check.diagnosis.stop;
    if (!scans || (stop && theorem_applies(whole))) {
        diagnosis_clear(&check.diagnosis);
        check.diagnosis = theorem_diagnose(whole);
    }
    // R_e is quadratic and reduced if R is, but only its rules show whether it keeps length.
    bool is_unlisted_erasure = system != whole && system->memo;
    check.faults = system == whole || is_unlisted_erasure ? check.diagnosis.faults
                                                          : faults_find(system, budget);
    check.keeps_length =
        is_unlisted_erasure ? TRUTH_UNKNOWN : truth_of(check.faults.changes_length == NO_RULE);
    check.structure = structure_find(whole, &check.diagnosis);
    Stop count_stop = STOP_NONE;
    if (system->table)
        check.normal_words = normal_words_count(system->table, length ? length : COUNTED_LENGTH,
                                                budget, &count_stop);
    stop = stop ? stop : check.faults.stop;
    check.diagnosis.stop = stop ? stop : count_stop;
    return check;
}

void check_clear(Check *check) {
    diagnosis_clear(&check->diagnosis);
    g_clear_pointer(&check->normal_words, g_ptr_array_unref);
}
