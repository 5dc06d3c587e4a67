/* Hand-eye calibration of the IMU's rotation and clock, with no first guess. For each clock offset
 * of a grid, the gyroscope's turns from scan to scan are aligned with the LiDAR's (Wahba's
 * problem). Both are centred, which takes the gyroscope's bias out. */
#ifndef ODOMETRY_IMU_HAND_EYE_H
#define ODOMETRY_IMU_HAND_EYE_H

#include "odometry/imu/readings.h"

enum { HAND_EYE_OFFSETS = 25 };

/* Fading sums over the gyroscope's mean rates, at one offset. */
typedef struct gyroscope_sums {
    vec3 rates;
    double squares;
    mat3 products; /* the LiDAR's rate times the gyroscope's, transposed */
} gyroscope_sums;

/* A zeroed struct knows nothing. */
typedef struct hand_eye {
    double pairs, squares;
    vec3 rates; /* the LiDAR's */
    gyroscope_sums by_offset[HAND_EYE_OFFSETS];
    /* The latest fits in a row. A turn waits for a scan, until the readings after it have come. */
    int fits;
    double times[2];
    mat3 rotations[2];
} hand_eye;

/* Takes the sensor's rotation by the LiDAR alone, or NULL for a scan that has none. */
void hand_eye_add(hand_eye *sums, const imu_readings *readings, double time, const mat3 *rotation);

typedef struct hand_eye_solution {
    mat3 rotation;   /* R_sensor_imu */
    mat3 covariance; /* of a turn of it, about the sensor's axes */
    double clock_offset, clock_deviation;
    bool determined;
    lr_imu_doubt_flags doubts;
} hand_eye_solution;

/* `given` is the rotation that the caller has set, or NULL. */
hand_eye_solution hand_eye_solve(const hand_eye *sums, const mat3 *given);

#endif
