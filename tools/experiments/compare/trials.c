#include "tools/experiments/compare/trials.h"

#include "engine/base/rng.h"

enum {
    PIECE_PAIRS = 1 << 16, // a word of p letters counts p^2
    MOST_PIECE_WORDS = 256,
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

bool trials_run_piece(const CompareRequest *request, size_t number, Trial *trials, size_t *done,
                      GError **error) {
    TrialPiece piece = trials_piece(request, number);
    g_auto(Word) word = {0};
    for (*done = 0; *done < piece.count; ++*done) {
        RunRequest run_request = trials_draw(request, piece.first + *done, &word);
        for (size_t i = 0; i < request->strategy_count; i++) {
            g_auto(Run) run = {0};
            Prediction prediction;
            if (!strategy_run(request->strategies[i], &run_request, &run, &prediction, error))
                return false;
            *trials++ = (Trial){run.steps, ending_of(&run, &prediction)};
        }
        if (budget_check(&request->budget))
            break; // it may have cut one of these runs short
    }
    return true;
}
