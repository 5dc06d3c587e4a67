#include "segment/ground/terrain.h"

/* In height thresholds: how far ground reaches up the foot of an object, and below its level. */
static const float FOOT = 0.3F, DEPTH = 1.5F;

lr_status terrain_label(terrain *land, const ground_grid *grid, ground_limits limits, pool *workers,
                        uint8_t *is_ground)
{
    TRY(relief_measure(&land->cells, grid, limits, workers->simd));
    TRY(pool_report(workers, "ground level", 0));
    TRY(levels_find(&land->levels, grid, &land->cells, limits, workers->simd));
    label_job job = {.land = land,
                     .grid = grid,
                     .below = DEPTH * cell_thickness(limits),
                     .above = cell_thickness(limits),
                     .at_foot = FOOT * limits.height};
    job.is_ground = is_ground;
    return pool_run(workers, "ground labels", grid->points, GRID_BLOCK,
                    terrain_label_points(workers->simd), &job);
}

void terrain_release(terrain *land)
{
    relief_release(&land->cells);
    levels_release(&land->levels);
}
