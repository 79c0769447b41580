// A code is its number in fixed point, in units of 2^-48, and is wrong by less than 2^9 units. So
// a + b c is wrong by less than 2^12. Angles k pi / m with m <= M lie at least pi / M^2 apart, so
// their numbers differ by at least 4 / M^3, from each other and from -2: over 2^20 units. Hence
// exactly one candidate lies within TOLERANCE of a computed value, and it is the true one.
#include "systems/coxeter/cosines.h"

#include <stdlib.h>

#define UNIT ((int64_t)1 << 48)
#define HALF_WORD ((int64_t)1 << 24)
#define PI INT64_C(0x3243f6a8885a3)
#define TOLERANCE ((int64_t)1 << 14)

G_STATIC_ASSERT(4 * UNIT / COXETER_MOST_LABEL / COXETER_MOST_LABEL / COXETER_MOST_LABEL >
                4 * TOLERANCE);

// Wrong by less than 2 units. Division rounds towards 0, so the result is odd in each argument.
static int64_t multiply(int64_t a, int64_t b) {
    int64_t a_high = a / HALF_WORD, b_high = b / HALF_WORD;
    return a_high * b_high + (a_high * (b % HALF_WORD) + b_high * (a % HALF_WORD)) / HALF_WORD;
}

// Taylor's series for 2 sin(x), x = pi / 2 - k pi / m. The rounded x depends only on k / m.
static Cosine cosine(int64_t k, int64_t m) {
    int64_t x = PI * (m - 2 * k) / (2 * m), square = multiply(x, x), sum = 0;
    for (int64_t term = x, power = 1; term; power += 2) {
        sum += term;
        term = -multiply(term, square) / ((power + 1) * (power + 2));
    }
    return 2 * sum;
}

Cosine cosine_of_label(unsigned label) {
    if (label == 1)
        return -2 * UNIT;
    return label == COXETER_INFINITY ? 2 * UNIT : cosine(1, label);
}

// A total order on codes, which also places a computed value among them.
static int compare_within_tolerance(const void *a, const void *b) {
    int64_t difference = *(const Cosine *)a - *(const Cosine *)b;
    return (difference > TOLERANCE) - (difference < -TOLERANCE);
}

GArray *cosines_of_matrix(const CoxeterMatrix *matrix) {
    bool wanted[COXETER_MOST_LABEL + 1] = {[2] = true, [3] = true, [4] = true, [5] = true};
    for (unsigned s = 0; s < matrix->rank; s++)
        for (unsigned t = 0; t < s; t++)
            wanted[matrix->label[s][t]] = true;
    GArray *cosines = g_array_new(FALSE, FALSE, sizeof(Cosine));
    for (int m = 2; m <= COXETER_MOST_LABEL; m++) {
        for (int k = 1; wanted[m] && k < m; k++) {
            Cosine code = cosine(k, m);
            g_array_append_val(cosines, code);
        }
    }
    g_array_sort(cosines, compare_within_tolerance);
    return cosines;
}

bool cosines_combine(const GArray *cosines, Cosine a, Cosine b, Cosine c, Cosine *result) {
    Cosine value = a + multiply(b, c);
    const Cosine *found =
        bsearch(&value, cosines->data, cosines->len, sizeof value, compare_within_tolerance);
    *result = found ? *found : COSINE_LOCKED;
    return found || value <= COSINE_LOCKED + TOLERANCE;
}
