// A verdict on termination in words, for every question that shows one.
#ifndef QRW_TOOLS_LIBRARY_QUESTIONS_VERDICT_SENTENCES_H
#define QRW_TOOLS_LIBRARY_QUESTIONS_VERDICT_SENTENCES_H

#include "tools/library/questions/question.h"

// "class (3,3)", "a cycle of 3 steps". It lives as long as the answer.
const char *verdict_summary(Answer *answer, const Verdict *verdict);

// The lines of its order or its witness, under `label`. `system` is the listed one.
void verdict_say_proof(Answer *answer, const char *label, const System *system,
                       const Verdict *verdict);

// Each problem of a proof, with the step that is taken on it. Long lists are cut.
void verdict_say_steps(Answer *answer, const Proof *proof);

#endif
