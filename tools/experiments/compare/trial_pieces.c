#include "tools/experiments/compare/trial_pieces.h"

#include "engine/jobs/packing.h"
#include "tools/experiments/compare/trials.h"

enum {
    FIELDS = 6
};

typedef struct {
    CompareRequest request;
    System *system;
    const Strategy *strategies[];
} Opened;

// The strategies suit the system, as compare_check has seen.
static GBytes *work(const void *shared, uint64_t piece, const Budget *budget, bool *cut_short) {
    CompareRequest request = *(const CompareRequest *)shared;
    request.budget = *budget;
    size_t words = trials_piece(&request, piece).count, done = 0;
    g_autofree Trial *trials = g_new(Trial, words * request.strategy_count);
    *cut_short = !trials_run_piece(&request, piece, trials, &done, NULL) || done < words;
    GByteArray *bytes = g_byte_array_new();
    for (size_t i = 0; i < done * request.strategy_count; i++)
        packing_put_all(bytes, (uint64_t[]){trials[i].steps, trials[i].ending}, 2);
    return g_byte_array_free_to_bytes(bytes);
}

static GBytes *describe(const void *shared) {
    const CompareRequest *request = shared;
    GByteArray *bytes = g_byte_array_new();
    packing_put_all(bytes,
                    (uint64_t[]){request->identity, request->strategy_count, request->p,
                                 request->samples, request->seed, request->max_steps},
                    FIELDS);
    for (size_t i = 0; i < request->strategy_count; i++) {
        size_t index = 0;
        while (STRATEGIES[index] != request->strategies[i])
            index++;
        numbers_put(bytes, index);
    }
    packing_put_system(bytes, request->system);
    return g_byte_array_free_to_bytes(bytes);
}

static void *open_request(GBytes *description, const Budget *budget) {
    Numbers numbers = numbers_of(description);
    uint64_t fields[FIELDS];
    packing_take_all(&numbers, fields, FIELDS);
    Opened *opened = g_malloc(sizeof *opened + fields[1] * sizeof(void *));
    for (size_t i = 0; i < fields[1]; i++)
        opened->strategies[i] = STRATEGIES[numbers_take(&numbers)];
    opened->system = packing_take_system(&numbers);
    opened->request = (CompareRequest){opened->system,
                                       (ClassIdentity)fields[0],
                                       opened->strategies,
                                       fields[1],
                                       fields[2],
                                       fields[3],
                                       fields[4],
                                       fields[5],
                                       *budget};
    return opened;
}

static void close_request(void *shared) {
    system_free(((Opened *)shared)->system);
    g_free(shared);
}

const PieceKind TRIAL_PIECES = {"compare", work, describe, open_request, close_request};
