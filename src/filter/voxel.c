#include "filter/voxel.h"

#include "base/params.h"
#include "filter/tuning.h"

static const lr_voxel_params DEFAULTS = {.voxel_size = 0, .min_points = 1, .threads = 1};

/* To two digits, which is easy to type again and the same for nearly equal clouds. */
static double round_to_two_digits(double length)
{
    length = fmin(fmax(length, 1e-12), 1e9);
    const double factor = pow(10, 1 - floor(log10(length)));
    return round(length * factor) / factor;
}

double voxel_size_for(const extent *size)
{
    return size->radius > 0 ? round_to_two_digits(size->radius / FILTER_TUNING.voxels_per_radius)
                            : 1;
}

static vec3 grid_corner(const extent *size, double side, voxel_anchor anchor)
{
    /* The median often lies on the ground, which should not be cut into two layers. */
    vec3 corner = size->centre;
    for (int axis = 0; axis < 3; axis++)
        corner.at[axis] -= anchor == ANCHOR_ON_CLOUD ? side / 2 : fmod(corner.at[axis], side);
    return corner;
}

lr_status voxel_bin_by_density(voxel_grid *grid, const lr_cloud *cloud, const extent *size,
                               double finest, voxel_anchor anchor, pool *workers)
{
    double side = voxel_size_for(size);
    TRY(voxel_grid_build(grid, cloud, grid_corner(size, side, anchor), side, workers));
    const double points = (double)(cloud->count - grid->ignored), voxels = (double)grid->count;
    if (points <= FILTER_TUNING.max_scan_points_per_voxel * voxels || side <= finest)
        return LR_OK;
    /* Points lie on surfaces. */
    side =
        fmax(round_to_two_digits(side * sqrt(FILTER_TUNING.map_points_per_voxel * voxels / points)),
             finest);
    return voxel_grid_build(grid, cloud, grid_corner(size, side, anchor), side, workers);
}

lr_status voxel_bin(voxel_grid *grid, const lr_cloud *cloud, const extent *size, double side,
                    voxel_anchor anchor, pool *workers)
{
    if (side == 0)
        return voxel_bin_by_density(grid, cloud, size, 0, anchor, workers);
    return voxel_grid_build(grid, cloud, grid_corner(size, side, anchor), side, workers);
}

lr_status lr_voxel_params_init(lr_voxel_params *params, size_t size)
{
    return params_init(params, size, &DEFAULTS, sizeof DEFAULTS);
}

lr_status voxel_import(const lr_voxel_params *params, lr_voxel_params *settings)
{
    *settings = DEFAULTS;
    TRY(params_import(params, settings, sizeof *settings));
    TRY(check_length("voxel_size", settings->voxel_size));
    return check_integer("min_points", settings->min_points, 1, INT32_MAX);
}

lr_status voxel_run(voxel_work *work, const lr_cloud *cloud, const lr_voxel_params *settings,
                    pool *workers, selection *kept, lr_cloud *out)
{
    const extent size = cloud_extent(cloud);
    voxel_grid *grid = &work->grid;
    TRY(voxel_bin(grid, cloud, &size, settings->voxel_size, ANCHOR_AT_ZERO, workers));
    TRY(selection_begin(kept, grid->count));
    TRY(cloud_reset(out, cloud->type, grid->count));

    for (size_t i = 0; i < grid->count; i++) {
        const voxel *cube = &grid->voxels[i];
        if (cube->count < (uint32_t)settings->min_points)
            continue;
        cloud_store_point(out, kept->count, voxel_centroid(grid, cube));
        kept->indices.at[kept->count++] = cube->first;
    }
    out->count = kept->count;
    kept->ignored = grid->ignored;
    kept->scale = grid->side;
    return cloud_inherit(out, cloud, kept->indices.at);
}

void voxel_release(voxel_work *work)
{
    voxel_grid_release(&work->grid);
}

lr_status lr_voxel_downsample(const lr_cloud *cloud, const lr_voxel_params *params,
                              const lr_progress *progress, lr_cloud *out, int64_t *kept,
                              lr_filter_result *result)
{
    lr_voxel_params settings;
    TRY(voxel_import(params, &settings));
    filter_call call;
    TRY(filter_begin(&call, cloud, settings.threads, progress, out, result));
    voxel_work work = {0};
    const lr_status status = voxel_run(&work, cloud, &settings, &call.workers, &call.kept, out);
    voxel_release(&work);
    return filter_end(&call, status, out, kept, result);
}
