#include "tests/support/certified.h"
#include "tests/support/proofs.h"
#include "tests/support/testing.h"

extern const Technique TECHNIQUE_MATCH_BOUNDS, TECHNIQUE_COMMON_AFFIXES, TECHNIQUE_SPARSE_TILING;

static const ProofMove WHOLE[] = {{&TECHNIQUE_MATCH_BOUNDS, 0, false}, {0}};

static void bounds_on_random_systems_are_sound(void **state) {
    (void)state;
    assert_true(proofs_check_random(WHOLE, 500, 600) > 200);
}

static void removal_on_random_systems_is_sound(void **state) {
    (void)state;
    for (unsigned size = 1; size <= 3; size++) {
        const ProofMove moves[] = {{&TECHNIQUE_MATCH_BOUNDS, size, false}, {0}};
        assert_true(proofs_check_random(moves, 500, 300) > 30);
    }
}

static void stripping_on_random_systems_is_sound(void **state) {
    (void)state;
    for (unsigned size = 0; size <= 2; size++) {
        const ProofMove moves[] = {{&TECHNIQUE_COMMON_AFFIXES, size, true}, WHOLE[0], {0}};
        assert_true(proofs_check_random(moves, 500, 200) > 30);
    }
}

static void tiling_on_random_systems_is_sound(void **state) {
    (void)state;
    for (unsigned width = 2; width <= 4; width++) {
        const ProofMove moves[] = {{&TECHNIQUE_SPARSE_TILING, width, true}, WHOLE[0], {0}};
        assert_true(proofs_check_random(moves, 500, 200) > 30);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(bounds_on_random_systems_are_sound),
        cmocka_unit_test(removal_on_random_systems_is_sound),
        cmocka_unit_test(stripping_on_random_systems_is_sound),
        cmocka_unit_test(tiling_on_random_systems_is_sound),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
