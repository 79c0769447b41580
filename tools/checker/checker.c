#include "tools/checker/checker.h"

#include "tools/checker/kinds.h"

typedef struct {
    const char *name;
    bool is_certificate; // or else a witness
    bool needs_list;
    KindCheck *check;
} Kind;

static const Kind KINDS[] = {{"sequence", false, false, witness_check},
                             {"cycle", false, false, witness_check},
                             {"loop", false, false, witness_check}};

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
                        "there is no witness to verify; that of a run needs --trace --json");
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

// A witness of release 0.1.0 states no kind, and is held to the claim around it alone.
static const Kind *kind_of(const Place *place) {
    bool is_certificate = place_has_key(place, "certificate");
    bool is_unstated = place->is_old && !place_member(place, "kind");
    for (const Kind *kind = KINDS; kind < KINDS + G_N_ELEMENTS(KINDS); kind++)
        if (kind->is_certificate == is_certificate &&
            (is_unstated ? !is_certificate : place_member_is(place, "kind", kind->name)))
            return kind;
    return NULL;
}

// A hunt lists many systems, each beside its witness. This is the object with both, or NULL.
static const Place *bearer_of(Evidence evidence) {
    bool may_have =
        evidence.place->is_old || (evidence.slot && evidence.slot->system == OF_ITS_OWN);
    return may_have ? place_within(evidence.place, "system", JSON_OBJECT) : NULL;
}

static size_t book_index(const Checker *checker, Evidence evidence) {
    return checker->is_erased && evidence.slot && evidence.slot->system == OF_UNERASED;
}

static bool needs_list(Evidence evidence) {
    const Place *bearer = bearer_of(evidence);
    const Kind *kind = kind_of(evidence.place);
    return bearer ? place_has_key(bearer, "best")
                  : kind && (kind->needs_list || place_member(evidence.place, "rules"));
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
    const char *noun =
        place->key && g_str_has_suffix(place->key, "certificate") ? "certificate" : "witness";
    if (!json_is_object(place->value))
        return reject(&verdict->fault, "the result needs a %s here, and it is %s", noun,
                      quote(place->value).text);
    const Kind *kind = kind_of(place);
    if (!kind)
        return reject(&verdict->fault, "\"kind\" is %s, which is no known kind of %s",
                      quote(place_member(place, "kind")).text, noun);
    Rulebook *given = checker->books[book_index(checker, evidence)];
    if (!bearer)
        return kind->check(evidence, given, &checker->allowance, verdict);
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
    return kind->check(evidence, checker->borne, &checker->allowance, verdict);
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
