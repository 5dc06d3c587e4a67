#include "segment/ground/terrain.h"

#include "segment/ground/tuning.h"

lr_status terrain_label(terrain *land, const ground_grid *grid, ground_limits limits, pool *workers,
                        uint8_t *is_ground)
{
    TRY(min_height_map_build(&land->cells, grid, limits, workers->simd));
    TRY(pool_report(workers, "ground level", 0));
    TRY(terrain_model_build(&land->levels, grid, &land->cells, limits, workers->simd));
    terrain_label_job job = {.land = land,
                             .grid = grid,
                             .below = GROUND_TUNING.max_depth * cell_thickness(limits),
                             .above = cell_thickness(limits),
                             .at_foot = GROUND_TUNING.obstacle_foot_height * limits.height};
    job.is_ground = is_ground;
    return pool_run(workers, "ground labels", grid->points, GROUND_TUNING.points_per_task,
                    terrain_label_points(workers->simd), &job);
}

void terrain_release(terrain *land)
{
    min_height_map_release(&land->cells);
    terrain_model_release(&land->levels);
}
