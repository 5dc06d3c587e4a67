/* From the middle of the sweep, where scans are fitted, to the caller's result. */
#include "odometry/odometry.h"

#include "register/undetermined.h"

/* Maps a motion about the pivot to the same one about a point `arm` from there. */
static mat6 change_of_pivot(vec3 arm)
{
    mat6 change = {
        {{1, 0, 0, 0, arm.z, -arm.y}, {0, 1, 0, -arm.z, 0, arm.x}, {0, 0, 1, arm.y, -arm.x, 0}}};
    for (int i = 3; i < 6; i++)
        change.at[i][i] = 1;
    return change;
}

static void report_spread(const fix *found, const rigid *pose, double instant,
                          lr_odometry_result *result)
{
    const lr_registration_result *fitted = &found->report;
    mat6 covariance;
    memcpy(&covariance, fitted->covariance, sizeof covariance);
    mat6_add(&covariance, &found->bend_covariance, pow(0.5 - instant, 2));
    const vec3 pivot = rigid_apply(&found->pose, found->frame.pivot);
    const mat6 change = change_of_pivot(vec3_sub(pose->translation, pivot));
    covariance = mat6_congruent(&change, &covariance);
    memcpy(result->covariance, &covariance, sizeof result->covariance);

    result->weak_direction_count = found->weak.count;
    for (int i = 0; i < found->weak.count; i++) {
        vec6 direction = mat6_row(&found->weak.rows, i);
        direction = mat6_apply(&change, &direction);
        for (int j = 0; j < 6; j++)
            result->weak_directions[6 * i + j] =
                direction.at[j] / sqrt(vec6_dot(&direction, &direction));
    }
}

lr_odometry_result odometry_report(const lr_odometry *self, const arrival *next)
{
    const fix *found = &next->found;
    const scan *surfaces = &self->latest.surfaces;
    lr_odometry_result result = {.trusted = found->report.doubts == 0,
                                 .doubts = found->report.doubts,
                                 .index = self->scans,
                                 .time = next->beat.time,
                                 .overlap = found->report.overlap,
                                 .rmse = found->report.rmse,
                                 .agreement = found->report.agreement,
                                 .iterations = found->report.iterations,
                                 .deskewed = next->times.differ,
                                 .recovered = found->recovered && fix_holds(found),
                                 .restarted = next->restarted,
                                 .voxel_size = surfaces->voxel_size,
                                 .scan_period = next->beat.period,
                                 .map_voxel_size = self->merged.side,
                                 .points = (int64_t)surfaces->index.count,
                                 .ignored = (int64_t)surfaces->ignored,
                                 .local_points = (int64_t)self->main.map.count,
                                 .time_prepare = next->time_prepare,
                                 .time_map = next->time_map};
    const course *motion = &self->main.state.motion;
    const rigid pose = se3_plus(
        &motion->pose, twist_scale(motion->velocity, -odometry_lead(self, next->beat.duration)));
    rigid_export(&pose, result.T_world_sensor);
    memcpy(result.velocity, motion->velocity.linear.at, sizeof result.velocity);
    memcpy(result.angular_velocity, motion->velocity.angular.at, sizeof result.angular_velocity);
    if (fix_holds(found))
        report_spread(found, &pose, self->settings.instant, &result);
    else
        for (int i = 0; i < 6; i++)
            result.covariance[7 * i] = UNDETERMINED_VARIANCE;
    return result;
}
