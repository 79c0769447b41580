#include "tools/checker/checker.h"

#include "tools/checker/kinds.h"

struct Checker {
    Allowance allowance;
    json_t *result;
    GPtrArray *places;
    GArray *evidence;
    size_t done;
    Rulebook *books[2]; // of the given system, and of R if that is R_e; only those needed
    bool is_erased;
    const Place *bearer; // of the last system that came with a witness
    Rulebook *borne;
    CheckerFinding finding;
};

Checker *checker_new(CheckerLimits limits) {
    Checker *checker = g_new0(Checker, 1);
    checker->allowance.limits = limits;
    checker->places = g_ptr_array_new_with_free_func(g_free);
    return checker;
}

static void finding_clear(CheckerFinding *finding) {
    g_free(finding->path);
    g_free(finding->sentence);
    json_decref(finding->members);
    *finding = (CheckerFinding){0};
}

void checker_free(Checker *checker) {
    if (!checker)
        return;
    finding_clear(&checker->finding);
    rulebook_free(checker->books[0]);
    rulebook_free(checker->books[1]);
    rulebook_free(checker->borne);
    g_clear_pointer(&checker->evidence, g_array_unref);
    g_ptr_array_unref(checker->places);
    json_decref(checker->result);
    g_free(checker);
}

bool checker_take(Checker *checker, json_t *result) {
    checker->result = json_incref(result);
    checker->evidence = evidence_find(result, checker->places);
    return checker->evidence->len ||
           refuse_input(&checker->allowance, 0,
                        "there is no witness or certificate to verify; a run has one with `trace`");
}

bool checker_read(Checker *checker, const char *text) {
    json_auto_t *result = parse_result(text, &checker->allowance);
    return result && checker_take(checker, result);
}

const json_t *checker_result(const Checker *checker) {
    return checker->result;
}

size_t checker_count(const Checker *checker) {
    return checker->evidence->len;
}

const CheckerHalt *checker_halt(const Checker *checker) {
    return &checker->allowance.halt;
}

static bool is_certificate(Evidence evidence) {
    return evidence.slot ? evidence.slot->follows != NULL
                         : place_has_key(evidence.place, "certificate");
}

// A witness of release 0.1.0 states no kind, and is held to the claim around it alone.
static bool has_kind_of_witness(const Place *place) {
    return (place->is_old && !place_member(place, "kind")) ||
           place_member_is(place, "kind", "sequence") || place_member_is(place, "kind", "cycle") ||
           place_member_is(place, "kind", "loop");
}

static bool judge_certificate(Evidence evidence, Rulebook *book, Allowance *allowance,
                              Verdict *verdict) {
    const Place *place = evidence.place;
    g_autoptr(Plain) system = plain_new(book);
    Audit audit = {system, allowance, &verdict->fault, 0};
    g_auto(Theorem) theorem;
    theorem_init(&theorem);
    if (!certificate_check(&audit, place->value, &theorem))
        return false;
    if (!evidence.slot)
        return reject(&verdict->fault,
                      "the result makes no claim that a certificate here could prove");
    g_autofree char *claim =
        evidence.slot->follows(place_before(place, evidence.slot->path), &theorem, &audit);
    const char *kind = json_string_value(place_member(place, "kind"));
    if (!claim)
        return false;
    verdict->shows = theorem.is_cited ? "cited" : "proved";
    verdict->summary = g_strdup_printf("%s, by a certificate of the kind \"%s\"", claim, kind);
    verdict->figures = json_pack("{ss ss}", "claim", claim, "kind", kind);
    return true;
}

// A hunt lists many systems, each beside its witness. This is the object with both, or NULL.
static const Place *bearer_of(Evidence evidence) {
    bool may_have = evidence.slot ? evidence.slot->system == OF_ITS_OWN : evidence.place->is_old;
    const Place *bearer = may_have ? place_within(evidence.place, "system", JSON_OBJECT) : NULL;
    return bearer && (evidence.place->is_old || bearer != evidence.place->result) ? bearer : NULL;
}

static size_t book_index(const Checker *checker, Evidence evidence) {
    return checker->is_erased && evidence.slot && evidence.slot->system == OF_UNERASED;
}

static bool needs_list(Evidence evidence) {
    const Place *bearer = bearer_of(evidence);
    if (bearer)
        return place_has_key(bearer, "best");
    return is_certificate(evidence) ? certificate_needs_list(evidence.place->value)
                                    : place_member(evidence.place, "rules") != NULL;
}

bool checker_start(Checker *checker, CheckerSystem *system) {
    CheckerSystem *systems[] = {system, system->unerased};
    bool is_needed[2] = {false};
    checker->is_erased = system->unerased;
    for (size_t i = 0; i < checker->evidence->len; i++) {
        Evidence evidence = g_array_index(checker->evidence, Evidence, i);
        CheckerSystem *its = systems[book_index(checker, evidence)];
        is_needed[its != system] = true;
        if (its->map && needs_list(evidence) && !its->list(its)) {
            checker->allowance.halt.cause = CHECKER_NO_LIST;
            return false;
        }
    }
    for (size_t i = 0; i < G_N_ELEMENTS(systems); i++)
        if (is_needed[i] &&
            !(checker->books[i] = rulebook_of_system(systems[i], &checker->allowance)))
            return false;
    return true;
}

static bool judge(Checker *checker, Evidence evidence, Verdict *verdict) {
    const Place *place = evidence.place, *bearer = bearer_of(evidence);
    const char *noun = is_certificate(evidence) ? "certificate" : "witness";
    KindCheck *check = is_certificate(evidence) ? judge_certificate : witness_check;
    if (!json_is_object(place->value))
        return reject(&verdict->fault, "the result needs a %s here, and it is %s", noun,
                      quote(place->value).text);
    if (check == witness_check && !has_kind_of_witness(place))
        return reject(&verdict->fault, "\"kind\" is %s, which is no known kind of %s",
                      quote(place_member(place, "kind")).text, noun);
    Rulebook *given = checker->books[book_index(checker, evidence)];
    if (!bearer)
        return check(evidence, given, &checker->allowance, verdict);
    if (bearer != checker->bearer) {
        rulebook_free(checker->borne);
        checker->borne = rulebook_of_json(place_member(bearer, "system"), &verdict->fault);
        checker->bearer = NULL;
        if (!checker->borne)
            return false;
        if (place_has_key(bearer, "best") && !rulebook_same_rules(checker->borne, given))
            return reject(&verdict->fault,
                          "the best system does not have the rules of the one given");
        checker->bearer = bearer;
    }
    return check(evidence, checker->borne, &checker->allowance, verdict);
}

const CheckerFinding *checker_next(Checker *checker) {
    CheckerFinding *finding = &checker->finding;
    finding_clear(finding);
    if (checker->done == checker->evidence->len || !allowance_has_time(&checker->allowance))
        return NULL;
    Evidence evidence = g_array_index(checker->evidence, Evidence, checker->done++);
    Verdict verdict = {0};
    finding->verified = judge(checker, evidence, &verdict);
    g_autoptr(GError) fault = verdict.fault;
    g_autofree char *summary = verdict.summary;
    json_auto_t *figures = verdict.figures;
    if (checker->allowance.halt.cause)
        return NULL;
    char *path = finding->path = place_path(evidence.place);
    size_t step = verdict.failed_step;
    if (finding->verified) {
        finding->shows = verdict.shows;
        finding->sentence = g_strdup_printf("%s: %s", path, summary);
        finding->members =
            json_pack("{ss sb ss}", "path", path, "verified", true, "shows", verdict.shows);
        json_object_update(finding->members, figures);
    } else {
        finding->sentence = step ? g_strdup_printf("%s, step %zu: %s", path, step, fault->message)
                                 : g_strdup_printf("%s: %s", path, fault->message);
        finding->members =
            json_pack("{ss sb so ss}", "path", path, "verified", false, "step",
                      step ? json_integer((json_int_t)step) : json_null(), "cause", fault->message);
    }
    return finding;
}
