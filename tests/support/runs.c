#include "tests/support/runs.h"

#include "tests/support/oracle.h"
#include "tests/support/systems.h"
#include "tests/support/testing.h"

RunRequest request_for(const System *system, const Word *word) {
    return (RunRequest){.system = system,
                        .word = word_span(word),
                        .options = {.max_steps = UINT64_MAX, .budget = test_budget(1)}};
}

void assert_runs_equal(const Run *actual, const Run *expected) {
    assert_int_equal(actual->outcome, expected->outcome);
    assert_int_equal(actual->stop, expected->stop);
    assert_int_equal(actual->steps, expected->steps);
    assert_int_equal(actual->cycle_entry, expected->cycle_entry);
    assert_int_equal(actual->cycle_length, expected->cycle_length);
    assert_true(span_equal(word_span(&actual->end), word_span(&expected->end)));
}

static bool record(void *witness, Span word, Step step) {
    (void)word;
    witness_add(witness, step);
    return true;
}

Run checked_run(const Strategy *strategy, const RunRequest *request, Order order,
                Prediction *prediction) {
    g_autoptr(Witness) seen = witness_new(request->word);
    RunRequest watched = *request;
    watched.options.observe = record;
    watched.options.context = seen;
    Run run = {0};
    g_auto(Run) observed = {0};
    assert_true(strategy_run(strategy, request, &run, prediction, NULL));
    assert_true(strategy_run(strategy, &watched, &observed, NULL, NULL));
    assert_runs_equal(&observed, &run);

    assert_int_equal(witness_length(seen), run.steps);
    if (run.outcome == OUTCOME_CYCLE) {
        seen->kind = WITNESS_CYCLE;
        seen->entry = run.cycle_entry;
        assert_int_equal(run.cycle_entry + run.cycle_length, run.steps);
    }
    g_autofree char *end = oracle_replay(request->system, seen, order);
    assert_word_is(&run.end, end);
    assert_int_equal(run.outcome == OUTCOME_NORMAL, oracle_is_normal(request->system, end));
    return run;
}
