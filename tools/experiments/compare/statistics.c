#include "tools/experiments/compare/statistics.h"

#include <glib.h>
#include <math.h>

enum {
    MOST_SUMMED_DEGREES = 200,
    BISECTIONS = 50
};

static const double CONFIDENCE = 0.95;
static const double NORMAL_QUANTILE = 1.959963984540054;

// The probability of |T| < sqrt(degrees) tan(angle), which is a finite sum of powers of the cosine.
static double probability_within(double angle, size_t degrees) {
    double cosine = cos(angle), term = degrees % 2 ? cosine : 1, sum = 0;
    for (size_t power = degrees % 2; power + 2 <= degrees; power += 2) {
        sum += term;
        term *= cosine * cosine * (double)(power + 1) / (double)(power + 2);
    }
    return degrees % 2 ? (angle + sin(angle) * sum) / G_PI_2 : sin(angle) * sum;
}

// Fisher's expansion in powers of 1/degrees. Past MOST_SUMMED_DEGREES its error is below 10^-9.
static double expanded_quantile(double degrees) {
    double z = NORMAL_QUANTILE, square = z * z;
    double first = (square + 1) / 4, second = ((5 * square + 16) * square + 3) / 96,
           third = (((3 * square + 19) * square + 17) * square - 15) / 384;
    return z * (1 + (first + (second + third / degrees) / degrees) / degrees);
}

double statistics_student_95(size_t degrees_of_freedom) {
    if (degrees_of_freedom > MOST_SUMMED_DEGREES)
        return expanded_quantile((double)degrees_of_freedom);
    double low = 0, high = G_PI_2;
    for (int i = 0; i < BISECTIONS; i++) {
        double middle = (low + high) / 2;
        *(probability_within(middle, degrees_of_freedom) < CONFIDENCE ? &low : &high) = middle;
    }
    return sqrt((double)degrees_of_freedom) * tan(low);
}

// The value with `rank` others below it, a byte at a time from the top: unlike a sort, that stays
// quick after the deadline has passed.
static uint64_t select_value(const uint64_t *values, size_t count, size_t rank) {
    uint64_t found = 0, any = 0;
    for (size_t i = 0; i < count; i++)
        any |= values[i];
    for (int shift = any ? (63 - __builtin_clzll(any)) / 8 * 8 : 0; shift >= 0; shift -= 8) {
        size_t counts[256] = {0};
        for (size_t i = 0; i < count; i++)
            counts[values[i] >> shift & 255] += (values[i] ^ found) >> shift < 256;
        uint64_t byte = 0;
        while (rank >= counts[byte])
            rank -= counts[byte++];
        found |= byte << shift;
    }
    return found;
}

Statistics statistics_of(const uint64_t *values, size_t count) {
    if (!count)
        return (Statistics){NAN, NAN, NAN};
    uint64_t sum = 0; // of steps that were taken, so far below 2^64
    for (size_t i = 0; i < count; i++)
        sum += values[i];
    double size = (double)count, mean = (double)sum / size, squares = 0;
    for (size_t i = 0; i < count; i++)
        squares += ((double)values[i] - mean) * ((double)values[i] - mean);
    uint64_t middle_pair =
        select_value(values, count, (count - 1) / 2) + select_value(values, count, count / 2);
    return (Statistics){.mean = mean,
                        .margin = count > 1 ? statistics_student_95(count - 1) *
                                                  sqrt(squares / (size - 1) / size)
                                            : NAN,
                        .median = (double)middle_pair / 2};
}
