#include "tools/qrw/output/prose.h"
#include "tools/qrw/reports/check_report.h"

#include <inttypes.h>

static void print_property(FILE *out, const char *label, const System *system, RuleId culprit,
                           const char *fault) {
    if (culprit == NO_RULE) {
        print_fact(out, label, "yes");
        return;
    }
    g_autofree char *rule = system_spell_rule(system, culprit);
    print_fact(out, label, "no: rule %u, %s, %s", culprit + 1, rule, fault);
}

static void print_shape(FILE *out, const Check *report) {
    const Faults *faults = &report->faults;
    print_property(out, "quadratic", report->system, faults->not_quadratic,
                   "does not take two letters to two or fewer");
    if (report->keeps_length == TRUTH_UNKNOWN)
        print_fact(out, "keeps length", "unknown");
    else
        print_property(out, "keeps length", report->system, faults->changes_length, "changes it");
    if (faults_reduced(faults) == TRUTH_UNKNOWN)
        print_fact(out, "reduced", "unknown");
    else if (faults->reducible_right != NO_RULE)
        print_property(out, "reduced", report->system, faults->reducible_right,
                       "has a right side that is not normal");
    else
        print_property(out, "reduced", report->system, faults->reducible_left,
                       "has a left side that another rule rewrites");
}

static void print_neutral(FILE *out, const Check *report) {
    if (report->neutral == NO_LETTER)
        print_fact(out, "neutral", "none%s", report->whole->memo ? " is declared" : "");
    else
        print_fact(out, "neutral", "%s%s", alphabet_name(report->whole->alphabet, report->neutral),
                   report->neutral == report->whole->neutral
                       ? ""
                       : " (it obeys the definition, but is not declared to stand for 1)");
}

static void print_normalisation(FILE *out, const Check *report) {
    const Diagnosis *diagnosis = &report->diagnosis;
    const char *label = "normalisation";
    g_autofree char *defect =
        diagnosis->defect.found ? defect_spell(&diagnosis->defect, report->whole->alphabet) : NULL;
    if (diagnosis->theorem)
        print_fact(out, label, "proved, by the family's theorem: %s", diagnosis->theorem);
    else if (diagnosis->normalisation == NORMALISATION_PROVED)
        print_fact(out, label, "proved, %s",
                   diagnosis->identity ? "by the identity of its class"
                                       : "as it terminates and its critical pairs join");
    else if (diagnosis->normalisation == NORMALISATION_CHECKED)
        print_fact(
            out, label,
            "checked up to length %zu, not proved: each such word has exactly one normal form",
            diagnosis->checked_length);
    else if (diagnosis->normalisation == NORMALISATION_REFUTED)
        print_fact(
            out, label, "refuted: %s",
            defect
                ? defect
                : "the rules would have to keep length, and be quadratic, reduced and confluent");
    else
        print_fact(out, label, "unknown%s",
                   diagnosis->stop ? "" : ": there are too many letters to go through the triples");
}

static void print_side(FILE *out, const Alphabet *alphabet, const char *sequence,
                       const ClassSide *side) {
    g_autoptr(GString) samples = g_string_new(NULL);
    for (size_t i = 0; i < side->sample_count; i++) {
        g_string_append(samples, i ? ", " : "");
        alphabet_append_word(alphabet, (Span){side->samples[i].letters, 3},
                             alphabet_separator(alphabet), samples);
    }
    if (side->needing)
        print_fact(out, "", "%s needs %u on %" PRIu64 " triple%s: %s%s", sequence, side->length,
                   side->needing, plural(side->needing), samples->str,
                   side->needing > side->sample_count ? ", …" : "");
    else if (side->sample_count)
        print_fact(out, "", "%s needs %u on %s", sequence, side->length, samples->str);
}

static void print_domino(FILE *out, const char *label, const Check *report,
                         ClassIdentity identity) {
    const Triple *breaking = NULL;
    Truth holds = diagnosis_domino(&report->diagnosis, identity, &breaking);
    if (holds == TRUTH_UNKNOWN) {
        print_fact(out, label, "unknown");
        return;
    }
    if (holds == TRUTH_YES) {
        print_fact(out, label, "holds, so %s normalises",
                   identity == CLASS_4_3 ? "delta_p" : "the mirror of delta_p");
        return;
    }
    g_autofree char *triple = alphabet_spell(report->whole->alphabet, (Span){breaking->letters, 3});
    print_fact(out, label, "fails: %s of %s is not normal",
               identity == CLASS_4_3 ? "F_212" : "F_121", triple);
}

static void print_class(FILE *out, const Check *report) {
    const ClassSide *sides = report->diagnosis.scan.sides;
    if (!diagnosis_has_class(&report->diagnosis)) {
        print_fact(out, "class",
                   report->diagnosis.normalisation == NORMALISATION_REFUTED
                       ? "none: only a normalisation has one"
                       : "unknown");
        return;
    }
    print_fact(out, "class", "(%u,%u), %s", sides[SIDE_LEFT].length, sides[SIDE_RIGHT].length,
               report->diagnosis.normalisation != NORMALISATION_PROVED ? "if it is a normalisation"
               : diagnosis_has_least_class(&report->diagnosis)         ? "exact"
                                                                       : "an upper bound");
    print_side(out, report->whole->alphabet, "1212…", &sides[SIDE_LEFT]);
    print_side(out, report->whole->alphabet, "2121…", &sides[SIDE_RIGHT]);
    print_domino(out, "left domino", report, CLASS_4_3);
    print_domino(out, "right domino", report, CLASS_3_4);
}

static void print_weighting(FILE *out, const Check *report) {
    const LeftWeighting *weighting = &report->structure.weighting;
    const Alphabet *alphabet = report->whole->alphabet;
    if (weighting->holds != TRUTH_NO) {
        print_fact(out, "left-weighted", "%s", weighting->holds == TRUTH_YES ? "yes" : "unknown");
        return;
    }
    g_autofree RuleId *matches = system_match_buffer(report->whole);
    system_rules_at(report->whole, (Span){weighting->pair, 2}, matches);
    g_autofree char *rule = system_spell_rule(report->whole, matches[0]);
    print_fact(out, "left-weighted", "no: %s, but %s does not left-divide %s%s", rule,
               alphabet_name(alphabet, weighting->pair[0]),
               alphabet_name(alphabet, rules_right(report->whole->rules, matches[0]).letters[0]),
               report->neutral == report->whole->neutral ? ""
                                                         : ", as no letter is declared to be 1");
}

static void print_structure(FILE *out, const Check *report) {
    static const char *const sides[] = {
        [CLASS_4_3] = "the left", [CLASS_3_4] = "the right", [CLASS_3_3] = "both sides"};
    const Structure *structure = &report->structure;
    const Alphabet *alphabet = report->whole->alphabet;
    if (!diagnosis_has_class(&report->diagnosis))
        return;
    print_weighting(out, report);
    if (structure->garside == GARSIDE_BOUNDED)
        print_fact(out, "Garside", "yes, proved: the letters are the divisors of Δ = %s",
                   alphabet_name(alphabet, structure->delta));
    else if (structure->garside == GARSIDE_IF_CANCELLATIVE)
        print_fact(
            out, "Garside",
            "the letters are a Garside family and F is greedy, if the monoid is left-cancellative");
    else if (structure->garside == GARSIDE_NO)
        print_fact(out, "Garside",
                   "no: a greedy normalisation is left-weighted and of class (4,3)");
    else if (structure->weighting.unit == NO_LETTER)
        print_fact(out, "Garside", "unknown");
    else
        print_fact(
            out, "Garside",
            "unknown: the criterion is for monoids without units, and %s has a right inverse",
            alphabet_name(alphabet, structure->weighting.unit));
    if (report->diagnosis.identity)
        print_fact(out, "fellow travel", "normal words are 2-fellow travellers on %s, proved",
                   sides[report->diagnosis.identity]);
}

static void print_normal_words(FILE *out, const GPtrArray *counts) {
    g_autoptr(GString) list = g_string_new(NULL);
    for (unsigned i = 0; i < counts->len; i++)
        g_string_append_printf(list, "%s%s", i ? ", " : "", (const char *)counts->pdata[i]);
    print_fact(out, "normal words", "%s (exact, of length 1 to %u)", list->str, counts->len);
}

static void print_confluence(FILE *out, const Check *report) {
    const Diagnosis *diagnosis = &report->diagnosis;
    const GArray *unjoined = diagnosis->critical.unjoined;
    if (diagnosis->confluent == TRUTH_UNKNOWN)
        print_fact(out, "confluent", "unknown%s",
                   diagnosis->stop || (unjoined && unjoined->len)
                       ? ""
                       : ": the critical pairs join, which proves nothing without termination");
    else
        print_fact(out, "confluent", "%s",
                   diagnosis->confluent == TRUTH_YES ? "yes, proved" : "no, proved");
    for (unsigned i = 0; unjoined && i < unjoined->len; i++) {
        const CriticalPair *pair = &g_array_index(unjoined, CriticalPair, i);
        const Alphabet *alphabet = report->whole->alphabet;
        g_autofree char *word = prose_word(alphabet, word_span(&pair->word));
        g_autofree char *first = prose_word(alphabet, word_span(&pair->results[0]));
        g_autofree char *second = prose_word(alphabet, word_span(&pair->results[1]));
        print_fact(out, i ? "" : "critical pairs", "%s ← %s → %s: %s", first, word, second,
                   pair->apart ? "does not join" : "no join found");
    }
    if (unjoined && unjoined->len == MOST_UNJOINED)
        print_fact(out, "", "the search ended after these");
}

static void print_termination(FILE *out, const Check *report) {
    const Diagnosis *diagnosis = &report->diagnosis;
    if (diagnosis->identity) {
        print_fact(out, "terminates", "yes, proved by the theorem on its class");
    } else if (diagnosis->ordering) {
        print_fact(out, "terminates",
                   "yes, proved: every rule makes words smaller when they are compared");
        prose_print_ordering(out, report->whole, diagnosis->ordering, LABEL_WIDTH);
    } else if (diagnosis->defect.found && !diagnosis->defect.form_count) {
        print_fact(out, "terminates", "no: a word has no normal form");
    } else {
        print_fact(out, "terminates", "not proved here; try 'qrw termination'");
    }
    print_fact(out, "bound", "%s", prose_bound(diagnosis->identity));
}

static void print_size(FILE *out, const Check *report) {
    g_autofree char *name = prose_system(report->system);
    if (report->letters == UINT64_MAX)
        print_fact(out, "system", "%s: too many letters to list", name);
    else if (report->rules == UINT64_MAX)
        print_fact(out, "system", "%s: %" PRIu64 " letters; the rules were not listed%s", name,
                   report->letters,
                   alphabet_is_open(report->whole->alphabet)
                       ? ""
                       : " (-p lists them, and scans the triples)");
    else
        print_fact(out, "system", "%s: %" PRIu64 " letter%s, %" PRIu64 " rule%s", name,
                   report->letters, plural(report->letters), report->rules, plural(report->rules));
}

void check_report_print(FILE *out, const Check *report) {
    print_size(out, report);
    print_shape(out, report);
    if (report->normal_words)
        print_normal_words(out, report->normal_words);
    if (report->whole != report->system)
        fputs("\nWith the neutral letter, whose bound holds without it too:\n", out);
    print_neutral(out, report);
    print_normalisation(out, report);
    print_class(out, report);
    print_structure(out, report);
    print_confluence(out, report);
    print_termination(out, report);
    if (report->diagnosis.stop)
        print_fact(out, "partial", "%s", prose_stop(report->diagnosis.stop));
}
