// Sampled figures against exact ones, and their independence of how the work is shared.
#include "engine/explore/exploration.h"
#include "tests/support/systems.h"
#include "tests/support/testing.h"
#include "tools/experiments/compare/compare.h"

#include <math.h>

static const Strategy *const GENERAL[] = {&STRATEGY_RANDOM, &STRATEGY_LEFTMOST, &STRATEGY_RIGHTMOST,
                                          &STRATEGY_ADVERSARIAL};

static CompareRequest request_for(const System *system, size_t strategy_count, size_t p,
                                  size_t samples) {
    return (CompareRequest){.system = system,
                            .strategies = GENERAL,
                            .strategy_count = strategy_count,
                            .p = p,
                            .samples = samples,
                            .seed = 1,
                            .max_steps = UINT64_MAX,
                            .budget = test_budget(2)};
}

static void student_matches_the_tables(void **state) {
    (void)state;
    static const struct {
        size_t degrees;
        double t;
    } table[] = {{1, 12.706205},  {2, 4.302653},   {5, 2.570582},   {30, 2.042272},
                 {200, 1.971896}, {201, 1.971837}, {1000, 1.962339}};
    for (size_t i = 0; i < G_N_ELEMENTS(table); i++)
        assert_true(fabs(statistics_student_95(table[i].degrees) - table[i].t) < 1e-6);
}

static void small_samples_by_hand(void **state) {
    (void)state;
    Statistics four = statistics_of((uint64_t[]){9, 1, 4, 2}, 4);
    assert_true(four.mean == 4 && four.median == 3);
    assert_true(fabs(four.margin - 3.182446 * sqrt(38.0 / 12)) < 1e-5);
    Statistics one = statistics_of((uint64_t[]){7}, 1);
    assert_true(one.mean == 7 && one.median == 7 && isnan(one.margin));
    assert_true(isnan(statistics_of(NULL, 0).mean));
}

static void the_median_is_that_of_the_sorted_values(void **state) {
    (void)state;
    for (unsigned round = 0; round < test_rounds(500); round++) {
        Rng rng = rng_new(7, round);
        uint64_t values[40], sorted[40];
        size_t count = 1 + rng_below(&rng, G_N_ELEMENTS(values));
        for (size_t i = 0; i < count; i++) {
            values[i] = rng_next(&rng) >> (14 + round % 50);
            size_t at = i;
            for (; at && sorted[at - 1] > values[i]; at--)
                sorted[at] = sorted[at - 1];
            sorted[at] = values[i];
        }
        uint64_t middle_pair = sorted[(count - 1) / 2] + sorted[count / 2];
        assert_true(2 * statistics_of(values, count).median == (double)middle_pair);
    }
}

static double exact_mean(const System *system, size_t p) {
    Budget budget = test_budget(1);
    uint64_t words = words_of_length(system_letter_count(system), p);
    g_auto(Word) word = {0};
    double sum = 0;
    for (uint64_t rank = 0; rank < words; rank++) {
        word_from_rank(&word, rank, system_letter_count(system), p);
        g_autoptr(Exploration) exploration =
            explore(system, word_span(&word), (ExploreOptions){0}, &budget);
        sum += exploration->expected;
    }
    return sum / (double)words;
}

static void intervals_cover_the_exact_expectation(void **state) {
    (void)state;
    static const char *const names[] = {"cycle44", "braid:3", "ladder:4"};
    unsigned covered = 0, intervals = 0;
    for (size_t i = 0; i < G_N_ELEMENTS(names); i++) {
        g_autoptr(System) system = built_in_listed(names[i]);
        CompareRequest request = request_for(system, 1, 4, 1000);
        double exact = exact_mean(system, request.p);
        for (; request.seed <= 100; request.seed++, intervals++) {
            CompareRow row;
            assert_true(compare_strategies(&request, &row, NULL));
            assert_true(fabs(row.steps.mean - exact) < 2.5 * row.steps.margin);
            covered += fabs(row.steps.mean - exact) <= row.steps.margin;
        }
    }
    assert_in_range(100 * covered / intervals, 91, 98);
}

// The row, from one run after another.
static void assert_plain_row(const CompareRequest *request, const CompareRow *row) {
    size_t outcomes[OUTCOME_STOPPED + 1] = {0};
    uint64_t sum = 0, max = 0;
    g_auto(Word) word = {0};
    for (size_t sample = 0; sample < request->samples; sample++) {
        RunRequest one = trials_draw(request, sample, &word);
        g_auto(Run) run = {0};
        assert_true(strategy_run(row->strategy, &one, &run, NULL, NULL));
        outcomes[run.outcome]++;
        uint64_t steps = run.outcome == OUTCOME_NORMAL ? run.steps : 0;
        sum += steps;
        max = MAX(max, steps);
    }
    assert_int_equal(row->endings[TRIAL_CYCLE], outcomes[OUTCOME_CYCLE]);
    assert_int_equal(compare_row_limited(row), outcomes[OUTCOME_LIMIT]);
    assert_int_equal(compare_row_normal(row), outcomes[OUTCOME_NORMAL]);
    if (!outcomes[OUTCOME_NORMAL])
        return;
    assert_true(row->steps.mean == (double)sum / (double)outcomes[OUTCOME_NORMAL]);
    g_autoptr(Witness) witness = compare_witness(request, row);
    assert_int_equal(row->max, max);
    assert_int_equal(witness_length(witness), max);
}

static void threads_give_the_plain_rows(void **state) {
    (void)state;
    Rng rng = rng_new(5, 0);
    for (unsigned round = 0; round < test_rounds(30); round++) {
        SystemKind kind = (SystemKind)(round % KIND_COUNT);
        g_autoptr(System) system = random_system(&rng, kind);
        bool adversary = kind == KIND_MAP;
        CompareRequest request =
            request_for(system, 3 + adversary, round % 7, adversary ? 20 : 600);
        request.max_steps = 40;
        request.budget.threads = 1 + round % 4;
        CompareRow rows[G_N_ELEMENTS(GENERAL)];
        assert_true(compare_strategies(&request, rows, NULL));
        for (size_t i = 0; i < request.strategy_count; i++)
            assert_plain_row(&request, &rows[i]);
    }
}

static void an_interrupt_leaves_no_unfinished_word(void **state) {
    (void)state;
    g_autoptr(System) system = built_in_listed("lex:3");
    CompareRequest request = request_for(system, 1, 8, 1000);
    atomic_bool interrupted = true;
    request.budget.interrupted = &interrupted;
    CompareRow row;
    assert_true(compare_strategies(&request, &row, NULL));
    assert_int_equal(row.samples, 0);
    assert_int_equal(row.stop, STOP_INTERRUPT);
}

static GBytes *give_no_result(const void *shared, uint64_t piece, const Budget *budget,
                              bool *cut_short) {
    (void)shared, (void)piece, (void)budget;
    *cut_short = true;
    return NULL;
}

static void a_piece_without_a_result_is_an_internal_error(void **state) {
    (void)state;
    const PieceKind kind = {.name = "faulty", .work = give_no_result};
    g_autoptr(GError) error = NULL;
    assert_false(pieces_run(&(PieceJob){.kind = &kind, .count = 3}, &(Budget){.threads = 2},
                            &(Stop){STOP_NONE}, &error));
    assert_int_equal(error->code, ERROR_INTERNAL);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(student_matches_the_tables),
        cmocka_unit_test(small_samples_by_hand),
        cmocka_unit_test(the_median_is_that_of_the_sorted_values),
        cmocka_unit_test(intervals_cover_the_exact_expectation),
        cmocka_unit_test(threads_give_the_plain_rows),
        cmocka_unit_test(a_piece_without_a_result_is_an_internal_error),
        cmocka_unit_test(an_interrupt_leaves_no_unfinished_word)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
