/* lr_trajectory: the handle and its poses. */
#include "trajectory/trajectory.h"

#include "base/params.h"

lr_status lr_trajectory_create(lr_trajectory **trajectory)
{
    REQUIRE(trajectory);
    *trajectory = memory_create(sizeof **trajectory);
    return *trajectory ? LR_OK : LR_ERROR_MEMORY;
}

void lr_trajectory_destroy(lr_trajectory *trajectory)
{
    if (trajectory)
        RELEASE(trajectory->poses);
    memory_free(trajectory);
}

lr_status trajectory_push(lr_trajectory *trajectory, const stamped_pose *added)
{
    const size_t index = trajectory->count;
    TRY(GROW(trajectory->poses, index + 1));
    trajectory->poses.at[trajectory->count++] = *added;
    trajectory->lacks_times |= isnan(added->time) != 0;
    if (index > 0 && !trajectory->first_step_back &&
        added->time < trajectory->poses.at[index - 1].time)
        trajectory->first_step_back = index;
    return LR_OK;
}

static lr_status append_one(lr_trajectory *trajectory, const double T_world_sensor[16],
                            const double *time, int64_t nanoseconds)
{
    stamped_pose added = {.time = time ? *time : NAN, .nanoseconds = nanoseconds};
    if (!time && nanoseconds != 0)
        added.time = seconds_from_nanoseconds(nanoseconds);
    TRY(check_time(added.time));
    TRY(rigid_import("T_world_sensor", T_world_sensor, &added.pose));
    return trajectory_push(trajectory, &added);
}

lr_status lr_trajectory_append(lr_trajectory *trajectory, size_t count,
                               const double *T_world_sensor, const double *times,
                               const int64_t *nanoseconds)
{
    REQUIRE(trajectory);
    if (count > 0)
        REQUIRE(T_world_sensor);
    lr_trajectory before = *trajectory;
    for (size_t i = 0; i < count; i++) {
        const lr_status status =
            append_one(trajectory, T_world_sensor + 16 * i, times ? times + i : NULL,
                       nanoseconds ? nanoseconds[i] : 0);
        if (status != LR_OK) {
            before.poses = trajectory->poses; /* they may have moved */
            *trajectory = before;
            return FAIL(status, "pose %zu: %s", i, lr_last_error());
        }
    }
    return LR_OK;
}

size_t lr_trajectory_size(const lr_trajectory *trajectory)
{
    return trajectory ? trajectory->count : 0;
}

rigid relative_pose(const rigid *T_world_a, const rigid *T_world_b)
{
    const mat3 back = mat3_transpose(&T_world_a->rotation);
    return (rigid){mat3_multiply(&back, &T_world_b->rotation),
                   mat3_apply(&back, vec3_sub(T_world_b->translation, T_world_a->translation))};
}

double lr_trajectory_length(const lr_trajectory *trajectory)
{
    double metres = 0;
    for (size_t i = 1; i < lr_trajectory_size(trajectory); i++) {
        const stamped_pose *at = &trajectory->poses.at[i];
        metres += vec3_norm(relative_pose(&at[-1].pose, &at->pose).translation);
    }
    return metres;
}

lr_status lr_trajectory_get_poses(const lr_trajectory *trajectory, size_t first, size_t count,
                                  double *T_world_sensor, double *times, int64_t *nanoseconds)
{
    REQUIRE(trajectory);
    if (first > trajectory->count || count > trajectory->count - first)
        return FAIL(LR_ERROR_ARGUMENT, "the trajectory has %zu poses, not %zu from %zu on",
                    trajectory->count, count, first);
    for (size_t i = 0; i < count; i++) {
        const stamped_pose *at = &trajectory->poses.at[first + i];
        if (T_world_sensor)
            rigid_export(&at->pose, T_world_sensor + 16 * i);
        if (times)
            times[i] = at->time;
        if (nanoseconds)
            nanoseconds[i] = at->nanoseconds;
    }
    return LR_OK;
}

lr_status lr_trajectory_transform(lr_trajectory *trajectory, const double T_new_world[16])
{
    REQUIRE(trajectory);
    REQUIRE(T_new_world);
    rigid move;
    TRY(rigid_import("T_new_world", T_new_world, &move));
    for (size_t i = 0; i < trajectory->count; i++)
        trajectory->poses.at[i].pose = rigid_compose(&move, &trajectory->poses.at[i].pose);
    return LR_OK;
}
