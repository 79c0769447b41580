// A normalisation of class (4,4) whose system does not terminate: P. Dehornoy, "Garside and
// quadratic normalisation: a survey", last section.
#include "systems/families/family.h"

#include <string.h>

static System *build(const FamilyRequest *request, GError **error) {
    (void)error;
    enum {
        A,
        B,
        B1,
        B2,
        C,
        C1,
        C2,
        D
    };
    static const char *const names[] = {"a", "b", "b'", "b''", "c", "c'", "c''", "d"};
    static const Letter sides[][4] = {
        {A, B, A, B1}, {B1, C1, B, C}, {B, C1, B2, C2}, {B1, C, B2, C2}, {C, D, C1, D}};
    Alphabet *alphabet = alphabet_new();
    for (size_t i = 0; i < G_N_ELEMENTS(names); i++)
        alphabet_intern(alphabet, names[i], strlen(names[i]));
    Rules *rules = rules_new();
    for (size_t i = 0; i < G_N_ELEMENTS(sides); i++)
        rules_add(rules, (Span){sides[i], 2}, (Span){sides[i] + 2, 2});
    return system_new(request->name, alphabet, rules);
}

const Family FAMILY_CYCLE44 = {"cycle44", NULL, "cycle44",
                               "five rules of class (4,4) that cycle from abcd", build};
