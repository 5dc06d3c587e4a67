/* What every covariance has for a direction that nothing determines. */
#ifndef REGISTER_UNDETERMINED_H
#define REGISTER_UNDETERMINED_H

/* In square metres or radians. Finite, so that a filter can invert the matrix. */
static const double UNDETERMINED_VARIANCE = 1e4;

#endif
