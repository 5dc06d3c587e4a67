/* From the middle of the sweep, where scans are registered, to the caller's result. */
#include "odometry/odometry.h"

#include "odometry/tuning.h"

/* The error of a step. Much of the registration's error comes from the map, and is the same for
 * both scans. A fitted sweep twist adds its noise, and cannot follow an acceleration during the
 * sweep. Both show as changes of the velocity from scan to scan. */
static mat6 step_covariance(const pose_estimate *estimate, const joined_sweep *sweep,
                            const motion_model *motion)
{
    mat6 of_pose;
    memcpy(&of_pose, estimate->report.covariance, sizeof of_pose);
    if (!sweep->times.differ)
        return of_pose;
    const double share = ODOMETRY_TUNING.pose_covariance_share, seconds = sweep->timing.duration;
    const mat6 changes = diagonal_in_world(&motion->squared_changes, &estimate->pose.rotation);
    mat6 covariance = {0};
    mat6_add(&covariance, &of_pose, share);
    mat6_add(&covariance, &changes, ODOMETRY_TUNING.velocity_change_share * seconds * seconds);
    for (int i = 0; i < estimate->degenerate.count; i++) {
        const vec6 row = mat6_row(&estimate->degenerate.rows, i);
        mat6_add_outer(&covariance, &row,
                       (1 - share) * UNDETERMINED_VARIANCE / vec6_dot(&row, &row));
    }
    return covariance;
}

/* With the IMU the sweep is known, and so is the step along a degenerate direction. */
static mat6 inertial_step_covariance(const pose_estimate *estimate, double blind_variance)
{
    mat6 of_pose, covariance = {0};
    memcpy(&of_pose, estimate->report.covariance, sizeof of_pose);
    const double share = ODOMETRY_TUNING.inertial_covariance_share;
    const subspace *degenerate = &estimate->degenerate;
    mat6 across = {0}; /* the projection that takes those directions out */
    for (int j = 0; j < 6; j++) {
        vec6 axis = {0};
        axis.at[j] = 1;
        const vec6 inside = subspace_project(degenerate, &axis);
        for (int i = 0; i < 6; i++)
            across.at[i][j] = axis.at[i] - inside.at[i];
    }
    of_pose = mat6_congruent(&across, &of_pose);
    mat6_add(&covariance, &of_pose, share);
    for (int i = 0; i < degenerate->count; i++) {
        const vec6 row = mat6_row(&degenerate->rows, i);
        mat6_add_outer(&covariance, &row, blind_variance / vec6_dot(&row, &row));
    }
    return covariance;
}

/* From the local map's axes to the world's. */
static mat6 untilted(const map_tilt *tilt, const mat6 *change)
{
    mat6 turn = {0};
    for (int i = 0; i < 6; i++)
        for (int j = 0; j < 3; j++)
            turn.at[i][i - i % 3 + j] = tilt->T_world_map.rotation.at[i % 3][j];
    return tilt->corrected ? mat6_multiply(&turn, change) : *change;
}

static void report_covariance(const pose_estimate *estimate, const rigid *pose, mat6 covariance,
                              const map_tilt *tilt, lr_odometry_result *result)
{
    const vec3 pivot = rigid_apply(&estimate->pose, estimate->frame.pivot);
    const mat6 in_map = change_of_pivot(vec3_sub(pose->translation, pivot)),
               change = untilted(tilt, &in_map);
    covariance = mat6_congruent(&change, &covariance);
    memcpy(result->covariance, &covariance, sizeof result->covariance);

    result->weak_direction_count = estimate->degenerate.count;
    for (int i = 0; i < estimate->degenerate.count; i++) {
        vec6 direction = mat6_row(&estimate->degenerate.rows, i);
        direction = mat6_apply(&change, &direction);
        for (int j = 0; j < 6; j++)
            result->weak_directions[6 * i + j] =
                direction.at[j] / sqrt(vec6_dot(&direction, &direction));
    }
}

/* Returns the pose in the local map. */
static rigid report_motion(const lr_odometry *self, double lead, lr_odometry_result *result)
{
    const latest_motion *middle = &self->reported;
    twist velocity = middle->velocity;
    rigid pose = se3_plus(&middle->state.pose, twist_scale(velocity, -lead));
    if (middle->by_imu) {
        const inertial_state state =
            inertial_state_at(&middle->state, &self->imu.readings, middle->state.time - lead);
        pose = state.pose;
        velocity = inertial_twist(&state, &self->imu.readings);
    }
    const rigid in_world = map_tilt_to_world(&self->imu.tilt, &pose);
    rigid_export(&in_world, result->T_world_sensor);
    memcpy(result->velocity, velocity.linear.at, sizeof result->velocity);
    memcpy(result->angular_velocity, velocity.angular.at, sizeof result->angular_velocity);
    return pose;
}

lr_odometry_result odometry_report(const lr_odometry *self, const scan_context *current)
{
    const pose_estimate *estimate = &current->estimate;
    const prepared_scan *prepared = &self->latest.prepared;
    const bool prior_fits = current->has_usable_step && !wheel_prior_is_rejected(&self->wheels);
    lr_odometry_result result = {.trusted = estimate->report.doubts == 0,
                                 .doubts = estimate->report.doubts,
                                 .index = self->scans,
                                 .time = current->sweep.frame.time,
                                 .overlap = estimate->report.overlap,
                                 .rmse = estimate->report.rmse,
                                 .agreement = estimate->report.agreement,
                                 .iterations = estimate->report.iterations,
                                 .deskewed = current->sweep.times.differ && self->settings.deskew,
                                 .recovered = estimate->recovered && estimate->grade != FIT_FAILED,
                                 .restarted = current->restarted,
                                 .voxel_size = prepared->geometry.voxel_size,
                                 .scan_period = current->sweep.frame.period,
                                 .map_voxel_size = self->global.side,
                                 .points = (int64_t)prepared_scan_size(prepared),
                                 .ignored = (int64_t)prepared->ignored,
                                 .local_points = (int64_t)self->active.map.count,
                                 .time_prepare = current->time_prepare,
                                 .time_map = current->time_map,
                                 .prior_used =
                                     prior_fits && (!current->imu.aids || current->imu.used_wheels),
                                 .prior_rejected = current->has_step && !prior_fits};
    const rigid pose = report_motion(self, current->sweep.lead, &result);
    odometry_report_imu(self, current, &pose, &result);
    if (estimate->grade != FIT_FAILED)
        report_covariance(estimate, &pose,
                          current->imu.aids
                              ? inertial_step_covariance(estimate, current->imu.blind_variance)
                              : step_covariance(estimate, &current->sweep, &self->active.motion),
                          &self->imu.tilt, &result);
    else
        for (int i = 0; i < 6; i++)
            result.covariance[7 * i] = UNDETERMINED_VARIANCE;
    return result;
}
