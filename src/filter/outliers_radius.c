/* Radius outlier removal (ROR), on the cube grid. */
#include "filter/outliers.h"

#include "base/params.h"
#include "filter/tuning.h"
#include "filter/voxel.h"

static const lr_radius_outlier_params DEFAULTS = {
    .size = sizeof DEFAULTS, .radius = 0, .min_neighbors = 5, .threads = 1};

lr_status lr_radius_outlier_params_init(lr_radius_outlier_params *params, size_t size)
{
    return params_init(params, size, &DEFAULTS, sizeof DEFAULTS);
}

lr_status radius_import(const lr_radius_outlier_params *params, lr_radius_outlier_params *settings)
{
    *settings = DEFAULTS;
    TRY(params_import(params, settings, sizeof *settings));
    TRY(check_length("radius", settings->radius));
    return check_integer("min_neighbors", settings->min_neighbors, 0, INT32_MAX);
}

double neighbor_radius(const lr_cloud *cloud, double radius)
{
    if (radius > 0)
        return radius;
    const extent size = cloud_extent(cloud);
    return fmin(FILTER_TUNING.neighbor_radius_voxels * voxel_size_for(&size), 1e9);
}

lr_status radius_run(radius_work *work, const lr_cloud *cloud,
                     const lr_radius_outlier_params *settings, pool *workers, uint8_t *outliers,
                     lr_filter_result *result)
{
    const double radius = neighbor_radius(cloud, settings->radius);
    TRY(cube_grid_build(&work->grid, cloud, radius, workers));
    TRY(cube_grid_find_dense(&work->grid, cloud, (size_t)settings->min_neighbors + 1, workers,
                             outliers));
    int64_t kept = 0;
    for (size_t i = 0, count = cloud->count; i < count; i++) {
        kept += outliers[i];
        outliers[i] ^= 1;
    }
    *result = (lr_filter_result){.size = sizeof *result,
                                 .points = kept,
                                 .ignored = (int64_t)(cloud->count - work->grid.count),
                                 .scale = radius};
    return LR_OK;
}

void radius_release(radius_work *work)
{
    cube_grid_release(&work->grid);
}

lr_status lr_radius_outliers(const lr_cloud *cloud, const lr_radius_outlier_params *params,
                             const lr_progress *progress, uint8_t *outliers,
                             lr_filter_result *result)
{
    REQUIRE(cloud);
    REQUIRE(outliers);
    if (result)
        TRY(result_check(result));
    lr_radius_outlier_params settings;
    TRY(radius_import(params, &settings));

    pool workers;
    TRY(pool_start(&workers, settings.threads, progress));
    radius_work work = {0};
    lr_filter_result ours;
    const lr_status status = radius_run(&work, cloud, &settings, &workers, outliers, &ours);
    if (status == LR_OK && result)
        result_export(result, &ours, sizeof ours);
    pool_stop(&workers);
    radius_release(&work);
    return status;
}
