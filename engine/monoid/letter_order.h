// Finitely many letters under left-divisibility. They are numbered as the elements of a Monoid: by
// the table if there is one, and otherwise by the family, which then has `divide`.
#ifndef QRW_ENGINE_MONOID_LETTER_ORDER_H
#define QRW_ENGINE_MONOID_LETTER_ORDER_H

#include "engine/base/budget.h"
#include "engine/core/system.h"

typedef struct LetterOrder LetterOrder;

// The system must satisfy NEED_LETTER_QUOTIENTS. Fails if two letters divide each other, which
// those of a Garside family never do, or if the memory is too little.
MUST_USE LetterOrder *letter_order_new(const System *system, const Budget *budget, GError **error);
void letter_order_free(LetterOrder *order);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(LetterOrder, letter_order_free)

// A y with s y = t, or NO_LETTER.
Letter letter_order_quotient(const LetterOrder *order, Letter s, Letter t);

// Two letters that have common multiples among the letters but no least one, or NULL.
const Letter *letter_order_without_join(const LetterOrder *order);

// These need an order without such a pair. The join is NO_LETTER if there is no common multiple.
// A call may look at every letter, and adds how many it did to `work`.
Letter letter_order_join(LetterOrder *order, Letter s, Letter t, uint64_t *work);
Letter letter_order_meet(LetterOrder *order, Letter s, Letter t, uint64_t *work);

// With a table: the letters just above s, by their numbers.
Span letter_order_covers(const LetterOrder *order, Letter s);

// With a table: all the letters, each after its divisors.
Span letter_order_rising(const LetterOrder *order);

#endif
