// A normalisation given by its map F on pairs, as code. Each letter is an "element": a block of
// `element_size` bytes, equal to another as a letter exactly when it is equal byte for byte.
#ifndef QRW_ENGINE_CORE_PAIR_FUNCTION_H
#define QRW_ENGINE_CORE_PAIR_FUNCTION_H

#include "engine/core/word.h"

// What the identities on triples give; see docs/reference/methods.md.
typedef enum {
    CLASS_OTHER = 0,
    CLASS_4_3 = 1,
    CLASS_3_4 = 2,
    CLASS_3_3 = CLASS_4_3 | CLASS_3_4
} ClassIdentity;

// A name is "1", or atoms run together: an atom is an ASCII letter with the digits and '_' after
// it. Each atom of a name is a name too, and if there are several, so are some two neighbours
// together. This lets a reader split run-together names in linear time.

// A `known_from` for class (3,3).
#define KNOWN_AS_GARSIDE "the greedy normalisation of a Garside monoid"

typedef struct PairFunction PairFunction;

typedef struct {
    // Replaces s t with F(s t).
    void (*apply)(const PairFunction *self, void *s, void *t);
    void (*name)(const PairFunction *self, const void *element, GString *out);
    // May accept other spellings: the caller compares the element's name with the text.
    bool (*parse)(const PairFunction *self, const char *name, void *element);
    // Appends every element, the neutral one first. Called only if they are few enough.
    void (*list)(const PairFunction *self, GArray *elements);
    // Optional, where the letters are the divisors of a Garside element Delta: writes the t with
    // s t = Delta. So Delta is the complement of 1, and two complements conjugate by Delta.
    void (*complement)(const PairFunction *self, const void *s, void *t);
    // Optional, and needed with `complement` or `divide`: appends elements whose product is the
    // image of s under an involution of the monoid that reverses products.
    void (*reverse)(const PairFunction *self, const void *s, GArray *elements);
    // Optional, where the elements are the Letters below `letter_count`, and are a Garside family
    // in which any two with a common right-multiple have a least one: the y with s y = t, or
    // NO_LETTER.
    Letter (*divide)(const PairFunction *self, Letter s, Letter t);
    // Optional: the tableau of a normal word of `count` elements, as an array of rows from the
    // top, each a GArray of unsigned.
    GPtrArray *(*tableau)(const PairFunction *self, const void *elements, size_t count);
    // Optional: releases what the function holds beside its own block.
    void (*clear)(PairFunction *self);
} PairFunctionOps;

// The first member of each family's own struct.
struct PairFunction {
    const PairFunctionOps *ops;
    size_t element_size;
    double letter_count;       // may be infinite
    bool has_neutral;          // which is then named "1"
    ClassIdentity known_class; // what `known_from` proves
    bool known_confluent; // without such a class: `known_from` proves that normal forms are unique
    const char *known_from;
    bool is_greedy;           // the letters are a Garside family, by `known_from`
    unsigned twist_order;     // with `complement`: so many conjugations by Delta change nothing
    const char *sample_names; // for messages: "s1, s2, s1s2"
};

// A zeroed block of `size` bytes that starts with `header`, counted by reference.
void *pair_function_new(size_t size, PairFunction header);
PairFunction *pair_function_ref(PairFunction *function);
void pair_function_unref(PairFunction *function);

// Whether `name` is exactly the name of a letter, which is then written to `element`.
bool pair_function_find(const PairFunction *function, const char *name, void *element);

#endif
