#include "segment/ground/grid.h"

#include "cloud/extent.h"

enum { REACH = 32000 * TILE_SIDE, MIDDLE = 32768 * TILE_SIDE };

static mat3 level_axes(vec3 up)
{
    up = vec3_scale(up, 1 / vec3_norm(up));
    const vec3 ahead = fabs(up.x) < 0.9 ? vec3_of(1, 0, 0) : vec3_of(0, 0, -up.x);
    vec3 left = vec3_cross(up, ahead);
    left = vec3_scale(left, 1 / vec3_norm(left));
    const vec3 forward = vec3_cross(left, up);
    return (mat3){
        {{forward.x, forward.y, forward.z}, {left.x, left.y, left.z}, {up.x, up.y, up.z}}};
}

lr_status ground_grid_build(ground_grid *grid, const lr_cloud *cloud, vec3 up, double side,
                            pool *workers)
{
    TRY(pool_report(workers, "ground", 0));
    TRY(RESERVE(grid->cells, cloud->count));
    TRY(RESERVE(grid->heights, cloud->count));
    TRY(tiles_clear(&grid->tiles));
    grid->points = cloud->count;
    grid->ignored = 0;
    const mat3 axes = level_axes(up);
    const extent size = cloud_extent(cloud);
    const vec3 origin = extent_origin(&size);
    for (size_t i = 0; i < cloud->count; i++) {
        const vec3 point = cloud_point(cloud, i);
        const vec3 level = mat3_apply(&axes, vec3_sub(point, origin));
        const bool usable = cloud_can_use(cloud, point);
        grid->ignored += !usable;
        grid->cells.at[i] = 0;
        grid->heights.at[i] = 0;
        if (!usable || fabs(level.x) > REACH * side || fabs(level.y) > REACH * side)
            continue;
        const uint32_t column = (uint32_t)(level.x / side + MIDDLE);
        const uint32_t row = (uint32_t)(level.y / side + MIDDLE);
        const tile_key key = column / TILE_SIDE + row / TILE_SIDE * TILE_ROW;
        if (tiles_find(&grid->tiles, key) == NO_TILE)
            TRY(tiles_append(&grid->tiles, key));
        grid->cells.at[i] = tiles_find(&grid->tiles, key) * TILE_CELLS +
                            row % TILE_SIDE * TILE_SIDE + column % TILE_SIDE;
        grid->heights.at[i] = (float)level.z;
    }
    return LR_OK;
}

void ground_grid_release(ground_grid *grid)
{
    tiles_release(&grid->tiles);
    RELEASE(grid->cells);
    RELEASE(grid->heights);
}
