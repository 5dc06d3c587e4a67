/* A digital terrain model, which is the ground's height in each cell, by seeded region growing. */
#ifndef SEGMENT_GROUND_REGION_GROWING_H
#define SEGMENT_GROUND_REGION_GROWING_H

#include "segment/ground/seeds.h"

typedef struct grown_cell {
    uint32_t cell;
    float level;
} grown_cell;

typedef struct terrain_model {
    ARRAY(float) heights; /* of each cell; infinite where there is no ground */
    min_height_map *cells;
    seed_work seeds;
    ARRAY(cell_mask) known; /* of each tile: the cells that have a ground height */
    ARRAY(cell_mask) likely;
    ARRAY(grown_cell) pending;
} terrain_model;

/* Takes ceilings and roofs out of the clear cells of `cells`. */
lr_status terrain_model_build(terrain_model *map, const ground_grid *grid, min_height_map *cells,
                              ground_limits limits, simd_level simd);
void terrain_model_release(terrain_model *map);

#endif
