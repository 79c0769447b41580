#include "tools/experiments/compare/trials.h"

#include "engine/base/rng.h"
#include "engine/jobs/packing.h"
#include "strategies/batch.h"

enum {
    FIELDS = 6,            // of a request's description
    PIECE_PAIRS = 1 << 16, // a word of p letters counts p^2
    MOST_PIECE_WORDS = 256,
    BATCH_WORDS = 16,  // a piece has so many if they can run as a batch,
    LEAST_PIECES = 32, // unless that leaves too few pieces to share out
    ADVERSARY_BYTES = 64 << 20,
    LEAST_STEP_LIMIT = 10000,
    STEP_LIMIT_A_PAIR = 100,
    SEED_SHIFT = 28 // leaves 11 digits, which a spreadsheet shows and saves in full
};

static bool has_adversary(const CompareRequest *request) {
    for (size_t i = 0; i < request->strategy_count; i++)
        if (request->strategies[i] == &STRATEGY_ADVERSARIAL)
            return true;
    return false;
}

uint64_t trials_max_steps(const CompareRequest *request) {
    if (request->max_steps != UINT64_MAX || request->identity != CLASS_OTHER)
        return request->max_steps;
    return LEAST_STEP_LIMIT + (uint64_t)request->p * request->p * STEP_LIMIT_A_PAIR;
}

size_t trials_piece_memory(const CompareRequest *request) {
    return has_adversary(request) ? MIN(request->budget.memory, ADVERSARY_BYTES) : 0;
}

static size_t piece_words(const CompareRequest *request) {
    size_t words = PIECE_PAIRS / (request->p * request->p + 1);
    if (batch_suits(request->system, request->p))
        words = MAX(words, MIN(BATCH_WORDS, request->samples / LEAST_PIECES));
    return has_adversary(request) ? 1 : CLAMP(words, 1, MOST_PIECE_WORDS);
}

size_t trials_piece_count(const CompareRequest *request) {
    return (request->samples + piece_words(request) - 1) / piece_words(request);
}

TrialPiece trials_piece(const CompareRequest *request, size_t number) {
    size_t words = piece_words(request), first = number * words;
    return (TrialPiece){first, MIN(words, request->samples - first)};
}

RunRequest trials_draw(const CompareRequest *request, size_t sample, Word *word) {
    Rng rng = rng_new(request->seed, mix64(request->p) + sample);
    word_resize(word, request->p);
    for (size_t i = 0; i < word->length; i++)
        word->letters[i] = rng_below(&rng, (uint32_t)system_letter_count(request->system));
    Budget budget = request->budget;
    budget.memory = trials_piece_memory(request);
    budget.threads = 1;
    budget.progress = NULL;
    return (RunRequest){.system = request->system,
                        .word = word_span(word),
                        .seed = rng_next(&rng) >> SEED_SHIFT,
                        .options = {.max_steps = trials_max_steps(request),
                                    .identity = request->identity,
                                    .budget = budget}};
}

static TrialEnding ending_of(const Run *run, const Prediction *prediction) {
    if (run->outcome == OUTCOME_NORMAL)
        return prediction->method && prediction->longest != TRUTH_YES ? TRIAL_LOWER_BOUND
                                                                      : TRIAL_NORMAL;
    if (run->outcome == OUTCOME_LIMIT)
        return run->stop == STOP_LENGTH ? TRIAL_TOO_LONG : TRIAL_TOO_MANY_STEPS;
    return run->outcome == OUTCOME_CYCLE ? TRIAL_CYCLE : TRIAL_STOPPED;
}

static bool run_trial(const Strategy *strategy, const RunRequest *request, BatchRun batched,
                      Trial *trial, GError **error) {
    if (batched.ended) {
        *trial = (Trial){batched.steps, batched.normal ? TRIAL_NORMAL : TRIAL_STOPPED};
        return true;
    }
    g_auto(Run) run = {0};
    Prediction prediction;
    if (!strategy_run(strategy, request, &run, &prediction, error))
        return false;
    *trial = (Trial){run.steps, ending_of(&run, &prediction)};
    return true;
}

bool trials_run_piece(const CompareRequest *request, size_t number, Trial *trials, size_t *done,
                      GError **error) {
    TrialPiece piece = trials_piece(request, number);
    g_autoptr(GArray) words = words_new();
    g_array_set_size(words, (unsigned)piece.count);
    g_autofree RunRequest *runs = g_new(RunRequest, piece.count);
    for (size_t k = 0; k < piece.count; k++)
        runs[k] = trials_draw(request, piece.first + k, &g_array_index(words, Word, k));
    g_autofree BatchRun *batched =
        batch_run(request->strategies, request->strategy_count, runs, piece.count);
    for (*done = 0; *done < piece.count; ++*done) {
        for (size_t i = 0; i < request->strategy_count; i++)
            if (!run_trial(request->strategies[i], &runs[*done], batched[i * piece.count + *done],
                           trials++, error))
                return false;
        if (budget_check(&request->budget))
            break; // it may have cut one of these runs short
    }
    return true;
}

typedef struct {
    CompareRequest request;
    System *system;
    const Strategy *strategies[];
} RemoteRequest;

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
    RemoteRequest *opened = g_malloc(sizeof *opened + fields[1] * sizeof(void *));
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
    system_free(((RemoteRequest *)shared)->system);
    g_free(shared);
}

const PieceKind TRIAL_PIECES = {"compare", work, describe, open_request, close_request};
