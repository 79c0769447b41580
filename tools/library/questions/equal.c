#include "engine/monoid/equality.h"
#include "tools/library/questions/question.h"

static bool ask(Request *request, Answer *answer, GError **error) {
    g_auto(Word) first = {0};
    g_auto(Word) second = {0};
    if (!request_word(request, 0, true, &first, error) ||
        !request_word(request, 1, true, &second, error))
        return false;
    Normaliser normaliser =
        normaliser_new(request->facts, MAX(first.length, second.length), &request->budget);
    normaliser.wants_certificate = request_may_write(request, "json");
    Equality equality;
    if (!equality_decide(&normaliser, (Span[]){word_span(&first), word_span(&second)}, &equality,
                         error))
        return false;
    answer_set(answer, "equal", json_of_truth(equality.equal));
    answer_set(answer, "reason", json_string(equality.reason));
    json_auto_t *certificate =
        equality.certificate ? equality.certificate : normaliser_certificate(&normaliser);
    if (equality.certificate)
        answer_set(answer, "words",
                   json_pack("[oo]", certificate_word(normaliser.given, word_span(&first)),
                             certificate_word(normaliser.given, word_span(&second))));
    answer_set_certificate(answer, certificate);
    answer->is_no = equality.equal == TRUTH_NO;
    answer->stop = equality.stop;
    if (equality.equal == TRUTH_UNKNOWN)
        answer_say(answer, "unknown", "partial: %s, and %s", equality.reason,
                   prose_stop(equality.stop));
    else
        answer_say(answer, answer->is_no ? "not equal" : "equal", "proved: %s", equality.reason);
    return true;
}

const Question QUESTION_EQUAL = {
    {"equal", "SYSTEM U V", "decide whether two words are equal in the monoid",
     "qrw equal braid:3 \"s1 s2 s1\" \"s2 s1 s2\"\nqrw equal klein \"b a b\" a"},
    PARAMETERS(&OPTION_KERNEL),
    .endings = "txt json",
    .ask = ask};
