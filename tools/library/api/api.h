// What the functions of the public header share.
#ifndef QRW_TOOLS_LIBRARY_API_API_H
#define QRW_TOOLS_LIBRARY_API_API_H

#include "tools/library/questions/question.h"

// Answers hold a reference, so they outlive the caller's.
struct QrwSystem {
    Facts *facts;
    QrwSystem *whole; // whose facts own those of this R_e; if NULL, the system and facts are ours
    atomic_size_t answer_count; // that live, of it and of its R_e; only kept without `whole`
    // Asking the machine costs far more than a short run, so its answer serves for a while.
    Budget machine;
    int64_t machine_expires;
};

// A view of a witness that a result owns.
struct QrwWitness {
    const Witness *sequence;
    bool rules_on_demand; // then they have no numbers
};

// The options that the released setters stand for.
extern const Parameter OPTION_TRACE, OPTION_MAX_STEPS;
extern const Question QUESTION_RUN;

// The budget of a call that starts now. `system` may be NULL.
Budget api_budget(QrwSystem *system, const QrwOptions *options);

// Hands `cause` over to the caller, or frees it if `error` is NULL. Returns NULL.
void *api_fail(QrwError **error, GError *cause);

// Whether a caller's word is within the limit and over the system's letters.
MUST_USE bool api_check_word(const QrwSystem *system, Span word, GError **error);

// Hands a word over to the caller: never NULL, even if it is empty.
QrwLetter *api_give_word(Word *word, size_t *length);

#endif
