/* IMU preintegration (Lupton and Sukkarieh 2012; Forster et al. 2017), and the strapdown step that
 * applies it to a state. */
#ifndef ODOMETRY_IMU_PREINTEGRATION_H
#define ODOMETRY_IMU_PREINTEGRATION_H

#include "math/twist.h"
#include "odometry/imu/readings.h"

/* The motion that the readings show, without gravity, in the IMU's axes at its start. */
typedef struct imu_delta {
    double seconds;
    mat3 rotation;
    vec3 velocity, position;
} imu_delta;

typedef struct imu_biases {
    vec3 gyroscope, accelerometer;
} imu_biases;

/* Between two times of the IMU's clock, forwards or backwards. */
imu_delta imu_preintegrate(const imu_readings *readings, const imu_biases *biases, double from,
                           double to);

/* All that is estimated. "Map" is the frame of the tracker's local map, which drifts. */
typedef struct inertial_state {
    double time;   /* by the scans' clock */
    rigid pose;    /* T_map_sensor */
    vec3 velocity; /* of the IMU, in the map's axes, as is gravity */
    vec3 gravity;
    imu_biases biases;
    rigid mount;         /* T_sensor_imu */
    double clock_offset; /* by which the IMU's clock is ahead */
} inertial_state;

/* The readings from the state's time to `time`, with its biases and its clock offset. */
imu_delta inertial_delta_to(const inertial_state *state, const imu_readings *readings, double time);

inertial_state inertial_advance(const inertial_state *state, const imu_delta *delta);

/* Both in one. */
inertial_state inertial_state_at(const inertial_state *state, const imu_readings *readings,
                                 double time);

/* The sensor's velocity, in its own axes. */
twist inertial_twist(const inertial_state *state, const imu_readings *readings);

#endif
