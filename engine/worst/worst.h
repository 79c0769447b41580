// The question "how long can rewriting take from a word of length p?", and its answer.
#ifndef QRW_ENGINE_WORST_WORST_H
#define QRW_ENGINE_WORST_WORST_H

#include "engine/base/budget.h"
#include "engine/base/error.h"
#include "engine/core/redexes.h"
#include "engine/core/witness.h"
#include "engine/worst/fit.h"

typedef struct {
    const System *system; // listed, with at least one letter
    size_t p;
    Order order;
    ClassIdentity identity; // what is proved of the system
    uint64_t unreached;     // a number of steps that is proved out of reach; 0 for none
    bool histogram;
    bool skip_count; // of the words that attain the worst case, where that takes extra work
    uint64_t seed;
    const Witness *shorter; // optional: a long sequence from a shorter word
    Span promising;         // optional: a word of p letters for the search to try
    Budget budget;
} WorstQuery;

// The most steps that the class and `unreached` allow; UINT64_MAX if they allow any number.
uint64_t worst_proved_bound(const WorstQuery *query);

typedef struct {
    size_t p;
    // The longest sequence found, or one that shows the worst case infinite. NULL if none.
    Witness *witness;
    bool exact;
    char *words; // in decimal, how many start words attain it; NULL if they were not counted
    // If asked for and counted: in decimal, the start words whose longest sequence has 0, 1, ...
    // steps, and those that have an infinite one.
    GPtrArray *histogram;
    char *endless_words;
    const char *method;
    Stop stop;           // why an exact method gave up
    size_t bytes_needed; // if known, what that method would have needed
} Worst;

void worst_clear(Worst *worst);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Worst, worst_clear)

static inline bool worst_is_infinite(const Worst *worst) {
    return worst->witness && worst->witness->kind != WITNESS_FINITE;
}

// Those of the witness, or 0 without one.
static inline size_t worst_steps(const Worst *worst) {
    return worst->witness ? witness_length(worst->witness) : 0;
}

// The steps over p(p-1)/2, or over 2^p - p - 1; NAN where there is no such ratio.
double worst_ratio(const Worst *worst, bool exponential);

// The fit through an array of Worst; NULL if there is none, as where one is infinite.
Fit *worst_fit(const GPtrArray *rows);

// Sets the histogram, if the query asks for it, and the number of words that attain the worst case.
void worst_set_counts(Worst *worst, const WorstQuery *query, const uint64_t *counts, size_t lengths,
                      uint64_t endless);

// Reading a sequence out of what a method has computed: a test says which words may come next.
typedef bool (*WordTest)(void *context, Word *word);

// Applies to `word`, the last of the witness, the first step whose result passes the test. If
// there is none it returns false, which is a fault of the method.
MUST_USE bool worst_step_to(const WorstQuery *query, WordTest test, void *context, Word *word,
                            Witness *witness);

// Takes such steps until a word returns.
MUST_USE bool worst_step_to_cycle(const WorstQuery *query, WordTest test, void *context, Word *word,
                                  Witness *witness);

// Undoes in `word` the first step, in any order, that came from a word which passes the test.
MUST_USE bool worst_step_from(const WorstQuery *query, WordTest test, void *context, Word *word,
                              Step *undone);

// Makes a cycle's witness start on the cycle, where a word of length p can.
void worst_tidy_cycle(Worst *worst, const WorstQuery *query);

#endif
