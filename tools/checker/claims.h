// Where the result of each question keeps its witnesses and certificates, and what it claims there.
#ifndef QRW_TOOLS_CHECKER_CLAIMS_H
#define QRW_TOOLS_CHECKER_CLAIMS_H

#include "tools/checker/places.h"
#include "tools/checker/proved_claims.h"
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
    bool is_trace; // written while the run went on, so its kind is "sequence" however it ends
    const json_t *entry, *cycle_length, *p, *steps, *end;
    const Place *figures; // the object with "bounds" and "ratios"
} Claim;

typedef struct {
    const char *questions; // separated by |
    const char *holder; // the path from the result to the object that makes the claim; NULL for any
    const char *path;   // and on from there to the witness or the certificate
    bool (*is_needed)(const Place *holder); // optional
    // Fails if the statements around a witness contradict each other.
    bool (*read)(const Place *holder, const Place *witness, Claim *claim, GError **fault);
    enum {
        OF_GIVEN,
        OF_UNERASED, // R, even where the result is of R_e
        OF_ITS_OWN   // the "system" beside it
    } system;
    Follows *follows; // of a certificate, in place of `read`
} Slot;

// A witness or a certificate, or the lack of one.
typedef struct {
    const Place *place;
    const Slot *slot; // NULL where the question has none
} Evidence;

// An array of Evidence, in the order of the result. `places` is given the blocks to free.
GArray *evidence_find(json_t *result, GPtrArray *places);

bool claim_read(Evidence witness, Claim *claim, GError **fault);

#endif
