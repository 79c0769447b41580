#include "engine/facts/facts.h"

#include "engine/class/bounds.h"
#include "engine/core/neutral.h"
#include "engine/growth/match_bound.h"
#include "engine/growth/triangular.h"

enum {
    GREATEST_TRIANGULAR_DEGREE = 3
};

// One of the three is set.
typedef struct {
    Verdict verdict;
    Growth growth;
    Diagnosis diagnosis;
} Replaced;

static void replaced_clear(void *data) {
    Replaced *replaced = data;
    verdict_clear(&replaced->verdict);
    growth_clear(&replaced->growth);
    diagnosis_clear(&replaced->diagnosis);
}

struct Facts {
    System *system;
    Facts *whole; // of an R_e
    // Owned. A listed or an erased system only borrows its `unerased`.
    System *listed;
    Facts *own_whole, *erased;

    bool has_class;
    ClassIdentity identity;
    bool has_verdict[EFFORT_COUNT];
    Verdict verdicts[EFFORT_COUNT];
    bool has_growth[EFFORT_COUNT];
    Growth growths[EFFORT_COUNT];
    bool has_diagnosis;
    size_t diagnosed_length;
    Diagnosis diagnosis;
    GArray *replaced; // of Replaced, or NULL
};

static Facts *allocate(System *system, Facts *whole) {
    Facts *facts = g_new0(Facts, 1);
    facts->system = system;
    facts->whole = whole;
    return facts;
}

Facts *facts_new(System *system) {
    Facts *facts = allocate(system, system->unerased ? allocate(system->unerased, NULL) : NULL);
    facts->own_whole = facts->whole;
    return facts;
}

static void set_aside(Facts *facts, Replaced replaced) {
    facts = facts_whole(facts);
    if (!facts->replaced) {
        facts->replaced = g_array_new(FALSE, FALSE, sizeof(Replaced));
        g_array_set_clear_func(facts->replaced, replaced_clear);
    }
    g_array_append_val(facts->replaced, replaced);
}

void facts_drop_replaced(Facts *facts) {
    g_clear_pointer(&facts_whole(facts)->replaced, g_array_unref);
}

static void free_borrower(System *system) {
    if (system)
        system->unerased = NULL;
    system_free(system);
}

static void release(Facts *facts) {
    if (!facts)
        return;
    free_borrower(facts->listed);
    for (Effort effort = 0; effort < EFFORT_COUNT; effort++) {
        verdict_clear(&facts->verdicts[effort]);
        growth_clear(&facts->growths[effort]);
    }
    diagnosis_clear(&facts->diagnosis);
    g_clear_pointer(&facts->replaced, g_array_unref);
    g_free(facts);
}

void facts_free(Facts *facts) {
    if (!facts)
        return;
    if (facts->erased)
        free_borrower(facts->erased->system);
    release(facts->erased);
    release(facts->own_whole);
    release(facts);
}

System *facts_system(const Facts *facts) {
    return facts->system;
}

System *facts_listed(Facts *facts, const Budget *budget, GError **error) {
    System *system = facts->system;
    if (!system->memo)
        return system;
    if (!system_can_list(system, budget->memory, error))
        return NULL;
    if (!facts->listed) {
        g_autoptr(System) twin = system_of_function(
            system->name, alphabet_function(system->alphabet), system->unerased != NULL);
        if (!system_list(twin, budget->memory, error))
            return NULL;
        twin->unerased = system->unerased;
        facts->listed = g_steal_pointer(&twin);
    }
    return facts->listed;
}

System *facts_system_for(Facts *facts, size_t word_length, const Budget *budget) {
    bool repays = word_length >= system_letter_count(facts->system);
    System *listed = repays ? facts_listed(facts, budget, NULL) : NULL;
    return listed ? listed : facts->system;
}

Facts *facts_whole(Facts *facts) {
    return facts->whole ? facts->whole : facts;
}

Facts *facts_erased(Facts *facts, const Budget *budget, GError **error) {
    if (facts->whole || facts->erased)
        return facts->whole ? facts : facts->erased;
    System *whole =
        facts->system->neutral == NO_LETTER ? facts_listed(facts, budget, error) : facts->system;
    System *erased = whole ? neutral_without(whole, error) : NULL;
    return facts->erased = erased ? allocate(erased, facts) : NULL;
}

ClassIdentity facts_class(Facts *facts, const Budget *budget, Stop *stop) {
    // Each step of R_e is one or more steps of R on the word padded with e.
    facts = facts_whole(facts);
    Stop cut = STOP_NONE;
    if (!facts->has_class) {
        const System *system = facts->system;
        if (!bound_is_by_theorem(system))
            system = facts_listed(facts, budget, NULL);
        facts->identity = system ? bound_find_class(system, budget, &cut) : CLASS_OTHER;
        facts->has_class = system && !cut;
    }
    if (stop)
        *stop = cut;
    return facts->identity;
}

Verdict facts_find_verdict(Facts *facts, Effort effort, Means means, const Budget *budget) {
    Budget share = budget_share_time(budget, 0.5);
    ClassIdentity identity =
        means.without_proofs || means.for_cpf ? CLASS_OTHER : facts_class(facts, &share, NULL);
    const System *listed = identity ? NULL : facts_listed(facts, budget, NULL);
    return identity ? (Verdict){.terminates = TRUTH_YES,
                                .identity = identity,
                                .certificate = class_certificate(facts->system, identity)}
           : listed ? verdict_find(listed, effort, means, budget)
                    : (Verdict){.stop = STOP_MEMORY};
}

static const Verdict *find_verdict(Facts *facts, Effort effort, const Budget *budget) {
    Verdict *verdict = &facts->verdicts[effort];
    // With a deadline, full effort is all the time that there is.
    bool is_timed = effort == EFFORT_FULL && budget->deadline;
    if (facts->has_verdict[effort] && !is_timed)
        return verdict;
    set_aside(facts, (Replaced){.verdict = *verdict});
    *verdict = facts_find_verdict(facts, effort, (Means){0}, budget);
    facts->has_verdict[effort] =
        !is_timed && facts_whole(facts)->has_class && !verdict_is_cut_short(verdict);
    return verdict;
}

const Verdict *facts_termination(Facts *facts, Effort effort, const Budget *budget) {
    Budget share = effort == EFFORT_BRIEF ? *budget : budget_share_time(budget, 0.5);
    const Verdict *brief = find_verdict(facts, EFFORT_BRIEF, &share);
    return brief->terminates || effort == EFFORT_BRIEF ? brief
                                                       : find_verdict(facts, effort, budget);
}

static void learn_from_termination(Facts *facts, Effort effort, const Budget *budget,
                                   Growth *growth) {
    const Verdict *verdict = facts_termination(facts, effort, budget);
    if (verdict->witness) {
        growth_clear(growth);
        growth->endless = witness_copy(verdict->witness);
    } else if (verdict_is_cut_short(verdict) && growth->stop != STOP_FAULT) {
        growth->stop = verdict->stop;
    }
}

static bool is_open(const Growth *growth) {
    return !growth->endless && !growth_is_tight(growth) && growth->stop != STOP_FAULT;
}

// Some techniques of termination bound the steps as well, also where rules lengthen.
static void bound_by_termination(const System *listed, const Budget *budget, Growth *growth) {
    const unsigned least = MAX(growth_lower_degree(growth), 1);
    if (is_open(growth) && least == 1)
        growth_offer_upper(growth, match_bound_growth(listed, UPPER_FULL_WORK / 10, budget));
    const unsigned known = growth->upper ? growth->upper->degree : UINT_MAX;
    const unsigned most = MIN(known - 1, GREATEST_TRIANGULAR_DEGREE);
    if (is_open(growth) && least < known && least <= most)
        growth_offer_upper(growth, triangular_growth(listed, most, UPPER_FULL_WORK, budget));
    if (is_open(growth) && !growth->stop)
        growth->stop = budget_check(budget);
}

static Growth find_growth(Facts *facts, Effort effort, const Budget *budget) {
    Growth growth = {0};
    Budget share = budget_share_time(budget, 0.5);
    if (facts_class(facts, &share, &growth.stop) == CLASS_3_3)
        growth_offer_upper(&growth, upper_bound_of_class(facts->system));
    const System *listed = facts_listed(facts, budget, NULL);
    if (!listed)
        return growth;
    learn_from_termination(facts, EFFORT_BRIEF, &share, &growth);
    if (effort == EFFORT_FULL && listed->shape.lengthens)
        bound_by_termination(listed, budget, &growth);
    if (growth.endless || listed->shape.lengthens)
        return growth;
    // The bound of the class need not be the least.
    if (effort == EFFORT_FULL && growth.upper)
        growth_sharpen(&growth, listed, GROWTH_BRIEF, &share);
    GrowthWork most = effort == EFFORT_FULL ? GROWTH_FULL : GROWTH_BRIEF;
    for (GrowthWork work = GROWTH_BRIEF; work <= most && is_open(&growth); work++)
        growth_narrow(&growth, listed, work, budget);
    if (effort == EFFORT_FULL)
        bound_by_termination(listed, budget, &growth);
    if (effort == EFFORT_FULL && is_open(&growth) && !growth.upper)
        learn_from_termination(facts, effort, budget, &growth);
    // Past degree 2, brief work tends to leave coefficients that are far too large.
    if (effort == EFFORT_FULL && growth.upper && growth.upper->degree > 2)
        growth_sharpen(&growth, listed, GROWTH_FULL, budget);
    return growth;
}

const Growth *facts_growth(Facts *facts, Effort effort, const Budget *budget) {
    Growth *growth = &facts->growths[effort];
    if (!facts->has_growth[effort]) {
        set_aside(facts, (Replaced){.growth = *growth});
        *growth = find_growth(facts, effort, budget);
        facts->has_growth[effort] = !growth->stop;
        if (growth_is_tight(growth) && growth->stop != STOP_FAULT)
            growth->stop = STOP_NONE;
    }
    return growth;
}

const Diagnosis *facts_diagnosis(Facts *facts, size_t length, const Budget *budget) {
    if (!facts->has_diagnosis || facts->diagnosed_length != length) {
        set_aside(facts, (Replaced){.diagnosis = facts->diagnosis});
        facts->diagnosis = diagnosis_find(facts, length, budget);
        facts->has_diagnosis = !facts->diagnosis.stop;
        facts->diagnosed_length = length;
    }
    return &facts->diagnosis;
}
