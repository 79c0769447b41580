// The greedy normalisation of a monoid given by generators and relations.
#ifndef QRW_SYSTEMS_PRESENTATION_PRESENTATION_H
#define QRW_SYSTEMS_PRESENTATION_PRESENTATION_H

#include "engine/base/budget.h"
#include "engine/core/system.h"
#include "systems/text/source.h"

// `presentation` reads like <a, b | aba = bab>, and its relations must preserve a positive weight.
// `family` lists the letters as words between commas; if it is NULL, they are the closure of the
// generators under right-lcm and right-divisor. A system is returned only if it is proved to be a
// normalisation of the monoid. `notes` gains sentences, to release with g_free, on what is proved
// and what is only assumed.
MUST_USE System *presentation_derive(const Source *presentation, const Source *family,
                                     const Budget *budget, GPtrArray *notes, GError **error);

// A `family` with which presentation_derive succeeds, and that holds the words of this one, or NULL
// if a short search finds none. Release it with g_free.
char *presentation_suggest_family(const Source *presentation, const Source *family,
                                  const Budget *budget);

// A small Garside family of the monoid that a listed system presents, as an array of Word, or NULL
// if a short search finds none.
GArray *presentation_find_family(const System *system, const Budget *budget);

#endif
