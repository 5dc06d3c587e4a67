/* Statistics of values that follow each other in time. */
#ifndef CALIBRATE_SERIES_H
#define CALIBRATE_SERIES_H

#include <stddef.h>

enum { LONGEST_SERIES = 512 };

typedef struct estimate {
    double value, variance;
} estimate;

/* How many times larger the variance of a mean is than if these residuals were independent. It is
 * above 1 for a drift, up to their number, and below 1 for a rocking that cancels. */
double series_redundancy(const double *residuals, size_t count);

/* What a variance from so few degrees of freedom is multiplied by, so that two deviations still
 * cover 95 %. */
double small_sample_factor(double freedom);

/* The level that the values sway about. Its variance leaves out what `noise`, the variance of a
 * value's own error, accounts for. The values are overwritten. */
estimate series_level(double *values, size_t count, double noise);

#endif
