/* A minimum elevation map: each cell's lowest point, and where an obstacle stands on that. */
#ifndef SEGMENT_GROUND_MIN_HEIGHT_H
#define SEGMENT_GROUND_MIN_HEIGHT_H

#include "segment/ground/grid.h"
#include "segment/ground/tuning.h"

/* Bit i stands for a tile's cell i. */
typedef uint16_t cell_mask;

typedef struct min_height_map {
    ARRAY(float) min_heights;  /* of each cell; infinite for an empty one */
    ARRAY(int32_t) obstacles;  /* of each cell: bit i is set if its subcell i has an obstacle */
    ARRAY(cell_mask) occupied; /* of each tile: the cells with a point */
    ARRAY(cell_mask) clear;    /* those of them without an obstacle */
} min_height_map;

lr_status min_height_map_build(min_height_map *cells, const ground_grid *grid, ground_limits limits,
                               simd_level simd);
void min_height_map_release(min_height_map *cells);

typedef void mark_obstacles_kernel(min_height_map *cells, const ground_grid *grid, float least,
                                   float most);

/* From `min_heights`, fills the rest. An obstacle is from `least` to `most` above its cell's lowest
 * point. */
DECLARE_KERNEL(mark_obstacles_kernel, mark_obstacles)

/* Runs over the cells in a tile's mask, as that is at the start. */
#define FOR_CELLS(cell, tile, mask)                                                                \
    for (uint32_t left = (mask), cell = 0;                                                         \
         left && ((cell) = (uint32_t)(tile)*TILE_CELLS + __builtin_ctz(left), true);               \
         left &= left - 1)

/* How far ground can lie above the lowest point of its cell. */
static inline float cell_thickness(ground_limits limits)
{
    return fmaxf(limits.height, (float)M_SQRT2 * limits.rise);
}

/* Tells a surface or a scan line from scattered reflections. */
static inline bool is_on_a_surface(const ground_grid *grid, const float *min_heights, uint32_t cell,
                                   float step)
{
    const neighbors_3x3 others = ground_cell_neighbors(grid, cell);
    int alike = 0;
    for (int i = 0; i < NEIGHBORS_3X3; i++)
        alike += fabsf(min_heights[others.at[i]] - min_heights[cell]) <= step;
    return alike >= GROUND_TUNING.min_surface_cells;
}

static inline cell_mask cell_bit(uint32_t cell)
{
    return (cell_mask)(1U << cell % TILE_CELLS);
}

#endif
