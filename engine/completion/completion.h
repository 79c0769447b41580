// Knuth-Bendix completion: from rules, read as relations, to a system for the same monoid that
// terminates, is confluent and is reduced. For a given order there is only one such system.
#ifndef QRW_ENGINE_COMPLETION_COMPLETION_H
#define QRW_ENGINE_COMPLETION_COMPLETION_H

#include "engine/base/budget.h"
#include "engine/completion/derivation.h"
#include "engine/completion/word_order.h"
#include "engine/core/system.h"

// A limit of 0 is none.
typedef struct {
    WordOrder order;
    size_t max_rules;  // held at one time
    size_t max_length; // of a side of a rule that an overlap gives
    uint64_t max_work; // in letters read and states visited; about 10^8 take a second
    bool wants_derivation;
} CompletionOptions;

typedef struct {
    // On the same letters, with no neutral one. It presents the same monoid even after a stop, and
    // then has the shortest rules that were found, and the relations.
    System *system;
    WordOrder order;
    Stop stop;              // STOP_NONE exactly if the system is complete
    char *size;             // of the monoid, in digits or "infinite"; NULL after a stop
    Derivation *derivation; // if it was wanted, and there was no stop
} Completion;

// The relations are the rules of a listed system, and then e = 1 if it declares a neutral letter e.
Completion completion_find(const System *system, CompletionOptions options, const Budget *budget);

void completion_clear(Completion *completion);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Completion, completion_clear)

#endif
