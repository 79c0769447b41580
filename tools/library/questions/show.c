#include "tools/library/questions/question.h"

static bool ask(Request *request, Answer *answer, GError **error) {
    return request_listed(request, error) &&
           request_answer_rules(request, answer->system, NULL, error);
}

const Question QUESTION_SHOW = {
    {"show", "SYSTEM", "print the rules",
     "qrw show cycle44\nqrw show braid:3 --erase-neutral -o braid3.qrw"},
    PARAMETERS(&OPTION_FORMAT),
    .endings = "txt json tex",
    .writes_rules = true,
    .ask = ask};
