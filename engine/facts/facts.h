// What is known of a system. Each fact is found here when it is first needed, and is kept unless
// the budget cut it short. A fact depends on the system and the effort alone, never on what was
// asked before. What these functions return changes when the same is asked again, but the
// words and witnesses in it live until facts_drop_replaced.
#ifndef QRW_ENGINE_FACTS_FACTS_H
#define QRW_ENGINE_FACTS_FACTS_H

#include "engine/facts/diagnosis.h"
#include "engine/growth/growth.h"
#include "engine/termination/verdict.h"

// `system` must outlive the facts, which never list it in place.
Facts *facts_new(System *system);
void facts_free(Facts *facts);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Facts, facts_free)

// For a time when no answer points into what was found before.
void facts_drop_replaced(Facts *facts);

System *facts_system(const Facts *facts);

// The system with its rules listed, on the same letters. Fails if it is too large.
MUST_USE System *facts_listed(Facts *facts, const Budget *budget, GError **error);

// The listed system if a word of that length repays the table, and else the system as it is.
// A word of p letters may meet p^2 pairs, and the table has a pair for every two letters.
System *facts_system_for(Facts *facts, size_t word_length, const Budget *budget);

// The facts of R for an R_e, and else the same.
Facts *facts_whole(Facts *facts);

// The facts of R_e, which an R_e is already. Fails if there is no neutral letter.
MUST_USE Facts *facts_erased(Facts *facts, const Budget *budget, GError **error);

// The class identities that are proved of the system, or of R if it is R_e. If the budget runs
// out, it claims nothing and sets `stop`, which may be NULL.
ClassIdentity facts_class(Facts *facts, const Budget *budget, Stop *stop);

// Its witness and its order are those of the listed system.
const Verdict *facts_termination(Facts *facts, Effort effort, const Budget *budget);

// A verdict by only some of the means. It is not kept, and the caller clears it.
Verdict facts_find_verdict(Facts *facts, Effort effort, Means means, const Budget *budget);

// Rules that lengthen words get at most an upper bound, with full effort, and rules too many to
// list only that of their class.
const Growth *facts_growth(Facts *facts, Effort effort, const Budget *budget);

// As diagnose, for a system that can be listed.
const Diagnosis *facts_diagnosis(Facts *facts, size_t length, const Budget *budget);

#endif
