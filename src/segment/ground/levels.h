/* The ground's height in each cell: its level. */
#ifndef SEGMENT_GROUND_LEVELS_H
#define SEGMENT_GROUND_LEVELS_H

#include "segment/ground/seeds.h"

typedef struct levelled_cell {
    uint32_t cell;
    float level;
} levelled_cell;

typedef struct level_map {
    ARRAY(float) heights; /* of each cell; infinite where there is no ground */
    relief *cells;
    seed_work seeds;
    ARRAY(cell_mask) known; /* of each tile: the cells that have a level */
    ARRAY(cell_mask) likely;
    ARRAY(levelled_cell) pending;
} level_map;

/* Takes ceilings and roofs out of the bare cells of `cells`. */
lr_status levels_find(level_map *map, const ground_grid *grid, relief *cells, ground_limits limits,
                      simd_level simd);
void levels_release(level_map *map);

#endif
