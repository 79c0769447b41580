// Replays one witness on a rulebook. The word is a balanced tree, so a step costs the logarithm
// of its length wherever the step falls and whatever it does to that length.
#ifndef QRW_TOOLS_CHECKER_REPLAY_H
#define QRW_TOOLS_CHECKER_REPLAY_H

#include "tools/checker/rulebook.h"

typedef enum {
    PICK_ANY,
    PICK_LEFTMOST,
    PICK_RIGHTMOST
} Pick;

// What the last word is to the word at the entry.
typedef enum {
    RETURN_NONE,
    RETURN_CYCLE, // the same, at least a step later
    RETURN_LOOP   // a longer word that contains it
} Return;

typedef struct {
    Rulebook *book;
    const json_t *witness;
    Pick pick;    // the order that the steps must follow
    size_t entry; // after so many steps comes the word that the last one is compared with
    Allowance *allowance;
} ReplayRequest;

typedef struct {
    size_t start_length;
    size_t steps;
    GPtrArray *end; // of symbols
    size_t redex;   // the first position of the last word where a rule applies; 0 if it is normal
    Return returns;
    size_t failed_step; // from 1; 0 if no step is at fault
} Replay;

void replay_clear(Replay *replay);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Replay, replay_clear)

// Fills a zeroed `replay`. Returns false with the cause in `fault`, or else with a halt.
bool replay_run(const ReplayRequest *request, Replay *replay, GError **fault);

#endif
