// What a sample of step counts says.
#ifndef QRW_TOOLS_EXPERIMENTS_COMPARE_STATISTICS_H
#define QRW_TOOLS_EXPERIMENTS_COMPARE_STATISTICS_H

#include <stddef.h>
#include <stdint.h>

// A figure that the sample is too small for is NAN.
typedef struct {
    double mean;
    double margin; // the 95% confidence interval of the mean reaches this far to either side
    double median;
} Statistics;

Statistics statistics_of(const uint64_t *values, size_t count);

// The t that Student's variable stays within, in absolute value, with probability 0.95.
double statistics_student_95(size_t degrees_of_freedom);

#endif
