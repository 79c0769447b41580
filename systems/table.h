// Systems from a table of the map F, which is checked to be a normalisation.
#ifndef QRW_SYSTEMS_TABLE_H
#define QRW_SYSTEMS_TABLE_H

#include "engine/base/budget.h"
#include "engine/core/system.h"
#include "systems/text/source.h"

// Replaces s t with F(s t).
typedef void (*PairCallback)(void *context, Letter *s, Letter *t);

// Both fail with a counterexample if F is no normalisation. Otherwise `notes` gains a sentence, to
// release with g_free, that says whether that it is one is proved or only checked.
MUST_USE System *table_derive(const Source *table, const Budget *budget, GPtrArray *notes,
                              GError **error);

// `neutral` may be NO_LETTER.
MUST_USE System *table_derive_from_callback(const char *const *names, size_t letter_count,
                                            Letter neutral, PairCallback map, void *context,
                                            const Budget *budget, GPtrArray *notes, GError **error);

#endif
