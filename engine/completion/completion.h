// Knuth-Bendix completion: from rules, read as relations, to a system for the same monoid that
// terminates, is confluent and is reduced. For a given order there is only one such system.
#ifndef QRW_ENGINE_COMPLETION_COMPLETION_H
#define QRW_ENGINE_COMPLETION_COMPLETION_H

#include "engine/base/budget.h"
#include "engine/completion/derivation.h"
#include "engine/completion/word_order.h"
#include "engine/core/certificate.h"

// A limit of 0 is none.
typedef struct {
    WordOrder order;
    size_t max_rules;  // held at one time
    size_t max_length; // of a side of a rule that an overlap gives
    uint64_t max_work; // in letters read and states visited; about 10^8 take a second
    bool wants_derivation;
    const Span *goal; // optional: two words; the work ends as soon as they are shown equal
} CompletionOptions;

typedef struct {
    // On the same letters, with no neutral one. It presents the same monoid even after a stop, and
    // then has the shortest rules that were found, and the relations.
    System *system;
    WordOrder order;
    Stop stop; // STOP_NONE if the system is complete, or the goal is joined
    bool has_joined_goal;
    char *size; // of the monoid, in digits or "infinite"; NULL unless the system is complete
    // If it was wanted, and there was no stop. It concludes the rules, or else that each word of
    // the goal equals a third one.
    Derivation *derivation;
    uint64_t work;
} Completion;

// The rules of a listed system, and then e = 1 if it declares a neutral letter e.
Rules *completion_relations(const System *system);

Completion completion_find(const System *system, CompletionOptions options, const Budget *budget);

// That of a completion with a derivation, of a system whose first letters are `added_count` added
// generators and whose last rules define them, each with its letter as the right side.
json_t *completion_certificate(const Completion *completion, const System *relations,
                               size_t added_count);

void completion_clear(Completion *completion);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Completion, completion_clear)

#endif
