// The runs of a comparison, cut into numbered pieces. A piece depends only on the request and its
// number and yields plain numbers, so any thread or process may do it.
#ifndef QRW_TOOLS_EXPERIMENTS_COMPARE_TRIALS_H
#define QRW_TOOLS_EXPERIMENTS_COMPARE_TRIALS_H

#include "engine/jobs/pieces.h"
#include "strategies/strategy.h"

typedef struct {
    const System *system;   // listed, with at least one letter
    ClassIdentity identity; // what is proved of the system
    const Strategy *const *strategies;
    size_t strategy_count;
    size_t p;
    size_t samples;     // the number of words
    uint64_t seed;      // of the words, and of the strategies' choices
    uint64_t max_steps; // of one run; UINT64_MAX asks for trials_max_steps
    Budget budget;
} CompareRequest;

typedef enum {
    TRIAL_NORMAL,
    TRIAL_LOWER_BOUND, // normal, but the adversary did not show that no sequence is longer
    TRIAL_CYCLE,
    TRIAL_STOPPED,
    TRIAL_TOO_MANY_STEPS,
    TRIAL_TOO_LONG,
    TRIAL_ENDINGS
} TrialEnding;

// One strategy on one word.
typedef struct {
    uint64_t steps;
    uint64_t ending; // a TrialEnding
} Trial;

// Consecutive words.
typedef struct {
    size_t first, count;
} TrialPiece;

// The limit on the steps of one run; UINT64_MAX where a proved bound makes one needless.
uint64_t trials_max_steps(const CompareRequest *request);

// The memory that one piece may use. It does not depend on the number of threads.
size_t trials_piece_memory(const CompareRequest *request);

size_t trials_piece_count(const CompareRequest *request);
TrialPiece trials_piece(const CompareRequest *request, size_t number);

// Draws word `sample`, uniform among those of p letters, and returns the request for its runs.
RunRequest trials_draw(const CompareRequest *request, size_t sample, Word *word);

// Writes a Trial for each strategy, word after word, and sets `done` to the words finished: all
// of the piece, unless the budget ran out. With the adversary, the budget should end by an
// interrupt and not by a deadline. Fails if a strategy does not suit the system.
MUST_USE bool trials_run_piece(const CompareRequest *request, size_t number, Trial *trials,
                               size_t *done, GError **error);

// The pieces of a comparison. They share a CompareRequest, and each gives the steps and the ending
// of every run, word after word, for the words that it finished.
extern const PieceKind TRIAL_PIECES;

#endif
