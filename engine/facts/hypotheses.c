#include "engine/facts/hypotheses.h"

#include "engine/class/bounds.h"
#include "engine/class/cancellation.h"
#include "engine/class/garside.h"

#define OTHER_LETTERS "; 'qrw derive --presentation' looks for a Garside family of the same monoid"

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Cancellation, cancellation_clear)

static char *spell_product(const System *listed, Letter first, Span normal) {
    while (normal.length && normal.letters[normal.length - 1] == listed->neutral)
        normal.length--;
    g_autofree char *rest = alphabet_spell(listed->alphabet, normal);
    return g_strdup_printf("%s · %s", alphabet_name(listed->alphabet, first), rest);
}

static char *lacks_cancellation(const System *listed, const Cancellation *failure) {
    g_autofree char *first = spell_product(listed, failure->letter, word_span(&failure->words[0]));
    g_autofree char *second = spell_product(listed, failure->letter, word_span(&failure->words[1]));
    return g_strdup_printf("a left-cancellative monoid, and here %s = %s", first, second);
}

static char *lacks_weighting(const System *listed, const Letter pair[2]) {
    const PairTable *table = listed->table;
    g_autofree char *rule =
        system_spell_rule(listed, table->first_rule[pair_index(table, pair[0], pair[1])]);
    return g_strdup_printf(
        "a left-weighted normalisation, and in %s, %s does not left-divide %s" OTHER_LETTERS, rule,
        alphabet_name(listed->alphabet, pair[0]),
        alphabet_name(listed->alphabet, pair_image(table, pair[0], pair[1]).first));
}

// A phrase that names the first hypothesis to fail, and says why. NULL if all hold, or if the
// budget ran out.
static char *examine_table(const System *listed, ClassIdentity identity, Need need,
                           const Budget *budget, Hypotheses *result) {
    if (!(identity & CLASS_4_3))
        return g_strdup("a normalisation of class (4,3), and 'qrw check' shows that this is "
                        "none" OTHER_LETTERS);
    if (listed->neutral == NO_LETTER)
        return g_strdup(
            "a letter that is declared to stand for 1, and there is none" OTHER_LETTERS);
    LeftWeighting weighting = garside_left_weighting(listed->table, listed->neutral, identity);
    if (weighting.unit != NO_LETTER)
        return g_strdup_printf("a monoid in which only 1 is invertible, and %s has a right inverse",
                               alphabet_name(listed->alphabet, weighting.unit));
    if (need == NEED_LETTER_QUOTIENTS)
        return NULL;
    g_auto(Cancellation) cancellation =
        cancellation_decide(listed, identity, result->normalisation, budget);
    if (cancellation.holds == TRUTH_NO)
        return lacks_cancellation(listed, &cancellation);
    if (weighting.holds == TRUTH_NO)
        return lacks_weighting(listed, weighting.pair);
    // For a left-weighted table, only the budget leaves cancellation open.
    if (cancellation.holds != TRUTH_YES)
        result->stop = cancellation.stop ? cancellation.stop : STOP_FAULT;
    result->cancellation = json_incref(cancellation.certificate);
    g_autofree Letter *complements =
        identity == CLASS_3_3 ? garside_complements(listed->table, listed->neutral) : NULL;
    result->has_delta = complements;
    return NULL;
}

// The checker takes the theorem only for a large family, and reads the table of a small one.
static void cite_theorem(const PairFunction *function, Need need, Hypotheses *result) {
    result->has_delta = function->ops->complement;
    if (need != NEED_LETTER_QUOTIENTS)
        result->cancellation = json_object_get(result->normalisation, "theorem")
                                   ? json_incref(result->normalisation)
                                   : json_pack("{ss sO}", "kind", "cancellation", "normalisation",
                                               result->normalisation);
}

bool hypotheses_establish(Facts *facts, Need need, const char *purpose, const Budget *budget,
                          Hypotheses *result, GError **error) {
    *result = (Hypotheses){0};
    Facts *whole = facts_whole(facts);
    const System *system = facts_system(whole);
    const PairFunction *function = alphabet_function(system->alphabet);
    bool is_known = function && (function->is_greedy || function->ops->complement);
    if (!is_known && alphabet_is_open(system->alphabet))
        return fail(error, ERROR_INPUT,
                    "%s: %s needs the letters to be a Garside family, which no theorem says of "
                    "these, and they are too many to examine",
                    system->name, purpose);
    if (!is_known && !(system = facts_listed(whole, budget, error)))
        return false;
    ClassIdentity identity = facts_class(whole, budget, &result->stop);
    if (result->stop)
        return true;
    result->normalisation = class_certificate(system, identity);
    g_autofree char *lack = NULL;
    if (is_known)
        cite_theorem(function, need, result);
    else
        lack = examine_table(system, identity, need, budget, result);
    if (!lack && !result->stop && need == NEED_DELTA && !result->has_delta)
        lack = g_strdup("a Garside monoid, and these letters are a Garside family but not the "
                        "divisors of one element Delta");
    return !lack || fail(error, ERROR_INPUT, "%s: %s needs %s", system->name, purpose, lack);
}

void hypotheses_clear(Hypotheses *hypotheses) {
    g_clear_pointer(&hypotheses->normalisation, json_decref);
    g_clear_pointer(&hypotheses->cancellation, json_decref);
}
