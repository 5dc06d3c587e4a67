/* The filter's error state, for its propagation and its updates. */
#ifndef ODOMETRY_IMU_ERROR_STATE_H
#define ODOMETRY_IMU_ERROR_STATE_H

#include "odometry/imu/filter.h"

#include <string.h>

enum { MOTION_SIZE = 9 }; /* position, rotation and velocity: the errors that propagation changes */

typedef struct error_state {
    double at[STATE_SIZE];
} error_state;

static inline void error_state_set(error_state *error, int first, vec3 part)
{
    memcpy(error->at + first, part.at, sizeof part.at);
}

inertial_state inertial_state_plus(const inertial_state *state, const error_state *error);

/* covariance += factor error error' */
void inertial_filter_add_outer(inertial_filter *filter, const error_state *error, double factor);

/* Replaces the first `count` errors, up to MOTION_SIZE, with these combinations of all. */
void inertial_filter_transform(inertial_filter *filter, const error_state *rows, int count);

#endif
