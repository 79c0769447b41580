#include "tools/library/questions/hunt_report.h"

#include "tools/library/questions/growth_sentences.h"

#include <inttypes.h>

// In text, of the tables that have a polynomial bound. Those without one are all shown.
enum {
    SHOWN_UNSETTLED = 20
};

// Release it with g_free.
static char *spell_rules(const System *system) {
    GString *rules = g_string_new(system->rules->count ? "" : "no rules");
    for (RuleId rule = 0; rule < system->rules->count; rule++) {
        g_autofree char *spelled = system_spell_rule(system, rule);
        g_string_append_printf(rules, "%s%s", rule ? ", " : "", spelled);
    }
    return g_string_free(rules, FALSE);
}

static const char *add_worst(Answer *answer, const ExtremalSystem *found, json_t *object) {
    const System *system = found->system;
    const Witness *witness = found->worst.witness;
    size_t steps = witness_length(witness);
    bool cycles = worst_is_infinite(&found->worst);
    json_set(object, "p", json_of_count(found->worst.p));
    json_set(object, "steps", json_if(!cycles, json_of_count(steps)));
    json_set(object, "infinite", json_boolean(cycles));
    json_set(object, "witness", json_of_witness(system, witness));
    return answer_text(answer, "%s%zu step%s from %s%s%s", cycles ? "a cycle of " : "", steps,
                       plural(steps), answer_word(answer, system, word_span(&witness->start)),
                       steps ? ", at positions " : "", answer_positions(answer, system, witness));
}

static const char *add_growth(Answer *answer, const Growth *growth, json_t *object) {
    json_object_update_new(object, json_of_growth(growth));
    return answer_text(answer, "growth %s",
                       growth_summary(answer, growth_lower_degree(growth),
                                      growth->upper ? &growth->upper->degree : NULL));
}

json_t *hunt_report_system(Answer *answer, const char *label, const ExtremalSystem *found,
                           GPtrArray *notes) {
    const Diagnosis *diagnosis = &found->diagnosis;
    const ClassSide *sides = diagnosis->scan.sides;
    bool proved = diagnosis->normalisation == NORMALISATION_PROVED;
    json_t *object = json_object();
    const char *lines[] = {answer_text(answer, "a normalisation (%s) of class (%u,%u)",
                                       proved ? "proved"
                                              : answer_text(answer, "checked up to length %zu",
                                                            diagnosis->checked_length),
                                       sides[SIDE_LEFT].length, sides[SIDE_RIGHT].length),
                           found->growth ? add_growth(answer, found->growth, object)
                                         : add_worst(answer, found, object)};
    g_autofree char *rules = spell_rules(found->system);
    answer_say(answer, NULL, "%s", "");
    answer_say(answer, label, "%s", rules);
    for (size_t i = 0; i < G_N_ELEMENTS(lines); i++) {
        answer_say(answer, "", "%s", lines[i]);
        if (notes)
            g_ptr_array_add(notes, (char *)lines[i]);
    }
    if (found->growth)
        growth_say_bounds(answer, found->growth);
    json_object_update_new(
        object, json_pack("{s[ii] ss so so sO*}", "class", (int)sides[SIDE_LEFT].length,
                          (int)sides[SIDE_RIGHT].length, "normalisation",
                          normalisation_name(diagnosis->normalisation), "checked_length",
                          json_if(!proved, json_of_count(diagnosis->checked_length)), "system",
                          json_of_system(found->system), "certificate", diagnosis->certificate));
    return object;
}

static const char *summarise(Answer *answer, uint64_t measure) {
    Degrees degrees = degrees_of_measure(measure);
    return measure == INFINITE_STEPS
               ? "infinite"
               : growth_summary(answer, degrees.lower,
                                degrees.upper == NO_DEGREE ? NULL : &degrees.upper);
}

static json_t *json_of_degrees(uint64_t measure) {
    Degrees degrees = degrees_of_measure(measure);
    bool is_finite = measure != INFINITE_STEPS;
    return json_pack("{so so}", "lower_degree", json_if(is_finite, json_integer(degrees.lower)),
                     "upper_degree",
                     json_if(is_finite && degrees.upper != NO_DEGREE, json_integer(degrees.upper)));
}

static void add_distribution(Answer *answer, const Hunt *hunt) {
    static const Column columns[] = {
        {"lower_degree", .csv = "lower_degree"},
        {"upper_degree", .csv = "upper_degree"},
        {"tables", CELL_NUMBER, "tables", "tables", .width = 12},
        {"up_to_renaming", .csv = "up_to_renaming", .text = "up to renaming"},
        {"_growth", CELL_TEXT, "growth", .text = "growth"},
        {"_status", CELL_TEXT, .csv = "status"}};
    answer_say(answer, NULL, "%s", "");
    answer_begin_table(answer, (Table){"distribution", TABLE_COLUMNS(columns)});
    for (unsigned i = 0; i < hunt->tally.bins->len; i++) {
        const Bin *bin = &g_array_index(hunt->tally.bins, Bin, i);
        json_t *row = json_of_degrees(bin->steps);
        json_set(row, "infinite", json_boolean(bin->steps == INFINITE_STEPS));
        json_set(row, "tables", json_of_digits(bin->tables));
        json_set(row, "up_to_renaming", json_of_digits(bin->orbits));
        json_set(row, "_growth", json_string(summarise(answer, bin->steps)));
        json_set(row, "_status", json_string(hunt->complete ? "exact" : "partial"));
        answer_add_row(answer, row);
    }
    answer_end_table(answer);
}

// Those with a polynomial bound, or those without.
static void add_unsettled(Answer *answer, const Space *space, const GArray *all, bool are_bounded) {
    const char *key = are_bounded ? "unsettled" : "unbounded";
    json_t *list = json_array();
    for (unsigned i = 0; i < all->len; i++) {
        const MeasuredTable *measured = &g_array_index(all, MeasuredTable, i);
        if ((degrees_of_measure(measured->steps).upper != NO_DEGREE) != are_bounded)
            continue;
        g_autoptr(System) system = small_table_system(space, &measured->table);
        g_autofree char *rules = spell_rules(system);
        size_t before = json_array_size(list);
        if (!are_bounded || before < SHOWN_UNSETTLED)
            answer_say(answer, before ? "" : key, "%s: %s", summarise(answer, measured->steps),
                       rules);
        json_t *row = json_of_degrees(measured->steps);
        json_set(row, "rules", json_string(rules));
        json_array_append_new(list, row);
    }
    if (!json_array_size(list))
        answer_say(answer, key, "none");
    if (are_bounded && json_array_size(list) > SHOWN_UNSETTLED)
        answer_say(answer, "", "and %zu more, which `json` lists",
                   json_array_size(list) - SHOWN_UNSETTLED);
    answer_set(answer, key, list);
}

void hunt_report_growth(Answer *answer, const HuntTask *task, const Hunt *hunt) {
    uint64_t parts = hunt_task_parts(task);
    answer_set(answer, "parts", json_of_count(parts));
    answer_set(answer, "parts_done", json_of_count(hunt->parts_done));
    if (!hunt->complete && hunt->parts_done)
        answer_say(answer, "",
                   "a sample: %" PRIu64 " of %" PRIu64
                   " pseudorandom parts of the census, and some of the next",
                   hunt->parts_done, parts);
    else if (!hunt->complete)
        answer_say(answer, "", "no fair sample: only some sets of left sides were reached");
    add_distribution(answer, hunt);
    answer_say(answer, NULL, "%s", "");
    add_unsettled(answer, &task->space, hunt->tally.unsettled, true);
    add_unsettled(answer, &task->space, hunt->tally.unsettled, false);
}
