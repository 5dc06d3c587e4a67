/* The variance of the mean of an autocorrelated series, from an autoregressive model. */
#ifndef CALIBRATE_TIME_SERIES_H
#define CALIBRATE_TIME_SERIES_H

#include <stddef.h>

enum { MAX_SERIES_LENGTH = 512 };

typedef struct scalar_estimate {
    double value, variance;
} scalar_estimate;

/* The variance inflation factor of a mean: how many times larger its variance is than if these
 * residuals were independent. It is above 1 for a drift, up to their number, and below 1 for an
 * oscillation that cancels. */
double variance_inflation(const double *residuals, size_t count);

/* Student's t correction: what a variance from so few degrees of freedom is multiplied by, so that
 * two deviations still cover 95 %. */
double student_t_factor(double freedom);

/* The mean of an autocorrelated series. Its variance leaves out what `noise`, the variance of a
 * value's own error, accounts for. The values are overwritten. */
scalar_estimate series_mean(double *values, size_t count, double noise);

#endif
