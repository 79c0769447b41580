// Random, delta, the adversary and scripts.
#include "engine/core/neutral.h"
#include "strategies/script.h"
#include "tests/support/oracle.h"
#include "tests/support/runs.h"
#include "tests/support/systems.h"
#include "tests/support/testing.h"

#include <math.h>

static void random_takes_valid_steps(void **state) {
    (void)state;
    for (unsigned round = 0; round < test_rounds(1200); round++) {
        Rng rng = rng_new(2, round);
        g_autoptr(System) system = random_system(&rng, round % KIND_COUNT);
        g_autofree char *text = random_text(&rng, system_letter_count(system), rng_below(&rng, 90));
        g_auto(Word) word = word_of(text);
        RunRequest request = request_for(system, &word);
        request.seed = round;
        request.max_length = word.length + 20;
        request.options.max_steps = rng_below(&rng, 600);
        g_auto(Run) run = checked_run(&STRATEGY_RANDOM, &request, ORDER_ALL, NULL);
        assert_true(run.end.length <= request.max_length);
        assert_true(run.outcome == OUTCOME_NORMAL || run.stop == STOP_LENGTH ||
                    (run.stop == STOP_STEPS && run.steps == request.options.max_steps));
    }
}

static void a_seed_gives_one_run_whether_or_not_the_rules_are_listed(void **state) {
    (void)state;
    const char *const names[] = {"braid:5", "plactic:7", "chinese:12"};
    for (unsigned round = 0; round < 2 * G_N_ELEMENTS(names); round++) {
        g_autoptr(System) system = built_in(names[round / 2]);
        if (round % 2)
            system = neutral_without(system, NULL);
        assert_non_null(system->memo);
        Rng rng = rng_new(8, round);
        g_auto(Word) word = {0};
        while (word.length < 40)
            word_push(&word, rng_below(&rng, (uint32_t)system_letter_count(system)));
        RunRequest request = request_for(system, &word);
        g_auto(Run) on_demand = {0};
        g_auto(Run) listed = {0};
        assert_true(strategy_run(&STRATEGY_RANDOM, &request, &on_demand, NULL, NULL));
        assert_true(system_list(system, SIZE_MAX, NULL));
        assert_true(strategy_run(&STRATEGY_RANDOM, &request, &listed, NULL, NULL));
        assert_runs_equal(&on_demand, &listed);
    }
}

// Each step is a draw of a rank among the allowed ones. Tally how often it falls in the lower half.
typedef struct {
    const System *system;
    double excess, variance;
} Tally;

static bool tally_step(void *context, Span word, Step step) {
    Tally *tally = context;
    g_autofree char *text = text_of(word);
    g_autoptr(GArray) steps = oracle_steps(tally->system, text, ORDER_ALL);
    unsigned half = steps->len / 2;
    double chance = (double)half / steps->len;
    for (unsigned i = 0; i < half; i++)
        tally->excess += !memcmp(&g_array_index(steps, Step, i), &step, sizeof step);
    tally->excess -= chance;
    tally->variance += chance * (1 - chance);
    return true;
}

static void random_is_uniform(void **state) {
    (void)state;
    const char *systems[] = {"ab>ba,ba>ab", "ab>ba,ab>bb,bb>aa,ba>ab,aa>ab", "a>b,b>a,ab>b,b>ab"};
    for (size_t i = 0; i < G_N_ELEMENTS(systems); i++) {
        g_autoptr(System) system = system_from_text(2, systems[i]);
        g_auto(Word) word = word_of("abaab");
        Tally tally = {.system = system};
        RunRequest request = request_for(system, &word);
        request.options.max_steps = 10;
        request.options.observe = tally_step;
        request.options.context = &tally;
        for (; request.seed < 3000; request.seed++) {
            g_auto(Run) run = {0};
            assert_true(strategy_run(&STRATEGY_RANDOM, &request, &run, NULL, NULL));
        }
        assert_true(fabs(tally.excess) < 4 * sqrt(tally.variance));
    }
}

static void random_leaves_cycle44_in_five_steps_on_average(void **state) {
    (void)state;
    g_autoptr(System) system = built_in_listed("cycle44");
    g_auto(Word) word = word_of("abeh");
    RunRequest request = request_for(system, &word);
    uint64_t total = 0;
    for (; request.seed < 10000; request.seed++) {
        g_auto(Run) run = {0};
        assert_true(strategy_run(&STRATEGY_RANDOM, &request, &run, NULL, NULL));
        total += run.steps;
    }
    assert_in_range(total, 48500, 51500);
}

static void compare_with_positions(const RunRequest *request, bool mirror) {
    g_autofree char *start = text_of(request->word);
    g_autoptr(GString) word = g_string_new(start);
    size_t p = word->len, steps = 0;
    for (size_t first = p; first-- > 1;)
        for (size_t i = first; i < p; i++)
            steps += oracle_apply_at(request->system, word, mirror ? p - i - 1 : i - 1);
    g_auto(Run) run =
        checked_run(mirror ? &STRATEGY_DELTA_MIRROR : &STRATEGY_DELTA, request, ORDER_ALL, NULL);
    assert_int_equal(run.steps, steps);
    assert_word_is(&run.end, word->str);
}

static bool go_on(void *context, Span word, Step step) {
    (void)context, (void)word, (void)step;
    return true;
}

static void delta_follows_its_positions(void **state) {
    (void)state;
    const SystemKind kinds[] = {KIND_IDEMPOTENT, KIND_MAP, KIND_REPEATED};
    for (unsigned round = 0; round < test_rounds(900); round++) {
        Rng rng = rng_new(3, round);
        g_autoptr(System) system = random_system(&rng, kinds[round % 3]);
        g_autofree char *text = random_text(&rng, system_letter_count(system), rng_below(&rng, 12));
        g_auto(Word) word = word_of(text);
        RunRequest request = request_for(system, &word);
        request.options.identity = round % 3 ? CLASS_OTHER : oracle_identity(system);
        compare_with_positions(&request, false);
        compare_with_positions(&request, true);
    }
}

// The run without an observer leaps by wavefronts, and the one with an observer cannot.
static void long_delta_runs_leap_to_the_same_end(void **state) {
    (void)state;
    for (unsigned round = 0; round < test_rounds(24); round++) {
        Rng rng = rng_new(9, round);
        g_autoptr(System) system =
            round % 3 ? random_system_of_class(&rng, CLASS_3_3) : random_system(&rng, KIND_MAP);
        g_autofree char *text =
            random_text(&rng, system_letter_count(system), 300 + rng_below(&rng, 2000));
        g_auto(Word) word = word_of(text);
        RunRequest request = request_for(system, &word);
        request.options.identity = round % 3 ? CLASS_3_3 : CLASS_OTHER;
        request.options.budget.kernel = round % 4 ? KERNEL_BEST : KERNEL_PORTABLE;
        if (round % 5 == 0)
            request.options.max_steps = rng_below(&rng, 3000000);
        const Strategy *strategy = rng_below(&rng, 2) ? &STRATEGY_DELTA : &STRATEGY_DELTA_MIRROR;
        g_auto(Run) leaping = {0};
        g_auto(Run) stepping = {0};
        assert_true(strategy_run(strategy, &request, &leaping, NULL, NULL));
        request.options.observe = go_on;
        assert_true(strategy_run(strategy, &request, &stepping, NULL, NULL));
        assert_runs_equal(&leaping, &stepping);
    }
}

static void assert_delta_normalises(const System *system, ClassIdentity identity, Rng *rng) {
    for (unsigned round = 0; round < 60; round++) {
        g_autofree char *text = random_text(rng, system_letter_count(system), round / 4);
        g_auto(Word) word = word_of(text);
        RunRequest request = request_for(system, &word);
        request.options.identity = round & 2 ? identity : CLASS_OTHER;
        bool mirror = identity == CLASS_3_3 ? round & 1 : identity == CLASS_3_4;
        g_auto(Run) run = checked_run(mirror ? &STRATEGY_DELTA_MIRROR : &STRATEGY_DELTA, &request,
                                      ORDER_ALL, NULL);
        if (run.outcome != OUTCOME_NORMAL)
            fail_msg("%s, mirror %d: not normalised from %s", system->name, mirror, text);
    }
}

// Adds a last letter e, and turns some rules into ones that leave an e behind.
static System *with_neutral(const System *system, Rng *rng) {
    g_autoptr(GString) rules = g_string_new(system->name);
    unsigned n = (unsigned)system_letter_count(system);
    for (size_t at = 0; at < rules->len; at += strlen("ab>cd,"))
        for (size_t side = 4; side >= 3 && !rng_below(rng, 3); side--)
            rules->str[at + side] = (char)('a' + n);
    for (unsigned s = 0; s < n; s++)
        g_string_append_printf(rules, "%c%c>%c%c,", 'a' + n, 'a' + s, 'a' + s, 'a' + n);
    return system_from_text(n + 1, rules->str);
}

static void delta_normalises_in_its_class(void **state) {
    (void)state;
    for (unsigned round = 0; round < test_rounds(30); round++) {
        Rng rng = rng_new(4, round);
        g_autoptr(System) system = random_system_of_class(&rng, 1 + round % 3);
        assert_delta_normalises(system, 1 + round % 3, &rng);
    }
}

static void delta_normalises_without_the_neutral_letter(void **state) {
    (void)state;
    for (unsigned round = 0; round < test_rounds(1500); round++) {
        Rng rng = rng_new(5, round);
        g_autoptr(System) plain = random_system(&rng, KIND_IDEMPOTENT);
        g_autoptr(System) system = round ? with_neutral(plain, &rng) : built_in_listed("braid:4");
        ClassIdentity identity = oracle_identity(system);
        if (identity == CLASS_OTHER)
            continue;
        system = neutral_without(system, NULL);
        assert_delta_normalises(system, identity, &rng);
    }
}

static void the_adversary_is_exact_or_says_not(void **state) {
    (void)state;
    for (unsigned round = 0; round < test_rounds(900); round++) {
        Rng rng = rng_new(6, round);
        g_autoptr(System) system = random_system(&rng, round % KIND_COUNT);
        g_autofree char *text = random_text(&rng, system_letter_count(system), rng_below(&rng, 7));
        g_autoptr(OracleGraph) graph = oracle_graph_from(system, text, ORDER_ALL);
        if (!graph)
            continue;
        g_auto(Word) word = word_of(text);
        RunRequest request = request_for(system, &word);
        request.options.max_steps = 2000;
        bool cramped = rng_below(&rng, 2);
        if (cramped)
            request.options.budget.memory = (size_t)1 << rng_below(&rng, 16);
        Prediction prediction;
        g_auto(Run) run = checked_run(&STRATEGY_ADVERSARIAL, &request, ORDER_ALL, &prediction);
        uint64_t found = run.outcome == OUTCOME_CYCLE ? ORACLE_ENDLESS : run.steps;
        assert_true(cramped || prediction.longest == TRUTH_YES);
        if (prediction.longest == TRUTH_YES)
            assert_int_equal(found, graph->longest[0]);
        else
            assert_true(found <= graph->longest[0] && prediction.stop == STOP_MEMORY);
    }
}

static void every_strategy_returns_from_endless_growth(void **state) {
    (void)state;
    g_autoptr(System) system = system_from_text(2, "a>bab");
    g_auto(Word) word = word_of("a");
    RunRequest request = request_for(system, &word);
    request.max_length = 300;
    const Strategy *strategies[] = {&STRATEGY_LEFTMOST, &STRATEGY_RIGHTMOST, &STRATEGY_RANDOM,
                                    &STRATEGY_ADVERSARIAL};
    for (size_t i = 0; i < G_N_ELEMENTS(strategies); i++) {
        g_auto(Run) run = checked_run(strategies[i], &request, ORDER_ALL, NULL);
        assert_true(run.outcome == OUTCOME_LIMIT && run.stop == STOP_LENGTH);
    }
}

static void a_script_passes_over_normal_pairs(void **state) {
    (void)state;
    g_autoptr(System) system = built_in_listed("cycle44");
    g_auto(Word) word = word_of("abeh");
    const Step wishes[] = {{0, NO_RULE}, {0, NO_RULE}, {2, NO_RULE}, {1, NO_RULE}};
    Witness *witness = script_resolve(system, word_span(&word), wishes, 4, NULL);
    assert_int_equal(script_last_return(system, witness), 0);
    RunRequest request = request_for(system, &word);
    g_autoptr(Walk) walk = script_walk_new(&request, witness);
    g_auto(Run) run = {0};
    assert_true(run_walk(walk, &request.options, &run, NULL));
    assert_runs_equal(&run, &(Run){.outcome = OUTCOME_STOPPED, .steps = 3, .end = word});
}

static void a_script_refuses_impossible_steps(void **state) {
    (void)state;
    g_autoptr(System) system = system_from_text(3, "ab>ba,ab>cc");
    g_auto(Word) word = word_of("abc");
    const Step wishes[] = {{2, NO_RULE}, {1, 1}};
    const char *messages[] = {"entry 1: no rule can start at position 3 of a word of 3 letters",
                              "entry 1: rule 2 does not apply at position 2"};
    for (size_t i = 0; i < G_N_ELEMENTS(wishes); i++) {
        g_autoptr(GError) error = NULL;
        assert_null(script_resolve(system, word_span(&word), &wishes[i], 1, &error));
        assert_string_equal(error->message, messages[i]);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(random_takes_valid_steps),
        cmocka_unit_test(random_is_uniform),
        cmocka_unit_test(random_leaves_cycle44_in_five_steps_on_average),
        cmocka_unit_test(delta_follows_its_positions),
        cmocka_unit_test(a_seed_gives_one_run_whether_or_not_the_rules_are_listed),
        cmocka_unit_test(long_delta_runs_leap_to_the_same_end),
        cmocka_unit_test(delta_normalises_in_its_class),
        cmocka_unit_test(delta_normalises_without_the_neutral_letter),
        cmocka_unit_test(the_adversary_is_exact_or_says_not),
        cmocka_unit_test(every_strategy_returns_from_endless_growth),
        cmocka_unit_test(a_script_passes_over_normal_pairs),
        cmocka_unit_test(a_script_refuses_impossible_steps),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
