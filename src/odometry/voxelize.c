#include "odometry/voxelize.h"

#include "odometry/tuning.h"

enum { VOXELS_A_TASK = 2048 };

static double voxel_size_of(const extent *size, const voxelize_options *how)
{
    if (how->settings->voxel_size > 0)
        return how->settings->voxel_size;
    if (how->partial && how->voxel_size > 0)
        return how->voxel_size;
    const double wanted =
        fmax(ODOMETRY_TUNING.voxel_factor * voxel_size_for(size),
             fmin(ODOMETRY_TUNING.min_voxel_size, ODOMETRY_TUNING.max_voxel_share * size->radius));
    const bool still_suits = wanted < ODOMETRY_TUNING.voxel_hysteresis * how->voxel_size &&
                             how->voxel_size < ODOMETRY_TUNING.voxel_hysteresis * wanted;
    return still_suits ? how->voxel_size : wanted;
}

typedef struct centroid_job {
    const voxelize_work *work;
    const point_times *times;
    const lr_odometry_params *settings;
    const sweep_warp *warp;
    timed_scan *out;
} centroid_job;

/* A voxel that is left out gets NaN for its time. */
static void centroid_task(void *context, size_t begin, size_t end, int worker)
{
    (void)worker;
    const centroid_job *job = context;
    const voxel_grid *grid = &job->work->grid;
    const extent size = job->out->prepared.geometry.size;
    const elevation_offset offset = elevation_offset_of(job->settings);
    for (size_t i = begin; i < end; i++) {
        const vec3 centroid = voxel_centroid(grid, &grid->voxels[i]);
        timed_point each = {raise_elevation(offset, grid->cloud, centroid),
                            voxel_relative_time(&job->work->times, job->times, &grid->voxels[i]) -
                                0.5};
        if (!within_ranges(job->settings, grid->cloud, each.point) ||
            vec3_norm(vec3_sub(each.point, size.centre)) >
                REGISTER_TUNING.stray_distance * size.radius)
            each.relative_time = NAN;
        if (job->warp)
            each.point = sweep_warp_apply(job->warp, each.relative_time + 0.5, each.point);
        job->out->measured.at[i] = each;
    }
}

lr_status voxelize_scan(voxelize_work *work, const point_times *times, const voxelize_options *how,
                        pool *workers, timed_scan *out)
{
    const lr_cloud *cloud = times->cloud;
    const extent size = cloud_extent(cloud);
    const double side = voxel_size_of(&size, how);
    out->timed = times->differ;
    out->max_own_variance = ODOMETRY_TUNING.max_own_normal_variance;
    out->prepared.geometry = (scan_geometry){
        .size = size, .viewpoint = cloud->viewpoint.translation, .voxel_size = side};
    TRY(voxel_bin(&work->grid, cloud, &size, side, ANCHOR_ON_CLOUD, workers));
    out->prepared.ignored = work->grid.ignored;

    const size_t voxels = work->grid.count;
    TRY(voxel_times_compute(&work->times, times, &work->grid));
    TRY(RESERVE(out->measured, voxels));
    TRY(pool_run(
        workers, "voxels", voxels, VOXELS_A_TASK, centroid_task,
        &(centroid_job){work, times, how->settings, times->differ ? how->warp : NULL, out}));
    size_t kept = 0;
    for (size_t i = 0; i < voxels; i++) {
        out->measured.at[kept] = out->measured.at[i];
        kept += !isnan(out->measured.at[i].relative_time);
    }
    out->count = kept < ODOMETRY_TUNING.min_voxels ? 0 : kept;
    return LR_OK;
}

void voxelize_release(voxelize_work *work)
{
    voxel_grid_release(&work->grid);
    voxel_times_release(&work->times);
}
