/* Pose interpolation: linear in the position, and normalised linear in the quaternion (nlerp). */
#include "base/params.h"
#include "trajectory/trajectory.h"
#include "trajectory/tuning.h"

rigid pose_from_quaternion(const double quaternion[4], vec3 position)
{
    const double w = quaternion[0], x = quaternion[1], y = quaternion[2], z = quaternion[3];
    const double s = 2 / (x * x + y * y + z * z + w * w);
    return (rigid){{{{1 - s * (y * y + z * z), s * (x * y - z * w), s * (x * z + y * w)},
                     {s * (x * y + z * w), 1 - s * (x * x + z * z), s * (y * z - x * w)},
                     {s * (x * z - y * w), s * (y * z + x * w), 1 - s * (x * x + y * y)}}},
                   position};
}

static rigid nlerp(const rigid *a, const rigid *b, double share)
{
    double from[4], to[4], cosine = 0;
    rotation_to_unit_quaternion(&a->rotation, from);
    rotation_to_unit_quaternion(&b->rotation, to);
    for (int i = 0; i < 4; i++)
        cosine += from[i] * to[i];
    for (int i = 0; i < 4; i++) /* q and -q are one rotation: take the shorter arc */
        from[i] = (1 - share) * from[i] + copysign(share, cosine) * to[i];
    const vec3 step = vec3_sub(b->translation, a->translation);
    return pose_from_quaternion(from, vec3_add(a->translation, vec3_scale(step, share)));
}

lr_status trajectory_check_times(const char *name, const lr_trajectory *trajectory)
{
    if (trajectory->count == 0)
        return FAIL(LR_ERROR_ARGUMENT, "the %s has no poses", name);
    if (trajectory->lacks_times)
        return FAIL(LR_ERROR_ARGUMENT, "the %s has poses without a time", name);
    if (trajectory->first_step_back)
        return FAIL(LR_ERROR_ARGUMENT, "the times of the %s step back at pose %zu of %zu: sort it",
                    name, trajectory->first_step_back + 1, trajectory->count);
    return LR_OK;
}

bool trajectory_pose_at(const lr_trajectory *trajectory, double time, double max_gap, rigid *pose)
{
    const stamped_pose *low = trajectory->poses.at, *high = low + trajectory->count - 1;
    while (high - low > 1) {
        const stamped_pose *middle = low + (high - low) / 2;
        *(middle->time <= time ? &low : &high) = middle;
    }
    const double before = time - low->time, after = high->time - time;
    if (before > 0 && after > 0 && before + after <= max_gap) {
        *pose = nlerp(&low->pose, &high->pose, before / (before + after));
        return true;
    }
    *pose = fabs(before) < fabs(after) ? low->pose : high->pose;
    return fmin(fabs(before), fabs(after)) <= TRAJECTORY_TUNING.time_tolerance;
}

void pose_export_or_nan(const rigid *pose, double matrix[16])
{
    if (pose)
        rigid_export(pose, matrix);
    for (int i = 0; !pose && i < 16; i++)
        matrix[i] = NAN;
}

lr_status lr_trajectory_interpolate(const lr_trajectory *trajectory, size_t count,
                                    const double *times, double max_gap, double *T_world_sensor)
{
    REQUIRE(trajectory);
    TRY(check_limit("max_gap", max_gap));
    TRY(trajectory_check_times("trajectory", trajectory));
    if (count == 0)
        return LR_OK;
    REQUIRE(times);
    REQUIRE(T_world_sensor);
    for (size_t i = 0; i < count; i++) {
        rigid pose;
        const bool covered = trajectory_pose_at(trajectory, times[i], max_gap, &pose);
        pose_export_or_nan(covered ? &pose : NULL, T_world_sensor + 16 * i);
    }
    return LR_OK;
}
