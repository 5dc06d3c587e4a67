#include "odometry/phasing.h"

#include "base/random.h"

/* As a share of the sweep. A spinning sensor's points lag by a few hundredths. */
static const double SPINNING_LAG = 0.1;

enum { SAMPLES = 256 };

static void add_phase(phase_sum *sum, double phase, double points)
{
    if (isnan(phase))
        return;
    sum->phases += phase * points;
    sum->points += points;
}

static double mean_of(const phase_sum *sum)
{
    return sum->points > 0 ? sum->phases / sum->points : NAN;
}

/* Whether the points come long after the first of their voxels. */
static bool revisits(const point_times *times, const voxel_grid *grid)
{
    phase_sum firsts = {0}, all = {0};
    for (size_t i = 0; i < grid->count; i++)
        add_phase(&firsts, point_phase(times, grid->voxels[i].first), grid->voxels[i].count);
    for (uint64_t i = 0; i < SAMPLES; i++) {
        const size_t index = random_mix(i + 1) % grid->cloud->count;
        if (cloud_can_use(grid->cloud, cloud_point(grid->cloud, index)))
            add_phase(&all, point_phase(times, index), 1);
    }
    return fabs(mean_of(&all) - mean_of(&firsts)) > SPINNING_LAG;
}

/* A grid's key may be any number, but a map's is never NO_VOXEL. */
static uint64_t key_of(const voxel *cube)
{
    return cube->key == NO_VOXEL ? UINT64_MAX : cube->key;
}

static phase_sum *sum_of(const phasing *work, const voxel *cube)
{
    return &work->sums.at[voxel_slot_of(&work->numbers, key_of(cube))->number];
}

lr_status phasing_run(phasing *work, const point_times *times, const voxel_grid *grid)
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
        add_phase(sum_of(work, &cube), point_phase(times, i), 1);
    }
    return LR_OK;
}

double phasing_of(const phasing *work, const point_times *times, const voxel *cube)
{
    return work->takes_means ? mean_of(sum_of(work, cube)) : point_phase(times, cube->first);
}

void phasing_release(phasing *work)
{
    voxel_map_release(&work->numbers);
    RELEASE(work->sums);
}
