#include "tools/qrw/reports/hunt_report.h"

#include "systems/formats/qrw.h"
#include "tools/qrw/output/json.h"
#include "tools/qrw/output/prose.h"
#include "tools/qrw/output/table.h"

#include <inttypes.h>
#include <string.h>

char *hunt_task_spell(const HuntTask *task) {
    g_autofree char *method =
        task->sampled ? g_strdup_printf("search --seed %" PRIu64, task->seed) : g_strdup("census");
    return g_strdup_printf("hunt --letters %u --class %u,%u -p %zu%s%s --method %s",
                           task->space.letters, task->space.lengths[0], task->space.lengths[1],
                           task->p, task->space.neutral ? " --neutral" : "",
                           task->cycles_only ? " --cycle" : "", method);
}

static const ExtremalSystem *extremal_at(const Hunt *hunt, unsigned index) {
    return &g_array_index(hunt->extremal, ExtremalSystem, index);
}

static const Bin *bin_at(const Hunt *hunt, unsigned index) {
    return &g_array_index(hunt->tally.bins, Bin, index);
}

// A search counts its visits, which say nothing of how many tables there are.
static json_t *json_of_tables(const HuntTask *task, uint64_t count) {
    return task->sampled ? json_null() : json_sprintf("%" PRIu64, count);
}

static Bin cyclic_tables(const Hunt *hunt) {
    unsigned count = hunt->tally.bins->len;
    return count && bin_at(hunt, count - 1)->steps == INFINITE_STEPS ? *bin_at(hunt, count - 1)
                                                                     : (Bin){0};
}

static json_t *json_of_trophy(const ExtremalSystem *extremal) {
    const Worst *worst = &extremal->worst;
    const Diagnosis *diagnosis = &extremal->diagnosis;
    bool proved = diagnosis->normalisation == NORMALISATION_PROVED;
    return json_pack(
        "{so so sb s[ii] ss so so so}", "p", json_of_count(worst->p), "steps",
        worst_is_infinite(worst) ? json_null() : json_of_count(witness_length(worst->witness)),
        "infinite", worst_is_infinite(worst), "class", (int)diagnosis->scan.sides[SIDE_LEFT].length,
        (int)diagnosis->scan.sides[SIDE_RIGHT].length, "normalisation",
        normalisation_name(diagnosis->normalisation), "checked_length",
        proved ? json_null() : json_of_count(diagnosis->checked_length), "system",
        json_of_system(extremal->system), "witness",
        json_of_witness(extremal->system, worst->witness));
}

static void print_json(FILE *out, const HuntTask *task, const Hunt *hunt) {
    Bin total = tally_total(&hunt->tally);
    json_t *distribution = json_array(), *extremal = json_array();
    for (unsigned i = 0; !task->sampled && !task->cycles_only && i < hunt->tally.bins->len; i++) {
        const Bin *bin = bin_at(hunt, i);
        json_array_append_new(distribution,
                              json_pack("{so so so}", "steps", json_of_count(bin->steps), "tables",
                                        json_of_tables(task, bin->tables), "up_to_renaming",
                                        json_of_tables(task, bin->orbits)));
    }
    for (unsigned i = 0; i < hunt->extremal->len; i++)
        json_array_append_new(extremal, json_of_trophy(extremal_at(hunt, i)));
    json_t *result =
        json_pack("{si s[ii] sb so ss sb}", "letters", (int)task->space.letters, "class",
                  (int)task->space.lengths[0], (int)task->space.lengths[1], "neutral",
                  task->space.neutral, "max_p", json_of_count(task->p), "method",
                  task->sampled ? "search" : "census", "complete", hunt->complete);
    json_set(result, "cycle", json_boolean(task->cycles_only));
    json_set(result, "seed", json_of_seed(task->seed));
    json_set(result, "tables", json_of_tables(task, total.tables));
    json_set(result, "up_to_renaming", json_of_tables(task, total.orbits));
    if (task->sampled)
        json_set(result, "visits", json_of_count(total.orbits));
    json_set(result, "cyclic", json_of_tables(task, cyclic_tables(hunt).orbits));
    if (task->cycles_only && !task->sampled)
        json_set(result, "rules_exhausted", json_of_count(hunt->rules_exhausted));
    json_set(result, "distribution", distribution);
    json_set(result, "best",
             hunt->extremal->len ? json_incref(json_array_get(extremal, 0)) : json_null());
    json_set(result, "extremal", extremal);
    json_set_stop(result, hunt->stop);
    json_print(out, result);
}

static void print_distribution(FILE *out, const char *format, const Hunt *hunt) {
    static const Column columns[] = {{"steps", "steps", 8, false},
                                     {"tables", "tables", 12, false},
                                     {"up_to_renaming", "up to renaming", 0, false},
                                     {"status", NULL, 0, true}};
    Table table = table_begin(out, format, columns, G_N_ELEMENTS(columns));
    for (unsigned i = 0; i < hunt->tally.bins->len; i++) {
        if (bin_at(hunt, i)->steps == INFINITE_STEPS)
            table_cell(&table, "infinite");
        else
            table_cell(&table, "%" PRIu64, bin_at(hunt, i)->steps);
        table_cell(&table, "%" PRIu64, bin_at(hunt, i)->tables);
        table_cell(&table, "%" PRIu64, bin_at(hunt, i)->orbits);
        table_cell(&table, hunt->complete ? "exact" : "partial");
    }
    table_end(&table);
}

static char *describe_class(const ExtremalSystem *extremal) {
    const Diagnosis *diagnosis = &extremal->diagnosis;
    g_autofree char *evidence =
        diagnosis->normalisation == NORMALISATION_PROVED
            ? g_strdup("proved")
            : g_strdup_printf("checked up to length %zu", diagnosis->checked_length);
    return g_strdup_printf("a normalisation (%s) of class (%u,%u)", evidence,
                           diagnosis->scan.sides[SIDE_LEFT].length,
                           diagnosis->scan.sides[SIDE_RIGHT].length);
}

static char *describe_sequence(const ExtremalSystem *extremal) {
    const Witness *witness = extremal->worst.witness;
    g_autofree char *start = prose_word(extremal->system->alphabet, word_span(&witness->start));
    g_autofree char *positions = prose_positions(extremal->system, witness);
    return g_strdup_printf("%s%zu step%s from %s%s%s",
                           worst_is_infinite(&extremal->worst) ? "a cycle of " : "",
                           witness_length(witness), plural(witness_length(witness)), start,
                           *positions ? ", at positions " : "", positions);
}

static void print_trophy(FILE *out, const char *label, const ExtremalSystem *extremal) {
    g_autoptr(GString) rules = g_string_new(NULL);
    for (RuleId rule = 0; rule < extremal->system->rules->count; rule++) {
        g_autofree char *spelled = system_spell_rule(extremal->system, rule);
        g_string_append_printf(rules, "%s%s", rule ? ", " : "", spelled);
    }
    g_autofree char *class = describe_class(extremal);
    g_autofree char *sequence = describe_sequence(extremal);
    print_fact(out, label, "%s", rules->len ? rules->str : "no rules");
    print_fact(out, "", "%s", class);
    print_fact(out, "", "%s", sequence);
}

static void print_text(FILE *out, const HuntTask *task, const Hunt *hunt) {
    const Space *space = &task->space;
    Bin total = tally_total(&hunt->tally);
    print_fact(out, "hunt",
               "idempotent tables on %u letter%s%s with the identity of class (%u,%u), at p = %zu",
               space->letters, plural(space->letters), space->neutral ? ", one neutral," : "",
               space->lengths[0], space->lengths[1], task->p);
    if (task->sampled)
        print_fact(out, "search", "%" PRIu64 " visits; not complete, so the best is a lower bound",
                   total.orbits);
    else
        print_fact(out, "tables", "%" PRIu64 ", or %" PRIu64 " up to renaming (%s)", total.tables,
                   total.orbits, hunt->complete ? "exact" : "partial");
    if (task->cycles_only && !task->sampled) {
        print_fact(out, "", "among them all with fewer than %" PRIu64 " rules",
                   hunt->rules_exhausted);
        print_fact(out, "cyclic", "%" PRIu64 " up to renaming, normalisations or not",
                   cyclic_tables(hunt).orbits);
    } else if (!task->sampled) {
        fputc('\n', out);
        print_distribution(out, "txt", hunt);
    }
    for (unsigned i = 0; i < hunt->extremal->len; i++) {
        fputc('\n', out);
        print_trophy(out, i ? "also" : "best", extremal_at(hunt, i));
    }
    if (!hunt->extremal->len)
        print_fact(out, "best", "no normalisation%s was found",
                   task->cycles_only ? " that cycles on words this long" : "");
    if (hunt->stop)
        print_fact(out, "partial", "%s", prose_stop(hunt->stop));
}

static void print_system(FILE *out, const HuntTask *task, const Hunt *hunt) {
    const ExtremalSystem *extremal = extremal_at(hunt, 0);
    g_autoptr(GPtrArray) notes = g_ptr_array_new_with_free_func(g_free);
    g_autofree char *arguments = hunt_task_spell(task);
    g_ptr_array_add(notes, g_strdup_printf("the best %s: qrw %s",
                                           hunt->complete ? "of all" : "that was met", arguments));
    g_ptr_array_add(notes, describe_class(extremal));
    g_ptr_array_add(notes, describe_sequence(extremal));
    g_autoptr(GString) text = g_string_new(NULL);
    qrw_write(extremal->system, notes, text);
    fputs(text->str, out);
}

void hunt_report_print(FILE *out, const char *format, const HuntTask *task, const Hunt *hunt) {
    if (!strcmp(format, "csv"))
        print_distribution(out, format, hunt);
    else if (!strcmp(format, "qrw") && hunt->extremal->len)
        print_system(out, task, hunt);
    else
        (strcmp(format, "json") ? print_text : print_json)(out, task, hunt);
}
