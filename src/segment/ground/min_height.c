#include "segment/ground/min_height.h"

#include "segment/ground/tuning.h"

static void find_min_heights(float *min_heights, const ground_grid *grid)
{
    for (size_t cell = 0; cell < grid_cell_count(grid); cell++)
        min_heights[cell] = INFINITY;
    for (size_t i = 0; i < grid->points; i++) {
        float *low = &min_heights[point_cell(grid, i)];
        *low = MIN(*low, grid->heights.at[i]);
    }
}

lr_status min_height_map_build(min_height_map *cells, const ground_grid *grid, ground_limits limits,
                               simd_level simd)
{
    TRY(RESERVE(cells->min_heights, grid_cell_count(grid)));
    TRY(RESERVE(cells->obstacles, grid_cell_count(grid)));
    TRY(RESERVE(cells->occupied, grid->tiles.count));
    TRY(RESERVE(cells->clear, grid->tiles.count));
    find_min_heights(cells->min_heights.at, grid);
    const float thickness = cell_thickness(limits);
    mark_obstacles(simd)(cells, grid, thickness,
                         thickness + (GROUND_TUNING.overhang_height - 1) * limits.height);
    return LR_OK;
}

void min_height_map_release(min_height_map *cells)
{
    RELEASE(cells->min_heights);
    RELEASE(cells->obstacles);
    RELEASE(cells->occupied);
    RELEASE(cells->clear);
}
