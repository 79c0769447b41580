#include "engine/facts/check.h"
#include "engine/base/count.h"
#include "engine/class/bounds.h"
#include "tools/library/questions/verdict_sentences.h"

#include <inttypes.h>

static const Parameter LENGTH = {
    "p", QRW_LENGTHS, "LENGTH",
    "count normal words up to this length, and check all words up to it where no proof is found",
    .letter = 'p'};

// Each "no" has a counterexample, under the key of what it refutes.
typedef struct {
    Answer *answer;
    const Check *check;
    const Diagnosis *diagnosis;
    const System *whole;
    json_t *counterexamples;
} Report;

static void refute_by_word(const Report *report, const char *key, Span word) {
    json_set(report->counterexamples, key,
             json_pack("{so}", "word", json_of_word(report->whole, word)));
}

static json_t *json_of_words(const System *system, const Word *words, size_t count) {
    json_t *array = json_array();
    for (size_t i = 0; i < count; i++)
        json_array_append_new(array, json_of_word(system, word_span(&words[i])));
    return array;
}

static const char *rule_text(Answer *answer, const System *system, RuleId rule) {
    return answer_keep(answer, system_spell_rule(system, rule), g_free);
}

static void add_size(Answer *answer, const Check *check) {
    const char *name = answer_system_name(answer);
    answer_set(answer, "letters", json_of_count(check->letters));
    answer_set(answer, "rules", json_of_count(check->rules));
    if (check->letters == UINT64_MAX)
        answer_say(answer, "system", "%s: too many letters to list", name);
    else if (check->rules == UINT64_MAX)
        answer_say(answer, "system", "%s: %" PRIu64 " letters; the rules were not listed%s", name,
                   check->letters,
                   alphabet_is_open(check->whole->alphabet)
                       ? ""
                       : answer_text(answer, " (`p` lists them, and scans the triples)"));
    else
        answer_say(answer, "system", "%s: %" PRIu64 " letter%s, %" PRIu64 " rule%s", name,
                   check->letters, plural(check->letters), check->rules, plural(check->rules));
}

static void add_property(const Report *report, const char *key, const char *label, Truth holds,
                         RuleId culprit, const char *fault) {
    Answer *answer = report->answer;
    answer_set(answer, key, json_of_truth(holds));
    if (culprit == NO_RULE) {
        answer_say(answer, label, "%s", holds ? "yes" : "unknown");
        return;
    }
    json_set(report->counterexamples, key, json_pack("{so}", "rule", json_of_count(culprit + 1)));
    answer_say(answer, label, "no: rule %u, %s, %s", culprit + 1,
               rule_text(answer, report->check->system, culprit), fault);
}

static void add_shape(const Report *report) {
    const Faults *faults = &report->check->faults;
    RuleId reducible = MIN(faults->reducible_left, faults->reducible_right);
    add_property(report, "quadratic", "quadratic", truth_of(faults->not_quadratic == NO_RULE),
                 faults->not_quadratic, "does not take two letters to two or fewer");
    add_property(report, "length_preserving", "keeps length", report->check->keeps_length,
                 faults->changes_length, "changes it");
    add_property(report, "reduced", "reduced", faults_reduced(faults), reducible,
                 reducible == faults->reducible_right
                     ? "has a right side that is not normal"
                     : "has a left side that another rule rewrites");
    const GPtrArray *counts = report->check->normal_words;
    answer_set(report->answer, "normal_words", json_of_texts(counts));
    g_autoptr(GString) list = g_string_new(NULL);
    for (unsigned i = 0; counts && i < counts->len; i++)
        g_string_append_printf(list, "%s%s", i ? ", " : "", (const char *)counts->pdata[i]);
    if (counts)
        answer_say(report->answer, "normal words", "%s (exact, of length 1 to %u)", list->str,
                   counts->len);
}

static json_t *json_of_coefficients(Coefficients list) {
    json_t *array = json_array();
    for (size_t i = 0; i < list.count; i++) {
        g_autofree char *digits = count_decimal(list.at[i]);
        json_array_append_new(array, json_string(digits));
    }
    return array;
}

static void add_series(Answer *answer, const Check *check) {
    const RationalSeries *series = check->series;
    if (!series) {
        answer_set(answer, "series", json_null());
        if (!check->system->memo && !check->stop)
            answer_say(answer, "series", "unknown: the automaton of the normal words is too large");
        return;
    }
    g_autofree char *formula = rational_series_spell(series);
    answer_set(answer, "series",
               json_pack("{so so ss}", "numerator", json_of_coefficients(series->numerator),
                         "denominator", json_of_coefficients(series->denominator), "formula",
                         formula));
    answer_say_formula(answer, "series", formula);
    answer_say(answer, "", "exact: its coefficients count the normal words by length");
}

static void add_neutral(Answer *answer, const System *whole, Letter neutral) {
    const char *name = neutral == NO_LETTER ? NULL : alphabet_name(whole->alphabet, neutral);
    answer_set(answer, "neutral", json_of_text(name));
    answer_set(answer, "neutral_declared", json_boolean(whole->neutral != NO_LETTER));
    if (!name)
        answer_say(answer, "neutral", "none%s", whole->memo ? " is declared" : "");
    else
        answer_say(answer, "neutral", "%s%s", name,
                   neutral == whole->neutral
                       ? ""
                       : " (it obeys the definition, but is not declared to stand for 1)");
}

static void add_normalisation(const Report *report) {
    Answer *answer = report->answer;
    const Diagnosis *diagnosis = report->diagnosis;
    const Defect *defect = &diagnosis->defect;
    const char *key = "normalisation";
    bool is_proved = diagnosis->normalisation == NORMALISATION_PROVED;
    answer_set(answer, key, json_string(normalisation_name(diagnosis->normalisation)));
    answer_set(
        answer, "checked_length",
        json_if(diagnosis->checked_length && !is_proved, json_of_count(diagnosis->checked_length)));
    answer_set(answer, "theorem", json_of_text(diagnosis->theorem));
    if (defect->found) {
        refute_by_word(report, key, word_span(&defect->word));
        json_set(json_object_get(report->counterexamples, key), "normal_forms",
                 json_of_words(report->whole, defect->forms, defect->form_count));
    }
    g_autofree char *refutation =
        defect->found ? defect_spell(defect, report->whole->alphabet) : NULL;
    if (diagnosis->theorem)
        answer_say(answer, key, "proved, by the family's theorem: %s", diagnosis->theorem);
    else if (is_proved)
        answer_say(answer, key, "proved, %s",
                   diagnosis->identity ? "by the identity of its class"
                   : diagnosis->multipliers
                       ? "by transducers, which compute a normal form that no step changes"
                       : "as it terminates and its critical pairs join");
    else if (diagnosis->normalisation == NORMALISATION_CHECKED)
        answer_say(
            answer, key,
            "checked up to length %zu, not proved: each such word has exactly one normal form",
            diagnosis->checked_length);
    else if (diagnosis->normalisation == NORMALISATION_REFUTED)
        answer_say(answer, key, "refuted: %s",
                   refutation ? refutation
                              : "the rules would have to keep length, and be quadratic, reduced "
                                "and confluent");
    else
        answer_say(answer, key, "unknown%s",
                   diagnosis->stop ? "" : ": there are too many letters to go through the triples");
}

// Adds its sentence, and returns its value.
static json_t *add_side(const Report *report, const char *sequence, const ClassSide *side) {
    Answer *answer = report->answer;
    json_t *triples = json_array();
    g_autoptr(GString) list = g_string_new(NULL);
    for (size_t i = 0; i < side->sample_count; i++) {
        Span triple = {side->samples[i].letters, 3};
        json_array_append_new(triples, json_of_word(report->whole, triple));
        g_string_append_printf(list, "%s%s", i ? ", " : "",
                               answer_word(answer, report->whole, triple));
    }
    if (side->needing)
        answer_say(answer, "", "%s needs %u on %" PRIu64 " triple%s: %s%s", sequence, side->length,
                   side->needing, plural(side->needing), list->str,
                   side->needing > side->sample_count ? ", …" : "");
    else if (side->sample_count)
        answer_say(answer, "", "%s needs %u on %s", sequence, side->length, list->str);
    return json_pack("{so so}", "count",
                     json_if(!report->diagnosis->theorem, json_of_count(side->needing)), "triples",
                     triples);
}

static void add_domino(const Report *report, const char *key, const char *label,
                       ClassIdentity identity) {
    Answer *answer = report->answer;
    const Triple *breaking = NULL;
    Truth holds = diagnosis_domino(report->diagnosis, identity, &breaking);
    answer_set(answer, key, json_of_truth(holds));
    if (holds == TRUTH_YES) {
        answer_say(answer, label, "holds, so %s normalises",
                   identity == CLASS_4_3 ? "delta_p" : "the mirror of delta_p");
    } else if (holds == TRUTH_NO) {
        Span triple = {breaking->letters, 3};
        refute_by_word(report, key, triple);
        answer_say(answer, label, "fails: %s of %s is not normal",
                   identity == CLASS_4_3 ? "F_212" : "F_121",
                   answer_word(answer, report->whole, triple));
    } else if (diagnosis_has_class(report->diagnosis)) {
        answer_say(answer, label, "unknown");
    }
}

static void add_class(const Report *report) {
    Answer *answer = report->answer;
    const Diagnosis *diagnosis = report->diagnosis;
    const ClassSide *left = &diagnosis->scan.sides[SIDE_LEFT],
                    *right = &diagnosis->scan.sides[SIDE_RIGHT];
    bool is_least = diagnosis_has_least_class(diagnosis);
    json_t *class = json_if(diagnosis_has_class(diagnosis),
                            json_pack("[ii]", (int)left->length, (int)right->length));
    answer_set(answer, "class", json_if(is_least, json_incref(class)));
    answer_set(answer, "class_at_most", class);
    if (diagnosis_has_class(diagnosis)) {
        answer_say(answer, "class", "(%u,%u), %s", left->length, right->length,
                   diagnosis->normalisation != NORMALISATION_PROVED ? "if it is a normalisation"
                   : is_least                                       ? "exact"
                                                                    : "an upper bound");
        json_t *needs = json_pack("{so}", "left", add_side(report, "1212…", left));
        json_set(needs, "right", add_side(report, "2121…", right));
        answer_set(answer, "class_needed_by", json_if(is_least, needs));
    } else {
        answer_say(answer, "class", "%s",
                   diagnosis->normalisation == NORMALISATION_REFUTED
                       ? "none: only a normalisation has one"
                       : "unknown");
    }
    add_domino(report, "left_domino", "left domino", CLASS_4_3);
    add_domino(report, "right_domino", "right domino", CLASS_3_4);
}

static void add_weighting(const Report *report, const LeftWeighting *weighting) {
    Answer *answer = report->answer;
    const System *whole = report->whole;
    if (weighting->holds != TRUTH_NO) {
        answer_say(answer, "left-weighted", "%s", weighting->holds ? "yes" : "unknown");
        return;
    }
    g_autofree RuleId *matches = system_match_buffer(whole);
    system_rules_at(whole, (Span){weighting->pair, 2}, matches);
    refute_by_word(report, "left_weighted", (Span){weighting->pair, 2});
    answer_say(
        answer, "left-weighted", "no: %s, but %s does not left-divide %s%s",
        rule_text(answer, whole, matches[0]), alphabet_name(whole->alphabet, weighting->pair[0]),
        alphabet_name(whole->alphabet, rules_right(whole->rules, matches[0]).letters[0]),
        report->check->neutral == whole->neutral ? "" : ", as no letter is declared to be 1");
}

static void add_cancellation(const Report *report) {
    Answer *answer = report->answer;
    const Cancellation *cancellation = &report->check->cancellation;
    const char *key = "left_cancellative", *label = "cancellative";
    answer_set(answer, key, json_of_truth(cancellation->holds));
    if (cancellation->holds != TRUTH_NO) {
        if (diagnosis_has_class(report->diagnosis))
            answer_say(answer, label, "%s",
                       cancellation->holds ? "on the left, proved" : "unknown");
        return;
    }
    const char *letter = alphabet_name(report->whole->alphabet, cancellation->letter);
    json_set(report->counterexamples, key,
             json_pack("{ss so}", "letter", letter, "words",
                       json_of_words(report->whole, cancellation->words, 2)));
    answer_say(answer, label, "not on the left, proved: %s · %s = %s · %s", letter,
               answer_word(answer, report->whole, word_span(&cancellation->words[0])), letter,
               answer_word(answer, report->whole, word_span(&cancellation->words[1])));
}

static void add_structure(const Report *report) {
    static const char *const sides[] = {
        [CLASS_4_3] = "left", [CLASS_3_4] = "right", [CLASS_3_3] = "both"};
    Answer *answer = report->answer;
    const Structure *structure = &report->check->structure;
    const Alphabet *alphabet = report->whole->alphabet;
    ClassIdentity identity = report->diagnosis->identity;
    answer_set(answer, "left_weighted", json_of_truth(structure->weighting.holds));
    answer_set(answer, "garside", json_of_text(garside_name(structure->garside)));
    answer_set(answer, "delta",
               json_of_text(structure->garside == GARSIDE_BOUNDED
                                ? alphabet_name(alphabet, structure->delta)
                                : NULL));
    answer_set(answer, "fellow_traveller", json_of_text(sides[identity]));
    if (!diagnosis_has_class(report->diagnosis))
        return;
    add_weighting(report, &structure->weighting);
    if (structure->garside == GARSIDE_BOUNDED)
        answer_say(answer, "Garside", "yes, proved: the letters are the divisors of Δ = %s",
                   alphabet_name(alphabet, structure->delta));
    else if (structure->garside == GARSIDE_FAMILY)
        answer_say(answer, "Garside",
                   "yes, proved: the letters are a Garside family and F is greedy");
    else if (structure->garside == GARSIDE_IF_CANCELLATIVE)
        answer_say(
            answer, "Garside",
            "the letters are a Garside family and F is greedy, if the monoid is left-cancellative");
    else if (structure->garside == GARSIDE_NO && structure->weighting.holds != TRUTH_NO &&
             identity & CLASS_4_3)
        answer_say(answer, "Garside", "no: the monoid is not left-cancellative");
    else if (structure->garside == GARSIDE_NO)
        answer_say(answer, "Garside",
                   "no: a greedy normalisation is left-weighted and of class (4,3)");
    else if (structure->weighting.unit == NO_LETTER)
        answer_say(answer, "Garside", "unknown");
    else
        answer_say(
            answer, "Garside",
            "unknown: the criterion is for monoids without units, and %s has a right inverse",
            alphabet_name(alphabet, structure->weighting.unit));
    if (identity)
        answer_say(answer, "fellow travel",
                   "normal words are 2-fellow travellers on %s%s%s, proved",
                   identity == CLASS_3_3 ? "" : "the ", sides[identity],
                   identity == CLASS_3_3 ? " sides" : "");
}

static void add_confluence(const Report *report) {
    Answer *answer = report->answer;
    const System *whole = report->whole;
    const Diagnosis *diagnosis = report->diagnosis;
    unsigned count = diagnosis->critical.unjoined ? diagnosis->critical.unjoined->len : 0;
    answer_set(answer, "confluent", json_of_truth(diagnosis->confluent));
    answer_say(answer, "confluent", "%s",
               diagnosis->may_not_normalise        ? "yes, proved: no left sides overlap"
               : diagnosis->confluent == TRUTH_YES ? "yes, proved"
               : diagnosis->confluent == TRUTH_NO  ? "no, proved"
               : diagnosis->stop || count
                   ? "unknown"
                   : "unknown: the critical pairs join, which proves nothing without termination");
    json_t *list = json_array();
    for (unsigned i = 0; i < count; i++) {
        const CriticalPair *pair = &g_array_index(diagnosis->critical.unjoined, CriticalPair, i);
        json_array_append_new(list,
                              json_pack("{so s[ii] s[ii] so so}", "word",
                                        json_of_word(whole, word_span(&pair->word)), "positions", 1,
                                        (int)pair->steps[1].position + 1, "rules",
                                        (int)pair->steps[0].rule + 1, (int)pair->steps[1].rule + 1,
                                        "results", json_of_words(whole, pair->results, 2), "joins",
                                        json_if(pair->apart, json_false())));
        answer_say(answer, i ? "" : "critical pairs", "%s ← %s → %s: %s",
                   answer_word(answer, whole, word_span(&pair->results[0])),
                   answer_word(answer, whole, word_span(&pair->word)),
                   answer_word(answer, whole, word_span(&pair->results[1])),
                   pair->apart ? "does not join" : "no join found");
    }
    answer_set(answer, "critical_pairs", list);
    if (count == MOST_UNJOINED)
        answer_say(answer, "", "the search ended after these");
}

static void add_termination(const Report *report, const Verdict *verdict) {
    Answer *answer = report->answer;
    if (verdict->terminates)
        answer_say(answer, "terminates", "%s, proved by %s",
                   verdict->terminates == TRUTH_YES ? "yes" : "no",
                   verdict_summary(answer, verdict));
    else
        answer_say(answer, "terminates", "not proved here; try 'qrw termination'");
    verdict_say_proof(answer, "", report->whole, verdict);
    if (verdict->witness)
        json_set(report->counterexamples, "terminates",
                 json_pack("{so}", "witness", json_of_witness(report->whole, verdict->witness)));
    answer_set(answer, "terminates", json_of_truth(verdict->terminates));
    answer_set(answer, "bound", json_of_text(bound_name(report->diagnosis->identity)));
    answer_say(answer, "bound", "%s", prose_bound(report->diagnosis->identity));
}

static bool list_both(Request *request, GError **error) {
    g_auto(Deafness) deafness = request_deafen(request);
    return request_listed(request, error) &&
           facts_listed(facts_whole(request->facts), &request->budget, error);
}

static bool ask(Request *request, Answer *answer, GError **error) {
    size_t length = request_longest(request, &LENGTH, 0);
    if (!request_facts(request, error) ||
        (check_needs_list(request->facts, length) && !list_both(request, error)))
        return false;
    g_auto(Check) check = {0};
    check_system(request->facts, length, &request->budget, &check);
    Report report = {answer, &check, check.diagnosis, check.whole, json_object()};
    add_size(answer, &check);
    add_shape(&report);
    add_series(answer, &check);
    if (check.whole != check.system)
        answer_say(answer, NULL, "\nWith the neutral letter, whose bound holds without it too:");
    add_neutral(answer, check.whole, check.neutral);
    add_normalisation(&report);
    add_class(&report);
    add_cancellation(&report);
    add_structure(&report);
    add_confluence(&report);
    add_termination(&report, check.termination);
    bool is_proved = check.diagnosis->normalisation == NORMALISATION_PROVED;
    json_t *confluence = check.diagnosis->certificate;
    answer_set_certificate(answer, is_proved ? confluence : NULL);
    answer_set(answer, "certificates",
               json_pack("{sO* sO* sO*}", "terminates", check.termination->certificate, "confluent",
                         is_proved ? NULL : confluence, "left_cancellative",
                         check.cancellation.certificate));
    answer_set(answer, "counterexamples", report.counterexamples);
    answer->stop = check.stop;
    if (check.stop)
        answer_say(answer, "partial", "%s", prose_stop(check.stop));
    return true;
}

const Question QUESTION_CHECK = {
    {"check", "SYSTEM", "say what kind of system it is: class, normalisation, bound",
     "qrw check cycle44\nqrw check braid:4 --json\nqrw check \"ba -> ab\""},
    PARAMETERS(&LENGTH),
    .endings = "txt json tex",
    .ask = ask};
