// Attempts that wait for their turn, and the threads that make them ahead of it.
#ifndef QRW_ENGINE_TERMINATION_ATTEMPTS_H
#define QRW_ENGINE_TERMINATION_ATTEMPTS_H

#include "engine/termination/plan.h"

typedef struct {
    void *owner;
    const Method *method;
    const Problem *problem;
    int64_t work;
    double turn; // the least goes first, and of equal ones the oldest
    // What came of it:
    ProofStep *step;
    int64_t work_left;
} Task;

typedef struct Attempts Attempts;

// The threads share the budget's memory.
Attempts *attempts_new(const Budget *budget);
void attempts_free(Attempts *attempts);

void attempts_add(Attempts *attempts, Task task);

// Gives up those whose owner is no longer needed; all if `is_needed` is NULL.
void attempts_keep(Attempts *attempts, bool (*is_needed)(const void *owner));

// NULL if there is none.
const Task *attempts_first(const Attempts *attempts);

// Makes the first, and takes it out. Fails if the budget ends before that.
MUST_USE bool attempts_take(Attempts *attempts, Task *done);

// Waits until no thread is at work.
void attempts_pause(Attempts *attempts);

#endif
