#include "segment/ground/grid.h"

#include "cloud/extent.h"
#include "segment/ground/binning.h"
#include "segment/ground/tuning.h"

/* As rows: two level directions, and up. */
static mat3 level_axes(vec3 up)
{
    up = vec3_unit(up);
    const vec3 ahead = fabs(up.x) < 0.9 ? vec3_of(1, 0, 0) : vec3_of(0, 0, -up.x);
    const vec3 left = vec3_unit(vec3_cross(up, ahead));
    const vec3 forward = vec3_cross(left, up);
    return (mat3){
        {{forward.x, forward.y, forward.z}, {left.x, left.y, left.z}, {up.x, up.y, up.z}}};
}

static lr_status bin_points(ground_grid *grid, const lr_cloud *cloud, vec3 up, double side,
                            pool *workers)
{
    const extent size = cloud_extent(cloud);
    const mat3 axes = level_axes(up);
    binning_job job = {.cloud = cloud, .origin = extent_origin(&size), .grid = grid};
    for (int i = 0; i < 3; i++) {
        job.origin.at[i] = (float)job.origin.at[i];
        job.axes[0][i] = (float)(axes.at[0][i] * TILE_SIDE / side);
        job.axes[1][i] = (float)(axes.at[1][i] * TILE_SIDE / side);
        job.axes[2][i] = (float)axes.at[2][i];
    }
    const vec3 sensor = mat3_apply(&axes, vec3_sub(cloud->viewpoint.translation, job.origin));
    grid->viewpoint = vec3_of(sensor.x / side, sensor.y / side, sensor.z);
    TRY(pool_run(workers, "ground grid", divide_up(cloud->count, GROUP) * GROUP,
                 GROUND_TUNING.points_per_task, bin_ground_points(workers->simd), &job));
    grid->ignored = job.ignored;
    return LR_OK;
}

/* A scan's next point mostly lies in the same tile. */
static lr_status number_subcells(ground_grid *grid, size_t count)
{
    uint32_t *subcells = grid->subcells.at;
    const uint8_t *subcells_in_tile = grid->subcells_in_tile.at;
    for (size_t i = 0; i < count;) {
        const tile_key key = subcells[i];
        uint32_t tile = NO_TILE;
        if (key != 0)
            TRY(tiles_add(&grid->tiles, key, &tile));
        const uint32_t first_subcell = tile * TILE_CELLS * CELL_SUBCELLS;
        for (; i < count && subcells[i] == key; i++)
            subcells[i] = first_subcell + subcells_in_tile[i];
    }
    return LR_OK;
}

lr_status ground_grid_build(ground_grid *grid, const lr_cloud *cloud, vec3 up, double side,
                            pool *workers)
{
    const size_t padded = divide_up(cloud->count, GROUP) * GROUP;
    grid->points = cloud->count;
    TRY(RESERVE(grid->subcells, padded));
    TRY(RESERVE(grid->heights, padded));
    TRY(RESERVE(grid->subcells_in_tile, padded));
    TRY(bin_points(grid, cloud, up, side, workers));
    TRY(tiles_clear(&grid->tiles));
    TRY(number_subcells(grid, padded));
    return tiles_link(&grid->tiles);
}

void ground_grid_release(ground_grid *grid)
{
    tiles_release(&grid->tiles);
    RELEASE(grid->subcells);
    RELEASE(grid->subcells_in_tile);
    RELEASE(grid->heights);
}
