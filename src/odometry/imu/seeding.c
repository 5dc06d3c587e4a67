/* The filter's first state. Nothing assumes a standstill: gravity is guessed from the mean specific
 * force, with a deviation that allows for any acceleration, and the first fits correct it. */
#include "odometry/imu/fusion.h"

#include "odometry/imu/tuning.h"

void imu_filter_resume(inertial_filter *filter, double time, const rigid *pose, twist velocity,
                       double speed_deviation)
{
    inertial_state *state = &filter->state;
    state->time = time;
    state->pose = *pose;
    state->velocity = mat3_apply(
        &pose->rotation,
        vec3_add(velocity.linear, vec3_cross(velocity.angular, state->mount.translation)));
    inertial_filter_reset(filter, STATE_POSITION, 3, IMU_TUNING.resumed_shift);
    inertial_filter_reset(filter, STATE_ROTATION, 3, IMU_TUNING.resumed_turn);
    inertial_filter_reset(filter, STATE_VELOCITY, 3, speed_deviation);
    for (int i = STATE_GRAVITY; i < STATE_GRAVITY + 3; i++)
        filter->covariance[i][i] += pow(IMU_TUNING.resumed_gravity, 2);
}

/* From the readings around the state's time, as far as they reach. */
static vec3 guess_gravity(const inertial_state *state, const imu_readings *readings)
{
    const double now = state->time + state->clock_offset, window = IMU_TUNING.gravity_window;
    const double from = fmax(now - window, readings->samples.at[0].time),
                 to = fmin(now + window, readings->samples.at[readings->count - 1].time);
    const vec3 force =
        from < to ? vec3_sub(imu_preintegrate(readings, &state->biases, now, to).velocity,
                             imu_preintegrate(readings, &state->biases, now, from).velocity)
                  : imu_readings_at(readings, now).acceleration;
    const rigid imu = rigid_compose(&state->pose, &state->mount);
    const vec3 up = vec3_norm(force) > 0 ? mat3_apply(&imu.rotation, force) : vec3_of(0, 0, 1);
    return vec3_scale(vec3_unit(up), -ONE_G);
}

static bool seed_mount(const imu_fusion *fusion, inertial_filter *filter)
{
    inertial_filter_reset(filter, STATE_CLOCK_OFFSET, 1, IMU_TUNING.clock_offset);
    if (fusion->has_given_mount) {
        filter->state.mount = fusion->given_mount;
        inertial_filter_reset(filter, STATE_LEVER_ARM, 3, IMU_TUNING.given_lever_arm);
        inertial_filter_reset(filter, STATE_MOUNT_ROTATION, 3, IMU_TUNING.given_rotation);
        return true;
    }
    const hand_eye_solution found = hand_eye_solve(&fusion->turns, NULL);
    filter->state.mount.rotation = found.rotation;
    filter->state.clock_offset = found.clock_offset;
    inertial_filter_reset(filter, STATE_LEVER_ARM, 3, IMU_TUNING.unknown_lever_arm);
    inertial_filter_reset(filter, STATE_MOUNT_ROTATION, 3, IMU_TUNING.max_mount_deviation);
    return found.determined && !found.doubts;
}

void imu_fusion_start(imu_fusion *fusion, double time, const rigid *pose, twist velocity,
                      double speed_deviation)
{
    inertial_filter *filter = &fusion->filter;
    *filter = (inertial_filter){0};
    fusion->running = seed_mount(fusion, filter);
    if (!fusion->running)
        return;
    inertial_filter_reset(filter, STATE_GYROSCOPE_BIAS, 3, IMU_TUNING.gyroscope_bias);
    inertial_filter_reset(filter, STATE_ACCELEROMETER_BIAS, 3, IMU_TUNING.accelerometer_bias);
    inertial_filter_reset(filter, STATE_GRAVITY, 3, IMU_TUNING.first_gravity);
    imu_filter_resume(filter, time, pose, velocity, speed_deviation);
    filter->state.gravity = guess_gravity(&filter->state, &fusion->readings);
    fusion->mean_surprise = 0;
    fusion->pending_tilt = vec3_of(0, 0, 0);
    fusion->probation =
        fusion->contradicted ? IMU_TUNING.scans_to_readmit : IMU_TUNING.scans_to_admit;
}
