/* From the middle of the sweep, where scans are registered, to the caller's result. */
#include "odometry/odometry.h"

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

static void report_covariance(const pose_estimate *estimate, const rigid *pose, double instant,
                              lr_odometry_result *result)
{
    const lr_registration_result *fitted = &estimate->report;
    mat6 covariance;
    memcpy(&covariance, fitted->covariance, sizeof covariance);
    mat6_add(&covariance, &estimate->sweep_twist_covariance, pow(0.5 - instant, 2));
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
    lr_odometry_result result = {.trusted = estimate->report.doubts == 0,
                                 .doubts = estimate->report.doubts,
                                 .index = self->scans,
                                 .time = current->timing.time,
                                 .overlap = estimate->report.overlap,
                                 .rmse = estimate->report.rmse,
                                 .agreement = estimate->report.agreement,
                                 .iterations = estimate->report.iterations,
                                 .deskewed = current->times.differ,
                                 .recovered =
                                     estimate->recovered && pose_estimate_is_valid(estimate),
                                 .restarted = current->restarted,
                                 .voxel_size = prepared->geometry.voxel_size,
                                 .scan_period = current->timing.period,
                                 .map_voxel_size = self->global.side,
                                 .points = (int64_t)prepared_scan_size(prepared),
                                 .ignored = (int64_t)prepared->ignored,
                                 .local_points = (int64_t)self->active.map.count,
                                 .time_prepare = current->time_prepare,
                                 .time_map = current->time_map};
    const motion_model *motion = &self->active.state.motion;
    const rigid pose =
        se3_plus(&motion->pose,
                 twist_scale(motion->velocity, -odometry_lead(self, current->timing.duration)));
    rigid_export(&pose, result.T_world_sensor);
    memcpy(result.velocity, motion->velocity.linear.at, sizeof result.velocity);
    memcpy(result.angular_velocity, motion->velocity.angular.at, sizeof result.angular_velocity);
    if (pose_estimate_is_valid(estimate))
        report_covariance(estimate, &pose, self->settings.instant, &result);
    else
        for (int i = 0; i < 6; i++)
            result.covariance[7 * i] = UNDETERMINED_VARIANCE;
    return result;
}
