/* The IMU's side of lr_odometry: its public calls, and its part of a result. */
#include "odometry/odometry.h"

#include "base/params.h"
#include "odometry/imu/tuning.h"

lr_status lr_odometry_add_imu(lr_odometry *odometry, double time, const double acceleration[3],
                              const double angular_velocity[3])
{
    REQUIRE(odometry);
    REQUIRE(acceleration);
    REQUIRE(angular_velocity);
    imu_sample sample = {.time = time};
    memcpy(sample.acceleration.at, acceleration, sizeof sample.acceleration.at);
    memcpy(sample.angular_velocity.at, angular_velocity, sizeof sample.angular_velocity.at);
    return imu_readings_add(&odometry->imu.readings, sample);
}

lr_status lr_odometry_set_imu_mount(lr_odometry *odometry, const double T_sensor_imu[16])
{
    REQUIRE(odometry);
    imu_fusion *fusion = &odometry->imu;
    rigid mount = rigid_identity();
    if (T_sensor_imu)
        TRY(rigid_import("T_sensor_imu", T_sensor_imu, &mount));
    fusion->given_mount = mount;
    fusion->has_given_mount = T_sensor_imu != NULL;
    fusion->running = fusion->contradicted = false;
    fusion->hand_eye_doubts = 0;
    return LR_OK;
}

static void export_filter(const inertial_filter *filter, lr_imu_calibration *out)
{
    const inertial_state *state = &filter->state;
    rigid_export(&state->mount, out->T_sensor_imu);
    for (int i = 0; i < 6; i++)
        out->mount_deviation[i] =
            sqrt(filter->covariance[STATE_LEVER_ARM + i][STATE_LEVER_ARM + i]);
    out->clock_offset = state->clock_offset;
    out->clock_offset_deviation = sqrt(filter->covariance[STATE_CLOCK_OFFSET][STATE_CLOCK_OFFSET]);
    memcpy(out->gyroscope_bias, state->biases.gyroscope.at, sizeof out->gyroscope_bias);
    memcpy(out->accelerometer_bias, state->biases.accelerometer.at, sizeof out->accelerometer_bias);
    out->determined = true;
}

static void export_hand_eye(const hand_eye *turns, lr_imu_calibration *out)
{
    const hand_eye_solution found = hand_eye_solve(turns, NULL);
    rigid_export(&(rigid){.rotation = found.rotation}, out->T_sensor_imu);
    for (int i = 0; i < 3; i++) {
        out->mount_deviation[i] = IMU_TUNING.unknown_lever_arm;
        out->mount_deviation[3 + i] = sqrt(found.covariance.at[i][i]);
    }
    out->clock_offset = found.clock_offset;
    out->clock_offset_deviation = found.clock_deviation;
    out->determined = found.determined && !found.doubts;
}

/* A young map's few turns are enough to keep the IMU waiting, but not to blame it. */
static lr_imu_doubt_flags standing_hand_eye_doubts(const imu_fusion *fusion)
{
    const bool in_use = fusion->running && fusion->probation <= 0;
    return !in_use && (fusion->contradicted || fusion->turns.pairs > IMU_TUNING.scans_to_readmit)
               ? fusion->hand_eye_doubts
               : 0;
}

static bool has_credible_filter(const imu_fusion *fusion)
{
    return fusion->running && !fusion->contradicted && !standing_hand_eye_doubts(fusion);
}

lr_status lr_odometry_get_imu_calibration(const lr_odometry *odometry,
                                          lr_imu_calibration *calibration)
{
    REQUIRE(odometry);
    REQUIRE(calibration);
    TRY(result_check(calibration));
    const imu_fusion *fusion = &odometry->imu;
    lr_imu_calibration ours = {.in_g = imu_readings_are_in_g(&fusion->readings)};
    if (has_credible_filter(fusion))
        export_filter(&fusion->filter, &ours);
    else
        export_hand_eye(&fusion->turns, &ours);
    result_export(calibration, &ours, sizeof ours);
    return LR_OK;
}

lr_status lr_odometry_get_pose_at(const lr_odometry *odometry, double time,
                                  double T_world_sensor[16])
{
    REQUIRE(odometry);
    REQUIRE(T_world_sensor);
    const latest_motion *latest = &odometry->reported;
    if (odometry->scans == 0 || isnan(latest->state.time))
        return FAIL(LR_ERROR_STATE, "a pose at a time needs a scan with a time before it");
    const double later = time - latest->state.time;
    if (!(later >= -IMU_TUNING.kept_seconds && later <= IMU_TUNING.max_coasting))
        return FAIL(
            LR_ERROR_ARGUMENT,
            "time must be from %g s before the latest scan to %g s after it, got %g s after",
            IMU_TUNING.kept_seconds, IMU_TUNING.max_coasting, later);
    const imu_readings *readings = &odometry->imu.readings;
    const double now = latest->state.time + latest->state.clock_offset;
    const imu_quality quality =
        imu_readings_quality(readings, now + fmin(later, 0), now + fmax(later, 0));
    rigid pose = latest->by_imu && imu_quality_is_usable(&quality)
                     ? inertial_state_at(&latest->state, readings, time).pose
                     : se3_plus(&latest->state.pose, twist_scale(latest->velocity, later));
    pose = map_tilt_to_world(&odometry->imu.tilt, &pose);
    rigid_export(&pose, T_world_sensor);
    return LR_OK;
}

void odometry_level(lr_odometry *self)
{
    imu_fusion *fusion = &self->imu;
    if (!self->settings.level || !has_credible_filter(fusion))
        return;
    const inertial_filter *filter = &fusion->filter;
    /* At first the estimate swings widely, and a guess that was made at rest is better. */
    if (fusion->tilt.levelled && fusion->probation > 0 &&
        angle_between(map_tilt_down(&fusion->tilt), filter->state.gravity) <
            2 * inertial_filter_gravity_deviation(filter))
        return;
    if (!fusion->tilt.levelled && !self->global_is_untilted)
        self->global.side = 0;
    map_tilt_level(&fusion->tilt, filter->state.gravity, filter->state.pose.translation);
}

latest_motion odometry_latest_motion(const scan_context *current)
{
    const imu_step *step = &current->imu;
    const pose_estimate *estimate = &current->estimate;
    latest_motion latest = {.by_imu = step->aids || (step->admitted && !current->restarted &&
                                                     estimate->grade == FIT_FAILED),
                            .velocity = estimate->velocity};
    if (latest.by_imu)
        latest.state = step->filter.state;
    latest.state.time = step->time;
    latest.state.pose = estimate->pose;
    return latest;
}

void odometry_report_imu(const lr_odometry *self, const scan_context *current, const rigid *pose,
                         lr_odometry_result *result)
{
    const imu_fusion *fusion = &self->imu;
    result->imu_used = self->reported.by_imu;
    result->imu_doubts = current->imu.doubts;
    if (fusion->readings.added == 0)
        return;
    result->imu_doubts |= standing_hand_eye_doubts(fusion);
    if (fusion->contradicted)
        result->imu_doubts |= LR_IMU_DOUBT_CONTRADICTION;
    if (!fusion->running && !fusion->has_given_mount)
        result->imu_doubts |= LR_IMU_DOUBT_UNKNOWN_MOUNT;
    if (!has_credible_filter(fusion))
        return;
    const mat3 back = mat3_transpose(&pose->rotation);
    const vec3 down = vec3_unit(mat3_apply(&back, fusion->filter.state.gravity));
    memcpy(result->gravity, down.at, sizeof result->gravity);
}
