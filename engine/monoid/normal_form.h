// The normal form of a word, given only when it is known to be the only one.
#ifndef QRW_ENGINE_MONOID_NORMAL_FORM_H
#define QRW_ENGINE_MONOID_NORMAL_FORM_H

#include "engine/facts/facts.h"
#include "engine/monoid/sweeps.h"

// What is proved of a system, found once for any number of words.
typedef struct {
    const System *given; // the system of the words that are passed in
    Sweeps sweeps;       // its `system`, R where R_e was given, is that of the results

    const char *reason;         // why normal forms are unique; NULL if that is not known
    bool wants_certificate;     // of an equality that completion decides, which can be large
    const Diagnosis *diagnosis; // among the facts, if the reason comes from it
} Normaliser;

// For words of about that length.
Normaliser normaliser_new(Facts *facts, size_t word_length, const Budget *budget);

// The certificate of its `reason`, or NULL.
json_t *normaliser_certificate(const Normaliser *normaliser);

typedef enum {
    FORMS_UNKNOWN, // `stop` says why; `form` is one normal form if `has_candidate`
    FORMS_ONE,
    FORMS_NONE,
    FORMS_SEVERAL, // `form` and `other` are two
} FormCount;

typedef struct {
    FormCount count;
    Factored form;
    Word other;
    bool has_candidate;
    const char *reason; // with FORMS_ONE, why it is the only one
    Stop stop;
} NormalForm;

// Fails only on inverses that the system does not take.
MUST_USE bool normal_form_find(const Normaliser *normaliser, Span word, NormalForm *result,
                               GError **error);

void normal_form_clear(NormalForm *result);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(NormalForm, normal_form_clear)

// The word as one of the system of the results.
void normaliser_translate(const Normaliser *normaliser, Span word, Word *translated);

// A normal word that leftmost or rightmost reaches, without the neutral letter, if one does.
bool normaliser_reduce(const Normaliser *normaliser, Span translated, Word *normal, Stop *stop);

#endif
