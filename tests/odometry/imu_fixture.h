/* An odometry with an IMU on a simulated drive. */
#ifndef ODOMETRY_IMU_FIXTURE_H
#define ODOMETRY_IMU_FIXTURE_H

#include "odometry/fixture.h"

/* Changes a reading, or returns false to drop it. */
typedef bool imu_fault(lr_imu_reading *reading);

typedef struct imu_ride {
    sim_drive drive;
    int next_scan;
    int64_t next_reading;
    imu_fault *fault; /* or NULL */
    double mount[16]; /* the true one */
    /* Of the scans so far. */
    double worst_metres, worst_degrees;
    int used;
    lr_imu_doubt_flags doubts;
} imu_ride;

/* With an IMU that is turned about every axis, and a little aside. */
lr_simulator_params imu_scene(lr_scene scene, bool hand_held);

/* The odometry is given the true mount. `params` may be NULL. */
imu_ride imu_ride_begin(const lr_simulator_params *scene, const lr_odometry_params *params,
                        int first_scan);

/* Adds the readings up to the end of the next sweep. */
void imu_ride_feed(imu_ride *ride);

/* Adds the readings and the scans before scan `end`. */
void imu_ride_until(imu_ride *ride, int end);

lr_imu_calibration imu_ride_calibration(const imu_ride *ride);

/* The twist from one pose to the other. */
twist error_between(const double a[16], const double b[16]);

#endif
