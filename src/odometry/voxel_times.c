#include "odometry/voxel_times.h"

#include "base/random.h"
#include "odometry/tuning.h"

static void add_time(time_sum *sum, double relative_time, double points)
{
    if (isnan(relative_time))
        return;
    sum->relative_times += relative_time * points;
    sum->points += points;
}

static double mean_of(const time_sum *sum)
{
    return sum->points > 0 ? sum->relative_times / sum->points : NAN;
}

/* Whether the points come long after the first of their voxels. */
static bool revisits(const point_times *times, const voxel_grid *grid)
{
    time_sum firsts = {0}, all = {0};
    for (size_t i = 0; i < grid->count; i++)
        add_time(&firsts, point_phase(times, grid->voxels[i].first), grid->voxels[i].count);
    for (uint64_t i = 0; i < ODOMETRY_TUNING.lag_samples; i++) {
        const size_t index = random_mix(i + 1) % grid->cloud->count;
        if (cloud_can_use(grid->cloud, cloud_point(grid->cloud, index)))
            add_time(&all, point_phase(times, index), 1);
    }
    return fabs(mean_of(&all) - mean_of(&firsts)) > ODOMETRY_TUNING.spinning_lag;
}

/* A grid's key may be any number, but a map's is never NO_VOXEL. */
static uint64_t key_of(const voxel *cube)
{
    return cube->key == NO_VOXEL ? UINT64_MAX : cube->key;
}

static time_sum *sum_of(const voxel_times *work, const voxel *cube)
{
    return &work->sums.at[voxel_slot_of(&work->numbers, key_of(cube))->number];
}

lr_status voxel_times_compute(voxel_times *work, const point_times *times, const voxel_grid *grid)
{
    work->takes_means = times->differ && times->field && revisits(times, grid);
    if (!work->takes_means)
        return LR_OK;
    TRY(RESERVE(work->sums, grid->count + 1));
    memset(work->sums.at, 0, (grid->count + 1) * sizeof *work->sums.at);
    TRY(voxel_map_begin(&work->numbers, grid->side, 0));
    for (size_t i = 0; i < grid->count; i++)
        TRY(voxel_map_add(&work->numbers, key_of(&grid->voxels[i]), &(int32_t){0}));

    for (size_t i = 0; i < grid->cloud->count; i++) {
        const vec3 point = cloud_point(grid->cloud, i);
        if (!cloud_can_use(grid->cloud, point))
            continue;
        const voxel cube = voxel_at(grid, point, i);
        add_time(sum_of(work, &cube), point_phase(times, i), 1);
    }
    return LR_OK;
}

double voxel_relative_time(const voxel_times *work, const point_times *times, const voxel *cube)
{
    return work->takes_means ? mean_of(sum_of(work, cube)) : point_phase(times, cube->first);
}

void voxel_times_release(voxel_times *work)
{
    voxel_map_release(&work->numbers);
    RELEASE(work->sums);
}
