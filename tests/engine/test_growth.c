// Fits are exact, need values to spare, and give back the polynomial that made the values.
#include "engine/worst/growth.h"
#include "tests/support/testing.h"

// `values` are for p = 2, 3, ...; one that ends with "+" is a lower bound.
static Growth *fit_of(const char *values) {
    g_auto(GStrv) items = g_strsplit(values, " ", -1);
    size_t count = g_strv_length(items);
    g_autofree GrowthPoint *points = g_new(GrowthPoint, count);
    for (size_t i = 0; i < count; i++)
        points[i] = (GrowthPoint){i + 2, g_ascii_strtoull(items[i], NULL, 10),
                                  !g_str_has_suffix(items[i], "+")};
    return growth_fit(points, count);
}

static void assert_fit(const char *values, const char *polynomial, size_t from) {
    g_autoptr(Growth) growth = fit_of(values);
    assert_non_null(growth);
    g_autofree char *text = growth_spell(growth);
    assert_string_equal(text, polynomial);
    assert_int_equal(growth->from, from);
}

static void polynomials_are_spelled(void **state) {
    (void)state;
    assert_fit("1 4 10 20 35 56", "(p^3 - p)/6", 2);
    assert_fit("0 0 0", "0", 2);
    assert_fit("1 3 5 7", "2p - 3", 2);
    assert_fit("8 7 6 5", "-p + 10", 2);
    assert_fit("1 0+ 2 0+ 3 0+ 4", "p/2", 2);
}

static void values_must_be_to_spare(void **state) {
    (void)state;
    assert_null(fit_of(""));
    assert_null(fit_of("1 4 10 20 35"));
    assert_null(fit_of("1 4 10 20 35 56+"));
    assert_null(fit_of("1 4 11 26 57 120 247 502 1013 2036"));
    assert_null(fit_of("0 3 4 5 6"));
    assert_fit("0 3 4 5 6 7", "p", 3);
    assert_fit("0 0 0 5 6 7 8 9", "p", 5);
    assert_null(fit_of("0 0 0 0 6 7 8 9 10"));
}

static void a_lower_bound_can_refute_a_fit(void **state) {
    (void)state;
    assert_fit("2 3 4 5 6+", "p", 2);
    assert_null(fit_of("2 3 4 5 7+"));
}

static void random_polynomials_come_back(void **state) {
    (void)state;
    g_autoptr(GRand) random = g_rand_new_with_seed(1);
    for (unsigned round = 0; round < test_rounds(300); round++) {
        unsigned degree = round % 8, coefficients[8];
        for (unsigned power = 0; power <= degree; power++)
            coefficients[power] = (unsigned)g_rand_int_range(random, power == degree, 9);
        GrowthPoint points[10];
        for (size_t i = 0, p = 0; i < degree + 3; i++) {
            p += (size_t)g_rand_int_range(random, 1, 9);
            points[i] = (GrowthPoint){p, 0, true};
            for (unsigned power = degree + 1; power-- > 0;)
                points[i].steps = points[i].steps * p + coefficients[power];
        }
        g_autoptr(Growth) growth = growth_fit(points, degree + 3);
        assert_non_null(growth);
        assert_int_equal(growth->degree, degree);
        for (unsigned power = 0; power <= degree; power++)
            assert_int_equal(mpq_cmp_ui(growth->coefficients[power], coefficients[power], 1), 0);
        points[degree + 2].steps++;
        assert_null(growth_fit(points, degree + 3));
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {cmocka_unit_test(polynomials_are_spelled),
                                       cmocka_unit_test(values_must_be_to_spare),
                                       cmocka_unit_test(a_lower_bound_can_refute_a_fit),
                                       cmocka_unit_test(random_polynomials_come_back)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
