// Looks for a quadratic normalisation of a presented monoid on few letters. Each choice of added
// generators is completed for the shortlex order, and is judged by the number of its blocks.
#ifndef QRW_ENGINE_COMPLETION_QUADRATIC_H
#define QRW_ENGINE_COMPLETION_QUADRATIC_H

#include "engine/completion/completion.h"

enum {
    QUADRATIC_MOST_LETTERS = 2000 // so that the rules can be read again
};

typedef struct {
    System *system;        // NULL if none was found
    GArray *words;         // of Word: what each of its letters stands for, in the given letters
    System *relations;     // the given ones, with the added generators
    size_t added_count;    // they are the first letters of `relations`
    Completion completion; // of `relations`; without a system, that of the given ones
    Stop stop;             // why there is no system
} Quadratic;

// `options` are for the completion with no generator added, and their order is not used. `family`
// is NULL, or an array of Word that are worth adding, such as a Garside family.
Quadratic quadratic_find(const System *given, const GArray *family, CompletionOptions options,
                         const Budget *budget);

void quadratic_clear(Quadratic *quadratic);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Quadratic, quadratic_clear)

#endif
