#include "simulate/firing_sequence.h"

static firing fire(const sensor *lidar, int column, double time, const rigid *T_first_now)
{
    const angle around = lidar->azimuths[column];
    vec3 ahead = vec3_of(around.cosine, around.sine, 0), up = vec3_of(0, 0, 1);
    if (lidar->is_rosette) {
        const angle tilt = lidar->tilts[column];
        up = vec3_of(-tilt.sine * ahead.x, -tilt.sine * ahead.y, tilt.cosine);
        ahead = vec3_of(tilt.cosine * ahead.x, tilt.cosine * ahead.y, tilt.sine);
    }
    return (firing){time, T_first_now->translation, mat3_apply(&T_first_now->rotation, ahead),
                    mat3_apply(&T_first_now->rotation, up)};
}

void firing_sequence_static(firing_sequence *motion, const sensor *lidar)
{
    const rigid still = rigid_identity();
    for (int column = 0; column < lidar->columns; column++)
        motion->firings[column] = fire(lidar, column, 0, &still);
    motion->duration = motion->max_rotation = 0;
    motion->low = motion->high = still.translation;
}

void firing_sequence_moving(firing_sequence *motion, const sensor *lidar, const drive *path,
                            const rigid *T_vehicle_sensor, double time, double period)
{
    const rigid start = drive_pose(path, time);
    const rigid T_world_first = rigid_compose(&start, T_vehicle_sensor);
    const rigid T_first_world = rigid_inverse(&T_world_first);
    double least_trace = 3;
    motion->low = motion->high = vec3_of(0, 0, 0);
    for (int column = 0; column < lidar->columns; column++) {
        const double elapsed = period * column / lidar->columns_per_turn;
        const rigid T_world_vehicle = drive_pose(path, time + elapsed);
        const rigid T_world_now = rigid_compose(&T_world_vehicle, T_vehicle_sensor);
        const rigid T_first_now = rigid_compose(&T_first_world, &T_world_now);
        motion->firings[column] = fire(lidar, column, elapsed, &T_first_now);
        motion->duration = elapsed;

        double trace = 0;
        for (int axis = 0; axis < 3; axis++) {
            const double at = T_first_now.translation.at[axis];
            motion->low.at[axis] = MIN(motion->low.at[axis], at);
            motion->high.at[axis] = MAX(motion->high.at[axis], at);
            trace += T_first_now.rotation.at[axis][axis];
        }
        least_trace = MIN(least_trace, trace);
    }
    motion->max_rotation = acos(MAX((least_trace - 1) / 2, -1));
}
