#include "register/global/downsample.h"

lr_status downsample_scan(point_tree *out, const prepared_scan *cloud, double side,
                          downsample_scratch *scratch, pool *workers)
{
    if (!scratch->points)
        TRY(lr_cloud_create(&scratch->points));
    float *const *xyz = cloud->index.xyz;
    TRY(cloud_reset(scratch->points, LR_TYPE_FLOAT32, cloud->index.count));
    for (size_t i = 0; i < cloud->index.count; i++)
        cloud_store_point(scratch->points, i, vec3_of(xyz[0][i], xyz[1][i], xyz[2][i]));

    voxel_grid *grid = &scratch->building.grid;
    TRY(voxel_bin(grid, scratch->points, &(extent){0}, side, ANCHOR_ON_CLOUD, workers));
    TRY(tree_begin(out, vec3_of(0, 0, 0), grid->count));
    for (size_t i = 0; i < grid->count; i++)
        tree_add(out, voxel_centroid(grid, &grid->voxels[i]), i);
    out->origin = cloud->index.origin;
    return tree_build(out, &scratch->building.tree, workers);
}

void downsample_scratch_release(downsample_scratch *scratch)
{
    lr_cloud_destroy(scratch->points);
    scratch->points = NULL;
    prepare_scratch_release(&scratch->building);
}
