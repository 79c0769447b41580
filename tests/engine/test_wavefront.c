#include "engine/run/wavefront.h"
#include "tests/support/testing.h"

// Any map, with about a third of its pairs fixed. Release its image with g_free.
static PairTable random_table(Rng *rng, uint32_t letters) {
    PairTable table = {.letter_count = letters, .shift = g_bit_storage(letters - 1)};
    table.image = g_new0(Pair, (size_t)letters << table.shift);
    for (size_t s = 0; s < letters; s++) {
        for (size_t t = 0; t < letters; t++) {
            bool fixed = rng_below(rng, 3) == 0;
            Pair *image = &table.image[pair_index(&table, s, t)];
            image->first = (uint16_t)(fixed ? s : rng_below(rng, letters));
            image->second = (uint16_t)(fixed ? t : rng_below(rng, letters));
        }
    }
    return table;
}

static uint64_t apply_literally(const PairTable *table, bool mirror, Word *word, size_t reached) {
    uint64_t steps = 0;
    for (size_t sweep = MAX(reached, 1); sweep < word->length; sweep++) {
        for (size_t left = sweep; left > 0; left--) {
            Letter *pair = word->letters + (mirror ? left - 1 : word->length - 1 - left);
            Pair image = pair_image(table, pair[0], pair[1]);
            steps += !pair_is(image, pair[0], pair[1]);
            pair[0] = image.first;
            pair[1] = image.second;
        }
    }
    return steps;
}

// Mostly small, and often at the edge between two kernels.
static uint32_t random_letter_count(Rng *rng) {
    if (rng_below(rng, 4))
        return 1 + rng_below(rng, 17);
    return rng_below(rng, 2) ? 255 + rng_below(rng, 3) : 1 + rng_below(rng, 300);
}

static void compare_with_literal(Rng *rng, size_t length, bool mirror, const Budget *budget) {
    uint32_t letters = random_letter_count(rng);
    PairTable table = random_table(rng, letters);
    g_auto(Word) word = {0};
    g_auto(Word) uncounted = {0};
    g_auto(Word) expected = {0};
    for (size_t i = 0; i < length; i++)
        word_push(&word, rng_below(rng, letters));
    word_assign(&expected, word_span(&word));
    word_assign(&uncounted, word_span(&word));
    uint64_t steps;
    size_t reached = length && rng_below(rng, 2) ? rng_below(rng, (uint32_t)length) : 0;
    assert_int_equal(wavefront_apply(&table, mirror, &word, reached, &steps, budget), STOP_NONE);
    assert_int_equal(steps, apply_literally(&table, mirror, &expected, reached));
    assert_true(span_equal(word_span(&word), word_span(&expected)));
    assert_int_equal(wavefront_apply(&table, mirror, &uncounted, reached, NULL, budget), STOP_NONE);
    assert_true(span_equal(word_span(&uncounted), word_span(&expected)));
    g_free(table.image);
}

static void every_kernel_follows_the_literal_sequence(void **state) {
    (void)state;
    const char *const names[] = {"portable", "avx2", "avx512"};
    for (size_t k = 0; k < G_N_ELEMENTS(names); k++) {
        Budget budget = test_budget(1);
        if (!wavefront_kernel_find(names[k], &budget, NULL))
            continue;
        Rng rng = rng_new(1, k);
        for (unsigned round = 0; round < test_rounds(800); round++)
            compare_with_literal(&rng, round / 2 % 400, round % 2, &budget);
    }
}

static void an_interrupt_stops_the_wavefront(void **state) {
    (void)state;
    Rng rng = rng_new(2, 0);
    PairTable table = random_table(&rng, 16);
    g_auto(Word) word = {0};
    while (word.length < 100000)
        word_push(&word, rng_below(&rng, 16));
    atomic_bool interrupted = true;
    Budget budget = {.interrupted = &interrupted};
    assert_int_equal(wavefront_apply(&table, false, &word, 0, NULL, &budget), STOP_INTERRUPT);
    g_free(table.image);
}

static void kernels_are_found_by_name(void **state) {
    (void)state;
    Budget budget = test_budget(1);
    g_autoptr(GError) error = NULL;
    assert_true(wavefront_kernel_find("portable", &budget, NULL));
    assert_int_equal(budget.kernel, KERNEL_PORTABLE);
    assert_false(wavefront_kernel_find("sse", &budget, &error));
    assert_string_equal(error->message, "unknown kernel 'sse' (there are portable, avx2, avx512)");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_kernel_follows_the_literal_sequence),
        cmocka_unit_test(an_interrupt_stops_the_wavefront),
        cmocka_unit_test(kernels_are_found_by_name),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
