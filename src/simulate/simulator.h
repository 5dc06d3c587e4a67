/* lr_simulator from the inside: a scene, a drive and a sensor put together. */
#ifndef SIMULATE_SIMULATOR_H
#define SIMULATE_SIMULATOR_H

#include "simulate/raycast.h"
#include "simulate/scenario.h"

/* What a seed's independent streams of random numbers are for. */
enum {
    STREAM_LAYOUT,
    STREAM_DRIVE,
    STREAM_FOLIAGE,
    STREAM_NOISE,
    STREAM_DROPOUT,
    STREAM_TRAFFIC,
    STREAM_WHEELS,
    STREAM_HAND,
    STREAM_IMU
};

/* How far the wheel odometry has been summed. */
typedef struct wheel_odometry {
    int64_t scan;
    floor_pose at; /* unset while `scan` is 0 */
} wheel_odometry;

struct lr_simulator {
    lr_simulator_params params; /* with the speed resolved */
    const scenario *scenario;
    ARRAY(shape) added; /* the user's, as they stand at time 0 */
    size_t added_count;
    drive path;
    double top_speed;
    wheel_odometry wheels;
    rigid T_vehicle_sensor;
    sensor lidar;

    /* Of the latest scan. */
    scene world;
    firing_sequence motion;
    ARRAY(echo) echoes;
};

/* When a scan starts. */
lr_status simulator_time(const lr_simulator *simulator, int64_t scan, double *time);

/* Lays out the world as it is at that time, within the sensor's range of `viewer`. The user's
 * shapes come last. */
lr_status simulator_build_scene(lr_simulator *simulator, double time, vec3 viewer);

/* Refuses a speed at which a sweep would cover too much of the scene. */
lr_status simulator_check_speed(const lr_simulator_params *params, double speed);

lr_status check_imu_params(const lr_simulator_params *params);

/* An error blames the argument called `name` for a sensor that is too far away. */
lr_status simulator_check_pose(const char *name, const rigid *T_world_sensor);
lr_status simulator_pose(const lr_simulator *simulator, const char *name, double time,
                         rigid *T_world_sensor);

static inline mat3 rotation_from_degrees(double roll, double pitch, double yaw)
{
    return rotation_from_roll_pitch_yaw(roll * M_PI / 180, pitch * M_PI / 180, yaw * M_PI / 180);
}

#endif
