// What the parts of the public interface share.
#ifndef QRW_TOOLS_LIBRARY_API_API_H
#define QRW_TOOLS_LIBRARY_API_API_H

#include "engine/base/budget.h"
#include "engine/core/witness.h"

#include <qrw/qrw.h>

struct QrwOptions {
    uint64_t seed, max_steps;
    unsigned threads;
    double seconds;
    size_t memory;
    bool trace;
};

// A view of a witness that a result owns.
struct QrwWitness {
    const Witness *sequence;
    bool rules_on_demand; // then their numbers change once the system is listed
};

// The options themselves, or the defaults for NULL.
const QrwOptions *api_options(const QrwOptions *options);
// The budget of a call that starts now.
Budget api_budget(const QrwOptions *options);
// Hands `cause` over to the caller, or frees it if `error` is NULL. Returns NULL.
void *api_fail(QrwError **error, GError *cause);
// Whether a caller's word is within the limit and over the system's letters.
bool api_check_word(const System *system, Span word, GError **error);
// Hands a word over to the caller: never NULL, even if it is empty.
QrwLetter *api_give_word(Word *word, size_t *length);

#endif
