#include "tools/qrw/reports/verdict_report.h"

#include "tools/qrw/output/json.h"
#include "tools/qrw/output/prose.h"
#include "tools/qrw/terminal.h"

#include <inttypes.h>

enum {
    SHOWN_RULES = 40,
    SHOWN_POSITIONS = 300
};

static const char *verdict_answer(const Verdict *verdict) {
    return verdict->terminates == TRUTH_YES  ? "YES"
           : verdict->terminates == TRUTH_NO ? "NO"
                                             : "MAYBE";
}

static const char *class_name(ClassIdentity identity) {
    return identity == CLASS_3_3 ? "(3,3)" : identity == CLASS_4_3 ? "(4,3)" : "(3,4)";
}

static char *verdict_summary(const Verdict *verdict) {
    const Witness *witness = verdict->witness;
    if (verdict->identity)
        return g_strdup_printf("class %s", class_name(verdict->identity));
    if (verdict->ordering)
        return g_strdup("every rule decreases an order");
    if (!witness)
        return g_strdup(verdict->stop == STOP_INTERRUPT ? "interrupted"
                                                        : "no proof and no loop found");
    return g_strdup_printf("a %s of %zu step%s", witness->kind == WITNESS_CYCLE ? "cycle" : "loop",
                           witness_length(witness), plural(witness_length(witness)));
}

static int stage_of(const System *system, const Ordering *ordering, RuleId rule) {
    return ordering_decreases(ordering, rules_left(system->rules, rule),
                              rules_right(system->rules, rule));
}

static void print_ordering(FILE *out, const System *system, const Ordering *ordering) {
    fputs("Proved: every rule makes a word smaller, when words are compared\n", out);
    prose_print_ordering(out, system, ordering, 2);
    if (!ordering->weightings->len || system->rules->count > SHOWN_RULES)
        return;
    fputs("The comparison that decides each rule, after a tie in those before it:\n", out);
    for (RuleId rule = 0; rule < system->rules->count; rule++) {
        g_autofree char *spelled = system_spell_rule(system, rule);
        fprintf(out, "  %d: %s\n", stage_of(system, ordering, rule) + 1, spelled);
    }
}

static void print_witness(FILE *out, const System *system, const Verdict *verdict) {
    const Witness *witness = verdict->witness;
    g_autofree char *summary = verdict_summary(verdict);
    g_autofree char *sequence = prose_sequence(system, witness);
    g_autofree char *positions = witness_length(witness) <= SHOWN_POSITIONS
                                     ? prose_positions(system, witness)
                                     : g_strdup("that --json lists");
    fprintf(out, "Proved by %s, whose last word %s its first:\n  %s\n  at positions %s\n", summary,
            witness->kind == WITNESS_CYCLE ? "is" : "contains", sequence, positions);
}

static void print_ruled_out(FILE *out, const System *system, const Verdict *verdict) {
    fputs("Unknown. No theorem on the class applies.\n", out);
    if (system->memo) {
        fputs("There are too many rules to list, so nothing else was tried.\n", out);
        return;
    }
    if (verdict->order_sought)
        fputs("No order by letter weights, length and letters was found.\n", out);
    if (verdict->cycle_free_length)
        fprintf(out, "No word of up to %zu letters is on a cycle.\n", verdict->cycle_free_length);
    if (verdict->closures)
        fprintf(out, "None of %" PRIu64 " closures is a loop%s%s.\n", verdict->closures,
                verdict->stop ? "; " : "", prose_stop(verdict->stop));
    fputs(
        "For a stronger prover, 'qrw show SYSTEM -o system.ari' writes the competition's format.\n",
        out);
}

void verdict_print(FILE *out, const System *system, const Verdict *verdict) {
    terminal_clear_progress();
    fprintf(out, "%s\n", verdict_answer(verdict));
    if (verdict->identity)
        fprintf(out,
                "Proved: %s a normalisation of class %s, which terminates with or without its "
                "neutral letter.\n%s.\n",
                verdict->padded ? "padded with a neutral letter, the rules are those of"
                                : "the rules come from",
                class_name(verdict->identity), prose_bound(verdict->identity));
    else if (verdict->ordering)
        print_ordering(out, system, verdict->ordering);
    else if (verdict->witness)
        print_witness(out, system, verdict);
    else
        print_ruled_out(out, system, verdict);
}

static json_t *json_by_letter(const System *system, const uint32_t *values) {
    json_t *object = json_object();
    for (Letter letter = 0; letter < system_letter_count(system); letter++)
        json_set(object, alphabet_name(system->alphabet, letter), json_integer(values[letter]));
    return object;
}

static json_t *json_of_ordering(const System *system, const Ordering *ordering) {
    json_t *weights = json_array();
    for (unsigned i = 0; i < ordering->weightings->len; i++)
        json_array_append_new(weights, json_by_letter(system, ordering->weightings->pdata[i]));
    return json_pack(
        "{so so ss?}", "weights", weights, "ranks",
        ordering->precedence ? json_by_letter(system, ordering->precedence) : json_null(), "from",
        !ordering->precedence  ? NULL
        : ordering->from_right ? "right"
                               : "left");
}

json_t *verdict_json(const System *system, const Verdict *verdict) {
    json_t *result = json_result_new(system);
    g_autofree char *summary = verdict_summary(verdict);
    json_set(result, "answer", json_string(verdict_answer(verdict)));
    json_set(result, "reason", json_string(summary));
    json_set(result, "witness", json_of_witness(system, verdict->witness));
    if (verdict->ordering)
        json_set(result, "order", json_of_ordering(system, verdict->ordering));
    if (verdict->terminates == TRUTH_UNKNOWN)
        json_set(result, "ruled_out",
                 json_pack("{so so so}", "cycles_to", json_of_count(verdict->cycle_free_length),
                           "closures", json_of_count(verdict->closures), "limit",
                           json_of_text(stop_name(verdict->stop))));
    json_set_stop(result, verdict->stop == STOP_INTERRUPT ? STOP_INTERRUPT : STOP_NONE);
    return result;
}
