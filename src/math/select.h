/* Order statistics, such as the median, by quickselect. */
#ifndef MATH_SELECT_H
#define MATH_SELECT_H

#include <stddef.h>

/* The value that sorting would put at `rank`, which is below `count`. Reorders `values`, which has
 * no NaN. */
double value_of_rank(double *values, size_t count, size_t rank);

static inline double median_of(double *values, size_t count)
{
    return value_of_rank(values, count, count / 2);
}

#endif
