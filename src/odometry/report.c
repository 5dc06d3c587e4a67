/* From the middle of the sweep, where scans are registered, to the caller's result. */
#include "odometry/odometry.h"

#include "odometry/tuning.h"

/* Maps a motion about the pivot to the same one about a point `arm` from there. */
static mat6 change_of_pivot(vec3 lever_arm)
{
    mat6 change = {{{1, 0, 0, 0, lever_arm.z, -lever_arm.y},
                    {0, 1, 0, -lever_arm.z, 0, lever_arm.x},
                    {0, 0, 1, lever_arm.y, -lever_arm.x, 0}}};
    for (int i = 3; i < 6; i++)
        change.at[i][i] = 1;
    return change;
}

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

static void report_covariance(const pose_estimate *estimate, const rigid *pose, mat6 covariance,
                              lr_odometry_result *result)
{
    const vec3 pivot = rigid_apply(&estimate->pose, estimate->frame.pivot);
    const mat6 change = change_of_pivot(vec3_sub(pose->translation, pivot));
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

lr_odometry_result odometry_report(const lr_odometry *self, const scan_context *current)
{
    const pose_estimate *estimate = &current->estimate;
    const prepared_scan *prepared = &self->latest.prepared;
    const bool prior_used = current->prior_used && !wheel_prior_is_rejected(&self->wheels);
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
                                 .prior_used = prior_used,
                                 .prior_rejected = current->has_step && !prior_used};
    const rigid pose =
        se3_plus(&estimate->pose, twist_scale(estimate->velocity, -current->sweep.lead));
    rigid_export(&pose, result.T_world_sensor);
    memcpy(result.velocity, estimate->velocity.linear.at, sizeof result.velocity);
    memcpy(result.angular_velocity, estimate->velocity.angular.at, sizeof result.angular_velocity);
    if (estimate->grade != FIT_FAILED)
        report_covariance(estimate, &pose,
                          step_covariance(estimate, &current->sweep, &self->active.motion),
                          &result);
    else
        for (int i = 0; i < 6; i++)
            result.covariance[7 * i] = UNDETERMINED_VARIANCE;
    return result;
}
