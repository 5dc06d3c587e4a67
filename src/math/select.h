#ifndef MATH_SELECT_H
#define MATH_SELECT_H

#include <stddef.h>

/* The value that sorting would put at count / 2. Reorders `values`, which has no NaN. */
double median_of(double *values, size_t count);

#endif
