// From the generators and relations of a monoid or a group to a system that presents it as a
// monoid.
#ifndef QRW_SYSTEMS_PRESENTATION_RELATIONS_H
#define QRW_SYSTEMS_PRESENTATION_RELATIONS_H

#include "engine/core/system.h"

typedef enum {
    PRESENTED_MONOID,
    PRESENTED_SEMIGROUP,
    PRESENTED_GROUP,
    // The text does not say what it presents.
    PRESENTED_LIKE_MONOID,
    PRESENTED_LIKE_GROUP,
} Presented;

static inline bool presented_is_group(Presented kind) {
    return kind == PRESENTED_GROUP || kind == PRESENTED_LIKE_GROUP;
}

// Adds the rule left -> right, turned round if `left` is empty, or none if both are.
void relations_add(Rules *relations, Span left, Span right);

// A name for the inverse of the generator `name`, which it adds to `taken`: the name with a capital
// if `capital` allows and that is free, and otherwise with "_inv" after it.
const char *relations_name_inverse(Alphabet *taken, const char *name, bool capital);

// As system_new, but a last rule e -> 1 declares e neutral if the other rules make it so. That is
// how a neutral letter is written in a presentation.
System *relations_finish(const char *name, Alphabet *letters, Rules *rules);

// In a group, the relations may hold INVERSE_LETTER. Each generator is then followed by a letter
// for its inverse, and the rules that cancel the two come first.
System *relations_to_system(const char *name, Presented kind, const Alphabet *generators,
                            const Rules *relations);

#endif
