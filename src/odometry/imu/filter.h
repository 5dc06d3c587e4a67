/* An error-state Kalman filter (Sola 2017), which the IMU propagates and the scans' fits update.
 * As in FAST-LIO2 (Xu et al. 2022), its state has the biases, gravity and the mount. It also has
 * the clock offset, and how far the local map has tilted. */
#ifndef ODOMETRY_IMU_FILTER_H
#define ODOMETRY_IMU_FILTER_H

#include "odometry/imu/preintegration.h"
#include "register/engine.h"

/* Where each part of the error state begins. Rotations are perturbed on the left. */
enum {
    STATE_POSITION = 0,
    STATE_ROTATION = 3,
    STATE_VELOCITY = 6,
    STATE_GYROSCOPE_BIAS = 9,
    STATE_ACCELEROMETER_BIAS = 12,
    STATE_CLOCK_OFFSET = 15,
    STATE_GRAVITY = 16, /* a rotation of it */
    STATE_LEVER_ARM = 19,
    STATE_MOUNT_ROTATION = 22,
    STATE_MAP_TILT = 25,
    STATE_SIZE = 28
};

typedef struct inertial_filter {
    inertial_state state;
    double covariance[STATE_SIZE][STATE_SIZE];
} inertial_filter;

/* Makes `count` errors from `first` on independent of all others, with this deviation. */
void inertial_filter_reset(inertial_filter *filter, int first, int count, double deviation);

/* Forwards to `time`. */
void inertial_filter_propagate(inertial_filter *filter, const imu_readings *readings, double time);

/* Allows for a map that has drifted: by this variance of its tilt, and of its position. */
void inertial_filter_drift(inertial_filter *filter, double tilt_variance, double shift_variance);

/* Of the pose, as a delta about `pivot` of the sensor's frame. */
mat6 inertial_filter_pose_covariance(const inertial_filter *filter, vec3 pivot);

/* Of the direction of gravity, in radians. */
double inertial_filter_gravity_deviation(const inertial_filter *filter);

/* A pose that is measured along some directions only. */
typedef struct pose_measurement {
    rigid pose;
    vec3 pivot;
    subspace measured;
    mat6 covariance; /* of a delta about the pivot */
    double noise;    /* in metres, on top of that in each of the directions */
} pose_measurement;

/* The normalised innovation squared: the squared Mahalanobis distance from the prediction. */
double inertial_filter_surprise(const inertial_filter *filter, const pose_measurement *measurement);

/* Returns the rotation by which the map turns out to have tilted further. */
vec3 inertial_filter_update(inertial_filter *filter, const pose_measurement *measurement);

/* Along a unit `direction` that no scan measures, the map is built where the sensor is believed to
 * be. So the sensor is at `position` in it by definition, and the error there begins anew. */
void inertial_filter_anchor(inertial_filter *filter, vec3 direction, vec3 position,
                            double deviation);

#endif
