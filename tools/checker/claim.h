// What a result says of one of its witnesses, and whether the replay bears that out.
#ifndef QRW_TOOLS_CHECKER_CLAIM_H
#define QRW_TOOLS_CHECKER_CLAIM_H

#include "tools/checker/places.h"
#include "tools/checker/replay.h"

typedef enum {
    ENDING_ANY,
    ENDING_NORMAL,
    ENDING_NOT_NORMAL,
    ENDING_CYCLE,
    ENDING_LOOP,
    ENDING_ENDLESS // a cycle, or over all orders a loop
} Ending;

// Each JSON value is NULL where the result does not state it.
typedef struct {
    Pick pick;
    Ending ending;
    const json_t *entry, *cycle_length;
    const json_t *p, *steps, *end;
    const Place *figures; // the object with "bounds" and "ratios"
} Claim;

// Fails if the statements around the witness contradict each other.
bool claim_read(const Place *witness, Claim *claim, GError **fault);

// The steps before the cycle or the loop, if there is one.
size_t claim_entry(const Claim *claim);

bool claim_check(const Claim *claim, Rulebook *book, const Replay *replay, GError **fault);

#endif
