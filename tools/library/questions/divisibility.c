// divides, gcd and lcm.
#include "engine/monoid/divisibility.h"
#include "tools/library/questions/monoid_sentences.h"
#include "tools/library/questions/question.h"

static const Parameter RIGHT = {
    .name = "right", .help = "use right-divisibility: U right-divides V if V = W U for some W"};

typedef struct {
    const char *truth_key, *form_key;
    const char *found[2], *lacking[2]; // on the left, and on the right
} Wording;

static const Wording WORDINGS[] = {
    [OPERATION_DIVIDE] = {"divides",
                          "quotient",
                          {"V is U times the quotient", "V is the quotient times U"},
                          {"U is no left-divisor of V", "U is no right-divisor of V"}},
    [OPERATION_GCD] = {"exists",
                       "normal_form",
                       {"the greatest common left-divisor", "the greatest common right-divisor"},
                       {"no common left-divisor is greatest",
                        "no common right-divisor is greatest"}},
    [OPERATION_LCM] = {
        "exists",
        "normal_form",
        {"the least common right-multiple", "the least common left-multiple"},
        {"U and V have no common right-multiple", "U and V have no common left-multiple"}}};

static void add_element(Answer *answer, const System *whole, const DivisibilityProblem *problem,
                        Factored *form) {
    bool is_quotient = problem->operation == OPERATION_DIVIDE;
    if (!is_quotient && (span_has_inverses(problem->u) || span_has_inverses(problem->v))) {
        monoid_say_delta_form(answer, whole, form);
        return;
    }
    factored_spell_out(form);
    if (is_quotient)
        answer_say(answer, NULL, "divides");
    answer_say(answer, is_quotient ? "quotient" : NULL, "%s",
               monoid_spell_form(answer, whole, word_span(&form->rest)));
}

static void add_result(Answer *answer, const System *whole, const DivisibilityProblem *problem,
                       DivisibilityResult *result) {
    const Wording *wording = &WORDINGS[problem->operation];
    bool exists = result->exists == TRUTH_YES;
    answer->stop = result->stop;
    answer->is_no = problem->operation == OPERATION_DIVIDE && result->exists == TRUTH_NO;
    answer_set(answer, "side", json_string(problem->on_right ? "right" : "left"));
    answer_set(answer, wording->truth_key, json_of_truth(result->exists));
    if (exists)
        add_element(answer, whole, problem, &result->form);
    else if (!result->stop)
        answer_say(answer, NULL, answer->is_no ? "does not divide" : "none");
    answer_set(answer, wording->form_key,
               exists ? json_of_word(whole, word_span(&result->form.rest)) : json_null());
    if (result->stop)
        answer_say(answer, "unknown", "partial: %s", prose_stop(result->stop));
    else
        answer_say(answer, "exact", "%s",
                   (exists ? wording->found : wording->lacking)[problem->on_right]);
}

static bool ask(Request *request, Operation operation, Answer *answer, GError **error) {
    g_auto(Hypotheses) hypotheses = {0};
    g_auto(Word) u = {0};
    g_auto(Word) v = {0};
    if (!request_word(request, 0, true, &u, error) || !request_word(request, 1, true, &v, error) ||
        !hypotheses_establish(request->facts, NEED_GARSIDE_FAMILY, request->question->about.name,
                              &request->budget, &hypotheses, error))
        return false;
    DivisibilityProblem problem = {operation, request_has(request, &RIGHT), word_span(&u),
                                   word_span(&v)};
    g_auto(DivisibilityResult) result = {.stop = hypotheses.stop};
    Normaliser normaliser = {0};
    if (!result.stop) {
        normaliser = normaliser_new(request->facts, MAX(u.length, v.length), &request->budget);
        if (!divisibility_solve(request->facts, &normaliser, problem, &result, error))
            return false;
    }
    add_result(answer, normaliser.sweeps.system, &problem, &result);
    monoid_set_hypotheses(answer, &hypotheses);
    return true;
}

static bool ask_divides(Request *request, Answer *answer, GError **error) {
    return ask(request, OPERATION_DIVIDE, answer, error);
}

static bool ask_gcd(Request *request, Answer *answer, GError **error) {
    return ask(request, OPERATION_GCD, answer, error);
}

static bool ask_lcm(Request *request, Answer *answer, GError **error) {
    return ask(request, OPERATION_LCM, answer, error);
}

const Question QUESTION_DIVIDES = {
    {"divides", "SYSTEM U V", "decide whether U left-divides V, and give the quotient",
     "qrw divides braid:3 s2 \"s1 s2 s1\"\nqrw divides artin:~A2 s3 \"s1 s2 s3\" --right"},
    PARAMETERS(&RIGHT),
    .endings = "txt json",
    .ask = ask_divides};

const Question QUESTION_GCD = {{"gcd", "SYSTEM U V",
                                "print the greatest common left-divisor of two words",
                                "qrw gcd braid:4 \"s1 s2 s1 s1\" \"s2 s1 s3\"\nqrw gcd braid:20 "
                                "\"s1 s19\" \"s2 s19\" --right"},
                               PARAMETERS(&RIGHT),
                               .endings = "txt json",
                               .ask = ask_gcd};

const Question QUESTION_LCM = {{"lcm", "SYSTEM U V",
                                "print the least common right-multiple of two words",
                                "qrw lcm braid:4 s1 \"s2 s3\"\nqrw lcm artin:~A2 s1 \"s2 s3\""},
                               PARAMETERS(&RIGHT),
                               .endings = "txt json",
                               .ask = ask_lcm};
